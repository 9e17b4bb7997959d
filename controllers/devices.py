"""Every controller of a performance, each failing alone. Their reports leave here calibrated."""

from collections.abc import Callable, Mapping
from typing import Self

import pygame

from controllers import screen
from controllers.calibration import Calibration
from controllers.camera.listener import CameraListener
from controllers.desk import Desk
from controllers.device import Device
from controllers.faults import FaultGuard
from controllers.gestures import LOST, PANIC, Emit, Notify, Report
from controllers.hub import Hub
from controllers.shortcuts import Shortcut
from controllers.tablet.pressure import WeakPenHint
from userfiles.units import DimensionLike

_DESK, _HUB = "The pen or keyboard", "A controller"


class Devices:
    """A context manager, inside which the devices that need no window play."""

    def __init__(
        self,
        devices: dict[str, Device],
        emit: Emit,
        notify: Notify,
        dimensions: Mapping[str, DimensionLike],
        osc_port: int | None = None,
        osc_host: str | None = None,
    ) -> None:
        self._devices, self._pass_on, self._notify = devices, emit, notify
        self._dimensions, self._osc_port, self._osc_host = dimensions, osc_port, osc_host
        self._guard = FaultGuard(notify)
        self._calibration = Calibration(devices)
        self._weak_pen = WeakPenHint(notify)
        self._hub: Hub | None = None
        self._desk: Desk | None = None
        self._must_release_desk = False
        self._heard: dict[str, str] = {}

    def __enter__(self) -> Self:
        if self._calibration.fault:
            self._notify(self._calibration.fault)
        self._hub = Hub(
            self._devices,
            self.emit,
            self._notify,
            self._osc_port,
            self._osc_host,
            dimensions=self._dimensions,
        )
        return self

    def __exit__(self, *_error: object) -> None:
        if self._hub:
            with self._guard(_HUB):
                self._hub.close()

    def open_window_devices(self) -> None:
        with self._guard(_DESK):
            self._desk = Desk(self._devices, self.emit, self._notify)

    def close_window_devices(self) -> None:
        if self._desk:
            with self._guard(_DESK):
                self._desk.close()

    def handle_events(self, is_claimed: Callable[[pygame.event.Event], bool]) -> None:
        """Plays what waits on pygame's queue, but for the events that the window claims."""
        for event in screen.events():
            if is_claimed(event) or not self._desk:
                continue
            if self._must_release_desk:  # only now, since a panic may come on any thread
                self._must_release_desk = False
                self.release_desk()
            with self._guard(_DESK):
                self._desk.handle(event)
        if self._desk:
            with self._guard(_DESK):
                self._desk.pass_time()

    def update(self, devices: dict[str, Device]) -> None:
        if devices == self._devices:
            return
        self._devices, self._calibration = devices, Calibration(devices)
        if self._hub:
            with self._guard(_HUB):
                self._hub.update(devices)
        if self._desk:
            with self._guard(_DESK):
                self._desk.update(devices)

    def statuses(self) -> dict[str, str]:
        """Each device is "here", "absent" or "gone"; or "mouse", for want of a pen. From any thread."""
        present = set().union(*(each.plugged_in() for each in (self._hub, self._desk) if each))
        pen = self._desk.pen if self._desk else None

        def state(name: str, device: Device) -> str:
            if device.type == "tablet" and pen and pen.is_mouse:
                return "mouse"
            return "here" if name in present else self._heard.get(name, "absent")

        return {
            name: state(name, device)
            for name, device in self._devices.items()
            if device.type not in ("lfo", "postures")
        }

    def cameras(self) -> list[CameraListener]:
        return [camera for _, camera in list(self._hub.cameras.values())] if self._hub else []

    def release_desk(self) -> None:
        """Lets go of the keys and the pen, as when something else is about to take their events."""
        if self._desk:
            with self._guard(_DESK):
                self._desk.release()

    def toggle_calibration(self) -> None:
        if self._calibration.is_running:
            self._notify(self._calibration.finish())
        else:
            self._calibration.begin()
            moves = "press the pen firmly, open and close the hand, rock each pedal"
            self._notify(f"Calibrating: {moves}. {Shortcut.CALIBRATE} saves.")

    def panic(self) -> None:
        self.emit({PANIC: "on"})

    def emit(self, report: Report) -> None:
        if isinstance(lost := report.get(LOST), str):
            self._heard[lost] = "gone"
        elif report:
            self._heard[next(iter(report)).partition(".")[0].partition("#")[0]] = "here"
        if PANIC in report:  # or the next key to come up would fall back to the one that was stuck
            self._must_release_desk = True
            if self._hub:
                with self._guard(_HUB):
                    self._hub.release()
        self._pass_on(self._calibration.apply(report))
        if not self._calibration.is_running:
            self._weak_pen.hear(report, self._calibration.uncalibrated_pens)
