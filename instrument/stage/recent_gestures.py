"""Where the pen has lately been, and how each hand is held."""

from collections import deque
from typing import NamedTuple

from controllers.device import FINGERS
from controllers.gestures import LOST, Report, is_lost
from instrument.patch.patch import MappedPatch
from instrument.takes.entries import Event
from mappings.routes.mapping import Mapping

TRAIL_SECONDS = 3.0
_MOST_HELD = 2_048  # an OSC sender can make up any number of names

Point = tuple[float, float, float, float]
"""Time, x, y and pressure."""


class Hand(NamedTuple):
    """The shape and place of one glove, or of a hand that a camera sees."""

    bends: tuple[float, ...]
    """Thumb first, from 0 (open) to 1."""
    x: float
    y: float
    z: float
    is_there: bool


class RecentGestures:
    """Remembers the gestures that the window draws. For one thread at a time."""

    def __init__(self, mapping: Mapping) -> None:
        self.held: dict[str, float] = {}
        """The latest position of every gesture, with the last that moved last."""
        self._follow(mapping)

    def on_event(self, time: float, event: Event) -> None:
        if isinstance(event, MappedPatch):
            self._follow(event.mapping)
        elif event:
            self._add(time, event)

    def trail(self, time: float) -> tuple[Point, ...]:
        """The pen's reports up to `time`."""
        self._forget(time)
        return tuple(point for point in self._points if point[0] <= time)

    def hands(self) -> tuple[Hand, ...]:
        return tuple(map(self._hand, self._hands))

    def _follow(self, mapping: Mapping) -> None:
        devices = mapping.devices.items()
        self._pens = [
            (f"{name}.x", f"{name}.y", f"{name}.pressure") for name, each in devices if each.is_pointer
        ]
        self._hands = [f"{name}.{prefix}" for name, each in devices for prefix in each.hands()]
        self._points: deque[Point] = deque()

    def _add(self, time: float, report: Report) -> None:
        if LOST in report:
            self.held = {name: each for name, each in self.held.items() if not is_lost(name, report[LOST])}
        for name, value in report.items():
            self.held.pop(name, None)
            if not isinstance(value, str) and len(self.held) < _MOST_HELD:
                self.held[name] = value
        for x, y, pressure in self._pens:
            if x in report or y in report or pressure in report:
                read = self.held.get
                self._points.append((time, read(x, 0.5), read(y, 0.5), read(pressure, 0.0)))
                self._forget(time)
                return

    def _forget(self, time: float) -> None:
        while self._points and self._points[0][0] < time - TRAIL_SECONDS:
            self._points.popleft()

    def _hand(self, prefix: str) -> Hand:
        def read(name: str, rest: float) -> float:
            return min(max(self.held.get(prefix + name, rest), 0.0), 1.0)

        is_heard = any(prefix + name in self.held for name in (*FINGERS, *"xyz", "presence"))
        bends, is_there = tuple(read(each, 0.0) for each in FINGERS), is_heard and read("presence", 1.0) > 0
        return Hand(bends, read("x", 0.5), read("y", 0.5), read("z", 0.5), is_there)
