"""Tells single, double and long presses apart."""

import math

from mappings.routes.routes import Route, event_name
from mappings.routes.targets import Value

LONG_SECONDS, DOUBLE_SECONDS = 0.6, 0.35


class Presses:
    """For the routes that answer one kind. Each press that counts is due at a time."""

    def __init__(self) -> None:
        self._due: dict[Route, tuple[float, str]] = {}
        self._last: dict[Route, tuple[float, str]] = {}
        """The press that a second one would double."""
        self._down: set[Route] = set()

    @property
    def is_waiting(self) -> bool:
        return bool(self._due)

    def on_reading(self, time: float, route: Route, value: Value) -> None:
        if isinstance(value, str):
            self._press(time, route, event_name(value))
            self._lift(time, route)
        elif value >= 0.5 and route not in self._down:
            self._down.add(route)
            self._press(time, route, "1")
        elif value < 0.5 and route in self._down:
            self._down.remove(route)
            self._lift(time, route)

    def forget(self, route: Route) -> None:
        self._due.pop(route, None)
        self._last.pop(route, None)
        self._down.discard(route)

    def take_due(self, time: float) -> tuple[float, Route, str] | None:
        route = min(self._due, key=self._due.__getitem__, default=None)
        if route is None or self._due[route][0] > time:
            return None
        due, event = self._due.pop(route)
        return due, route, event

    def _press(self, time: float, route: Route, event: str) -> None:
        before, last_event = self._last.pop(route, (-math.inf, ""))
        is_second = time - before <= DOUBLE_SECONDS and event == last_event
        if not is_second:
            self._last[route] = time, event
        if route.press == "long":
            self._due[route] = time + LONG_SECONDS, event
        elif is_second and route.press == "double":
            self._due[route] = time, event
        elif is_second:
            self._due.pop(route, None)

    def _lift(self, time: float, route: Route) -> None:
        if route.press == "long":
            self._due.pop(route, None)
        elif route.press == "single" and route in self._last:
            pressed, event = self._last[route]
            if time - pressed < LONG_SECONDS:
                self._due[route] = max(time, pressed + DOUBLE_SECONDS), event
