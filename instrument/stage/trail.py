"""Where the pen has lately been."""

import threading
from collections import deque

from controllers.gestures import Report
from instrument.patch.patch import MappedPatch
from instrument.takes.entries import Event
from mappings.routes.mapping import Mapping

TRAIL_SECONDS = 3.0

Point = tuple[float, float, float, float]
"""Time, x, y and pressure."""


class Trail:
    """Any thread may call it."""

    def __init__(self, mapping: Mapping) -> None:
        self._lock = threading.Lock()
        self._follow(mapping)

    def hear(self, time: float, event: Event) -> None:
        with self._lock:
            if isinstance(event, MappedPatch):
                self._follow(event.mapping)
            elif event:
                self._add(time, event)

    def points(self, time: float) -> tuple[Point, ...]:
        """Those up to `time`."""
        with self._lock:
            self._forget(time)
            return tuple(point for point in self._points if point[0] <= time)

    def _follow(self, mapping: Mapping) -> None:
        tablets = (name for name, device in mapping.devices.items() if device.type == "tablet")
        self._axes = [(f"{name}.x", f"{name}.y", f"{name}.pressure") for name in tablets]
        self._points: deque[Point] = deque()
        self._latest = (0.5, 0.5, 0.0)

    def _add(self, time: float, report: Report) -> None:
        for names in self._axes:
            if any(name in report for name in names):
                values = (report.get(name) for name in names)
                x, y, pressure = (
                    last if value is None or isinstance(value, str) else value
                    for value, last in zip(values, self._latest, strict=True)
                )
                self._latest = (x, y, pressure)
                self._points.append((time, x, y, pressure))
                self._forget(time)
                return

    def _forget(self, time: float) -> None:
        while self._points and self._points[0][0] < time - TRAIL_SECONDS:
            self._points.popleft()
