"""Every controller of a performance, each failing alone."""

from typing import Self

import pygame

from controllers.calibration import Calibration
from controllers.desk import Desk
from controllers.device import Device
from controllers.gestures import PANIC, Emit, Report
from controllers.hub import Hub
from controllers.tablet.pressure import WeakPenHint
from instrument.patch.setup import Venue
from instrument.stage.notices import Notices
from instrument.voice.dimensions import DIMENSIONS

_DESK = "The pen or keyboard"


class Inputs:
    def __init__(self, devices: dict[str, Device], venue: Venue, emit: Emit, notices: Notices) -> None:
        self._devices, self._venue, self._pass_on, self._notices = devices, venue, emit, notices
        self._calibration = Calibration(devices)
        self._weak_pen = WeakPenHint(notices.post)
        self._hub: Hub | None = None
        self._desk: Desk | None = None
        self._must_release_desk = False

    def __enter__(self) -> Self:
        venue = self._venue
        if self._calibration.fault:
            self._notices.post(self._calibration.fault)
        self._hub = Hub(
            self._devices,
            self.emit,
            self._notices.post,
            venue.osc_port,
            venue.osc_host,
            dimensions=DIMENSIONS,
        )
        return self

    def __exit__(self, *_error: object) -> None:
        if self._hub:
            self._notices.attempt("A controller", self._hub.close)

    def open_desk(self) -> None:
        desk = self._notices.attempt(_DESK, Desk, self._devices, self.emit, self._notices.post)
        self._desk = desk if isinstance(desk, Desk) else None

    def close_desk(self) -> None:
        if self._desk:
            self._notices.attempt(_DESK, self._desk.close)

    def handle(self, event: pygame.event.Event) -> None:
        if self._desk:
            if self._must_release_desk:  # only now, since a panic may come on any thread
                self._must_release_desk = False
                self._notices.attempt(_DESK, self._desk.release)
            self._notices.attempt(_DESK, self._desk.handle, event)

    def update(self, devices: dict[str, Device]) -> None:
        if devices == self._devices:
            return
        self._devices, self._calibration = devices, Calibration(devices)
        if self._hub:
            self._notices.attempt("A controller", self._hub.update, devices)
        if self._desk:
            self._notices.attempt(_DESK, self._desk.update, devices)

    def toggle_calibration(self) -> None:
        if self._calibration.is_running:
            self._notices.post(self._calibration.finish())
        else:
            self._calibration.begin()
            self._notices.post(
                "Calibrating: press the pen firmly, open and close the hand, rock each pedal. F3 saves."
            )

    def panic(self) -> None:
        self.emit({PANIC: "on"})

    def emit(self, report: Report) -> None:
        if PANIC in report:  # or the next key to come up would fall back to the one that was stuck
            self._must_release_desk = True
            if self._hub:
                self._notices.attempt("A controller", self._hub.release)
        self._pass_on(self._calibration.apply(report))
        if not self._calibration.is_running:
            self._weak_pen.hear(report, self._calibration.uncalibrated_pens)
