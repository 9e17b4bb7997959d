"""The one owner of every open device. Each type fails alone, and reports leave here calibrated."""

from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, ExitStack
from typing import Self

import pygame

from controllers import screen
from controllers.calibration import Calibration
from controllers.connection import ABSENT, GONE, HERE, Connection, Context, DeviceOptions, Picture
from controllers.device import Device
from controllers.faults import FaultGuard
from controllers.gestures import LOST, Emit, Notify, Report
from controllers.registry import DEVICE_TYPES
from controllers.shortcuts import Shortcut
from controllers.tablet.pressure import WeakPenHint

__all__ = ["DeviceOptions", "Devices"]


class Devices:
    """A context manager that opens and closes devices as mappings come and go. Use it on the main thread.

    Any thread may call `release` and `statuses`, and read the properties.
    """

    def __init__(self, emit: Emit, notify: Notify, options: DeviceOptions) -> None:
        """Opens nothing. Raises InputError for a bad option."""
        self._emit, self._notify = emit, notify
        self._context, self._guard = Context(self._on_report, notify, options), FaultGuard(notify)
        self._devices: dict[str, Device] | None = None
        self._wanted = self._by_type({})
        self._connections: dict[str, Connection | None] = dict.fromkeys(DEVICE_TYPES)
        self._worker = ThreadPoolExecutor(1, "devices")
        self._last_job: Future[None] | None = None
        self._has_window = self._must_release = self._shows_pictures = False
        self._heard: dict[str, str] = {}
        self._weak_pen = WeakPenHint(notify)
        self.calibration = Calibration({})

    def __enter__(self) -> Self:
        """Opens what only an option can ask for. Raises InputError if that fails."""
        with ExitStack() as undo:
            undo.push(self)
            for kind, settings in DEVICE_TYPES.items():
                if settings.is_option:
                    self._connect(kind)
            undo.pop_all()
        return self

    def __exit__(self, *_error: object) -> None:
        self._worker.shutdown(cancel_futures=True)
        for kind in DEVICE_TYPES:
            self._close(kind)

    def update(self, devices: dict[str, Device]) -> None:
        """Devices of the window change at once. The others change on a worker, since that can be slow."""
        if devices == self._devices:
            return
        is_first, self._devices, self._wanted = self._devices is None, devices, self._by_type(devices)
        fault, self.calibration = None if is_first else self.calibration.fault, Calibration(devices)
        if self.calibration.fault and self.calibration.fault != fault:
            self._notify(self.calibration.fault)
        self._last_job = self._worker.submit(self._update_types, reads_events=False)
        if self._has_window:
            self._update_types(reads_events=True)

    def wait(self) -> None:
        """Returns once the devices of the last `update` are open."""
        if self._last_job:
            self._last_job.result()

    def open_window_devices(self) -> None:
        """Call it once the window exists."""
        self._has_window = True
        self._update_types(reads_events=True)

    def close_window_devices(self) -> None:
        """Call it before the window closes."""
        self._has_window = False
        for kind in self._open(reads_events=True):
            self._close(kind)

    def handle_events(self, is_claimed: Callable[[pygame.event.Event], bool]) -> None:
        """Plays what waits on pygame's queue, except for the events that the window claims."""
        for event in screen.events():
            if not is_claimed(event):
                self.handle(event)
        self._release_window_devices()
        for kind, connection in self._open(reads_events=True).items():
            with self._guarded(kind):
                connection.after_events()

    def handle(self, event: pygame.event.Event) -> None:
        self._release_window_devices()
        for kind, connection in self._open(reads_events=True).items():
            with self._guarded(kind):
                try:
                    connection.handle(event)
                except Exception:
                    connection.recover()
                    raise

    def release(self) -> None:
        """Forgets held notes and strokes after a panic, or the next key to lift would bring one back."""
        self._must_release = True  # those of the window must wait for the main thread
        self._release(reads_events=False)

    def statuses(self) -> dict[str, str]:
        """Each device is "here", "absent" or "gone"; or "mouse", when there is no pen."""

        def status(name: str, connection: Connection | None) -> str:
            return (connection and connection.status(name)) or self._heard.get(name, ABSENT)

        devices = (self._devices or {}).items()
        return {
            name: status(name, self._connections[each.type]) for name, each in devices if not each.is_computed
        }

    def toggle_calibration(self) -> None:
        if self.calibration.is_running:
            self._notify(self.calibration.finish())
        else:
            self.calibration.begin()
            moves = "press the pen firmly, open and close the hand, rock each pedal"
            self._notify(f"Calibrating: {moves}. {Shortcut.CALIBRATE} saves.")

    def show_pictures(self, shows: bool) -> None:
        self._shows_pictures = shows
        for connection in self._all():
            connection.show_pictures(shows)

    @property
    def has_pictures(self) -> bool:
        return any(each.has_pictures for each in self._all())

    @property
    def picture(self) -> Picture | None:
        return next(filter(None, (each.picture for each in self._all())), None)

    @property
    def invitation(self) -> tuple[bytes, ...] | None:
        """The rows of a QR code, while a device waits for someone to join."""
        return next(filter(None, (each.invitation for each in self._all())), None)

    def _on_report(self, report: Report) -> None:
        if isinstance(lost := report.get(LOST), str):
            self._heard[lost] = GONE
        elif report:
            self._heard[next(iter(report)).partition(".")[0].partition("#")[0]] = HERE
        calibration = self.calibration
        self._emit(calibration.apply(report))
        if not calibration.is_running:
            self._weak_pen.on_report(report, calibration.uncalibrated_pens)

    def _by_type(self, devices: Mapping[str, Device]) -> dict[str, dict[str, Device]]:
        return {
            kind: settings.to_open(
                {name: each for name, each in devices.items() if each.type == kind}, self._context.options
            )
            for kind, settings in DEVICE_TYPES.items()
        }

    def _update_types(self, reads_events: bool) -> None:
        for kind, settings in DEVICE_TYPES.items():
            if settings.reads_events == reads_events and not (settings.is_computed or settings.is_option):
                with self._guarded(kind):
                    self._connect(kind)

    def _connect(self, kind: str) -> None:
        wanted, connection = self._wanted[kind], self._connections[kind]
        if wanted and not connection:
            connection = self._connections[kind] = DEVICE_TYPES[kind].connect(self._context)
        if connection:
            connection.update(wanted)
            connection.show_pictures(self._shows_pictures)

    def _close(self, kind: str) -> None:
        connection, self._connections[kind] = self._connections[kind], None
        if connection:
            with self._guarded(kind):
                connection.close()

    def _release_window_devices(self) -> None:
        if self._must_release:
            self._must_release = False
            self._release(reads_events=True)

    def _release(self, reads_events: bool) -> None:
        for kind, connection in self._open(reads_events).items():
            with self._guarded(kind):
                connection.release()

    def _all(self) -> list[Connection]:
        return [each for each in self._connections.values() if each]

    def _open(self, reads_events: bool) -> dict[str, Connection]:
        connections = self._connections.items()
        return {
            kind: each
            for kind, each in connections
            if each and DEVICE_TYPES[kind].reads_events == reads_events
        }

    def _guarded(self, kind: str) -> AbstractContextManager[None]:
        return self._guard(f"A device of type {kind}")
