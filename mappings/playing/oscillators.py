"""The reports of a mapping's LFOs, which time alone brings."""

import math
from collections.abc import Iterator

from controllers.gestures import DIRECT, Report
from mappings.clock import Clock
from mappings.routes.mapping import SingerMapping
from mappings.routes.routes import gestures_of
from mappings.routes.shaping import TICK

WAKE = f"{DIRECT}.wake"
"""The gesture by which a take that begins late says that nothing before this time will be heard."""
_STEP = 2 * TICK
_SETTLING_S = 10.0  # for what smooths an LFO


class Oscillators:
    """Makes regular reports for the devices that move by themselves."""

    def __init__(self, singer: SingerMapping) -> None:
        read = {gesture for route in singer.routes for gesture in gestures_of(route)}
        self._devices = {
            each: singer.device_of(each) for each in sorted(read) if singer.device_of(each).is_timed
        }
        self._clock_gesture, self._clock = singer.clock or "", Clock()
        self._next = 0

    def begin(self, time: float, old: "Oscillators | None" = None) -> None:
        self._next = max(math.floor(time / _STEP) + 1, old._next if old else 0)
        self._clock = old._clock if old and old._clock_gesture == self._clock_gesture else self._clock

    def on_report(self, time: float, report: Report) -> None:
        if self._clock_gesture in report and self._devices:
            self._clock.on_message(time, report[self._clock_gesture])
        if isinstance(wake := report.get(WAKE), float):
            self._next = max(self._next, math.floor((wake - _SETTLING_S) / _STEP))

    def until(self, time: float) -> Iterator[tuple[float, Report]]:
        while self._devices and (now := self._next * _STEP) <= time:
            self._next += 1
            yield now, {gesture: self._value(gesture, now) for gesture in self._devices}

    def _value(self, gesture: str, time: float) -> float:
        return self._devices[gesture].value_at(gesture, time, self._clock.beat_at)
