"""Listening to devices with no sound, and putting what they send into lines of text."""

import math
import signal
import threading
import time
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack

import pygame

from controllers import screen
from controllers.calibration import Calibration
from controllers.desk import Desk
from controllers.device import Device, gestures_offered
from controllers.gestures import Emit, Notify, Report
from controllers.hub import Hub
from instrument.patch.setup import LiveOptions
from instrument.voice.dimensions import DIMENSIONS
from userfiles.units import note_name

_LINE_SECONDS = 0.1  # a glove's hundred reports a second could not be read
_MOST_WAITING = 10_000
_MOST_ARGUMENTS = 24
_WINDOW_SIZE = (800, 500)


class Transcript:
    """Hears on any thread. `lines` gives what is new: the latest of a movement, and every note and event."""

    def __init__(self, devices: Mapping[str, Device]) -> None:
        self._inputs = gestures_offered(devices)
        self._reports: deque[Report] = deque(maxlen=_MOST_WAITING)
        self._strays: deque[tuple[str, Sequence[object]]] = deque(maxlen=_MOST_WAITING)
        self._shown: dict[str, str] = {}

    def hear(self, report: Report) -> None:
        self._reports.append(report)

    def hear_stray(self, address: str, arguments: Sequence[object]) -> None:
        self._strays.append((address, arguments))

    def lines(self) -> Iterator[str]:
        news: dict[str, str] = {}
        for _ in range(len(self._reports)):
            report = self._reports.popleft()
            if any(gesture in news and self._is_fleeting(gesture) for gesture in report):
                yield from self._tell(news)
                news = {}
            news |= {gesture: self._show(gesture, value) for gesture, value in report.items()}
        yield from self._tell(news)
        for address, arguments in dict(self._strays.popleft() for _ in range(len(self._strays))).items():
            shown = [f"{each:g}" if isinstance(each, float) else repr(each)[:40] for each in arguments]
            more = ["…"] if len(shown) > _MOST_ARGUMENTS else []
            yield " ".join([address[:200], *shown[:_MOST_ARGUMENTS], *more, " (no input takes this)"])

    def _is_event(self, gesture: str) -> bool:
        return gesture in self._inputs and self._inputs[gesture].is_event

    def _is_fleeting(self, gesture: str) -> bool:
        return self._is_event(gesture) or gesture.endswith((".note", ".gate"))

    def _show(self, gesture: str, value: float | str) -> str:
        if isinstance(value, str):
            return value[:80]
        if gesture in self._inputs and self._inputs[gesture].unit == "note":
            return f"{value:g} ({note_name(value)})"
        return f"{value:g}" if self._is_event(gesture) else f"{value:.3f}"

    def _tell(self, news: dict[str, str]) -> Iterator[str]:
        """A line for each device that has changed."""
        by_device: dict[str, list[str]] = {}
        for gesture, shown in news.items():
            if self._is_fleeting(gesture) or self._shown.get(gesture) != shown:
                by_device.setdefault(gesture.partition(".")[0], []).append(f"{gesture} {shown}")
        self._shown |= news
        return ("   ".join(parts) for parts in by_device.values())


def run_monitor(
    devices: dict[str, Device],
    venue: LiveOptions,
    say: Notify,
    notify: Notify,
    seconds: float | None = None,
    calibrate: bool = False,
) -> None:
    """Until a signal, the closing of its window or the end of `seconds`. Use it on the main thread."""
    transcript, calibration, stopping = Transcript(devices), Calibration(devices), threading.Event()

    def emit(report: Report) -> None:
        transcript.hear(calibration.apply(report))

    if calibration.fault:
        notify(calibration.fault)
    elif calibration.ranges:
        notify(f"Calibrated: {', '.join(calibration.ranges)}.")
    if calibrate:
        calibration.begin()
    with ExitStack() as cleanup:
        for number in (signal.SIGINT, signal.SIGTERM):
            cleanup.callback(signal.signal, number, signal.signal(number, lambda *_: stopping.set()))
        hub = Hub(devices, emit, notify, venue.osc_port, venue.osc_host, transcript.hear_stray, DIMENSIONS)
        cleanup.callback(hub.close)
        desk = _open_desk(devices, emit, notify, cleanup)
        notify(
            "Ready: open and close the hand, rock each pedal. Ctrl-C saves the ranges."
            if calibrate
            else "Ready: move a control. Ctrl-C quits."
        )
        end = time.monotonic() + (math.inf if seconds is None else seconds)
        while not stopping.is_set() and time.monotonic() < end:
            time.sleep(_LINE_SECONDS)
            if desk and not _pump(desk):
                stopping.set()
            for line in transcript.lines():
                say(line)
    if calibrate:
        say(calibration.finish())


def _open_desk(devices: dict[str, Device], emit: Emit, notify: Notify, cleanup: ExitStack) -> Desk | None:
    needs_window = any(device.type in ("tablet", "keyboard") for device in devices.values())
    if not needs_window and not any(device.type == "joystick" for device in devices.values()):
        return None
    cleanup.callback(pygame.quit)
    cleanup.callback(screen.close)
    try:
        is_seen = screen.start()
        if needs_window:
            if not is_seen:
                notify("There is no screen, and so no pen or keys.")
            screen.open_window("Handsong monitor: draw and type here", _WINDOW_SIZE)
        desk = Desk(devices, emit, notify)
    except pygame.error as error:
        notify(f"Going on with no pen, keys or joystick: {error}.")
        return None
    cleanup.callback(desk.close)
    return desk


def _pump(desk: Desk) -> bool:
    """False once the window is closed."""
    for event in screen.events():
        if event.type == pygame.QUIT:
            return False
        desk.handle(event)
    desk.pass_time()
    screen.show_all()
    return True
