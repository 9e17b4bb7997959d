"""Listening to devices with no sound, and putting what they send into lines of text."""

import math
import signal
import threading
import time
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace

import pygame

from controllers import screen
from controllers.device import Device, gestures_offered
from controllers.devices import DeviceOptions, Devices
from controllers.gestures import PANIC, Notify, Report
from instrument.voice.dimensions import DIMENSIONS
from userfiles.units import note_name

_LINE_SECONDS = 0.1  # a glove's hundred reports a second could not be read
_MOST_WAITING = 10_000
_MOST_ARGUMENTS = 24
_WINDOW_SIZE = (800, 500)


class Transcript:
    """Collects reports on any thread. `lines` gives the latest of each movement, and every note and event."""

    def __init__(self, devices: Mapping[str, Device]) -> None:
        self._inputs = gestures_offered(devices)
        self._reports: deque[Report] = deque(maxlen=_MOST_WAITING)
        self._strays: deque[tuple[str, Sequence[object]]] = deque(maxlen=_MOST_WAITING)
        self._shown: dict[str, str] = {}

    def on_report(self, report: Report) -> None:
        self._reports.append(report)

    def on_stray(self, address: str, arguments: Sequence[object]) -> None:
        self._strays.append((address, arguments))

    def lines(self) -> Iterator[str]:
        latest: dict[str, str] = {}
        for _ in range(len(self._reports)):
            report = self._reports.popleft()
            if any(gesture in latest and self._is_fleeting(gesture) for gesture in report):
                yield from self._changed_lines(latest)
                latest = {}
            latest |= {gesture: self._show(gesture, value) for gesture, value in report.items()}
        yield from self._changed_lines(latest)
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

    def _changed_lines(self, latest: dict[str, str]) -> Iterator[str]:
        """A line for each device that has changed."""
        by_device: dict[str, list[str]] = {}
        for gesture, shown in latest.items():
            if self._is_fleeting(gesture) or self._shown.get(gesture) != shown:
                by_device.setdefault(gesture.partition(".")[0], []).append(f"{gesture} {shown}")
        self._shown |= latest
        return ("   ".join(parts) for parts in by_device.values())


def run_monitor(
    wanted: dict[str, Device],
    options: DeviceOptions,
    say: Notify,
    notify: Notify,
    seconds: float | None = None,
    calibrate: bool = False,
) -> None:
    """Runs until a signal, the closing of its window or the end of `seconds`. Use it on the main thread."""
    transcript, stopping = Transcript(wanted), threading.Event()

    def emit(report: Report) -> None:
        transcript.on_report(report)
        if PANIC in report:
            devices.release()

    def is_quit(event: pygame.event.Event) -> bool:
        if event.type == pygame.QUIT:
            stopping.set()
        return stopping.is_set()

    devices = Devices(emit, notify, replace(options, dimensions=DIMENSIONS, on_stray=transcript.on_stray))
    with devices, ExitStack() as cleanup:
        for number in (signal.SIGINT, signal.SIGTERM):
            cleanup.callback(signal.signal, number, signal.signal(number, lambda *_: stopping.set()))
        devices.update(wanted)
        calibration = devices.calibration
        if calibration.ranges:
            notify(f"Calibrated: {', '.join(calibration.ranges)}.")
        if calibrate:
            calibration.begin()
        devices.wait()
        if has_events := _start_events(wanted, notify, cleanup):
            devices.open_window_devices()
            cleanup.callback(devices.close_window_devices)
        notify(
            "Ready: open and close the hand, rock each pedal. Ctrl-C saves the ranges."
            if calibrate
            else "Ready: move a control. Ctrl-C quits."
        )
        end = time.monotonic() + (math.inf if seconds is None else seconds)
        while not stopping.is_set() and time.monotonic() < end:
            time.sleep(_LINE_SECONDS)
            if has_events:
                devices.handle_events(is_quit)
                screen.show_all()
            for line in transcript.lines():
                say(line)
        if calibrate:  # before closing, which reports each control as back at rest
            say(calibration.finish())


def _start_events(devices: dict[str, Device], notify: Notify, cleanup: ExitStack) -> bool:
    """Starts pygame's events if a device reads them, with a window if needed, and tells if it did."""
    if not any(device.reads_events for device in devices.values()):
        return False
    cleanup.callback(pygame.quit)
    cleanup.callback(screen.close)
    try:
        is_seen = screen.start()
        if any(device.is_builtin for device in devices.values()):
            if not is_seen:
                notify("There is no screen, and so no pen or keys.")
            screen.open_window("Handsong monitor: draw and type here", _WINDOW_SIZE)
    except pygame.error as error:
        notify(f"Going on with no pen, keys or joystick: {error}.")
        return False
    return True
