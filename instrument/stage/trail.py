"""Where the pen has lately been."""

from collections import deque
from collections.abc import Iterable

from controllers.gestures import Report

TRAIL_SECONDS = 3.0

Point = tuple[float, float, float, float]
"""Time, x, y and pressure."""


class Trail:
    def __init__(self, tablets: Iterable[str]) -> None:
        self._axes = [(f"{name}.x", f"{name}.y", f"{name}.pressure") for name in tablets]
        self._points: deque[Point] = deque()
        self._latest = (0.5, 0.5, 0.0)

    def add(self, time: float, report: Report) -> None:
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

    def points(self, time: float) -> tuple[Point, ...]:
        self._forget(time)
        return tuple(self._points)

    def _forget(self, time: float) -> None:
        while self._points and self._points[0][0] < time - TRAIL_SECONDS:
            self._points.popleft()
