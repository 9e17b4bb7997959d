"""The reports of a mapping's postures, which come of its other gestures."""

import math
from collections.abc import Iterator

from controllers.gestures import LOST, Report, is_lost
from controllers.postures.settings import NO_POSTURE, POSTURE
from controllers.postures.shapes import Shapes
from mappings.routes.mapping import SingerMapping
from mappings.routes.targets import Value

# A hand passes through other shapes on its way, and longest through none.
DWELL_S, DWELL_IN_NONE_S = 0.1, 0.3
_HOLD = 1.25  # how much nearer another must be to take over
_HALF_NEAR = 0.7  # of the reach


class _Device:
    def __init__(self, name: str, shapes: Shapes) -> None:
        self.name, self.shapes = name, shapes
        self.posture: str | None = None
        self.awaited, self.due = NO_POSTURE, math.inf
        self._last: dict[str, float] = {}
        """The distances when it began to wait."""

    def update(self, time: float, readings: dict[str, float]) -> dict[str, Value]:
        shapes = self.shapes
        if not all(each in readings for each in shapes.sources):
            was_heard, self.posture, self.due = self.posture, None, math.inf
            return (
                {**self._named(dict.fromkeys(shapes.examples, 0.0)), **self._named({POSTURE: NO_POSTURE})}
                if was_heard
                else {}
            )
        distances = shapes.distances([readings[each] for each in shapes.sources])
        report = self._named(
            {name: 1 / (1 + (each / (_HALF_NEAR * shapes.reach)) ** 4) for name, each in distances.items()}
        )
        rivals = distances | {NO_POSTURE: shapes.reach}
        nearest = min(
            rivals, key=lambda name: rivals[name] / (_HOLD if name == self.posture != NO_POSTURE else 1)
        )
        if nearest == self.posture:
            self.due = math.inf
        elif self.posture is None:
            self.awaited = nearest
            return report | self.settle()
        elif nearest != self.awaited or self.due == math.inf or self._has_moved(distances):
            self.awaited, self._last = nearest, distances
            self.due = time + (DWELL_IN_NONE_S if nearest == NO_POSTURE else DWELL_S)
        return report

    def settle(self) -> dict[str, Value]:
        self.posture, self.due = self.awaited, math.inf
        return self._named({POSTURE: self.posture})

    def _has_moved(self, distances: dict[str, float]) -> bool:
        return any(abs(each - self._last[name]) > self.shapes.reach / 3 for name, each in distances.items())

    def _named(self, inputs: Report) -> dict[str, Value]:
        return {f"{self.name}.{key}": value for key, value in inputs.items()}


class PostureDevices:
    """Adds to each report the postures that its gestures make."""

    def __init__(self, singer: SingerMapping) -> None:
        devices = ((name, each) for name, each in singer.devices.items() if each.sources)
        self._devices = [_Device(name, Shapes(each, singer.inputs)) for name, each in devices]
        self._sources = {source for each in self._devices for source in each.shapes.sources}
        self._readings: dict[str, float] = {}

    def resume(self, old: "PostureDevices", time: float) -> Report:
        """How near each is now. One that is held already is not told again."""
        self._readings = old._readings
        postures = {each.name: each.posture for each in old._devices}
        for device in self._devices:
            held = postures.get(device.name)
            device.posture = held if held in (*device.shapes.examples, NO_POSTURE) else None
        return {
            name: value for each in self._devices for name, value in each.update(time, self._readings).items()
        }

    def on_report(self, time: float, report: Report) -> Report:
        """With what the postures make of it."""
        moved = self._sources & report.keys() if self._devices else set()
        self._readings |= {name: value for name in moved if not isinstance(value := report[name], str)}
        if LOST in report:
            moved |= (gone := {name for name in self._readings if is_lost(name, report[LOST])})
            self._readings = {name: value for name, value in self._readings.items() if name not in gone}
        for device in self._devices if moved else ():
            if not moved.isdisjoint(device.shapes.sources):
                report = {**report, **device.update(time, self._readings)}
        return report

    def until(self, time: float) -> Iterator[tuple[float, Report]]:
        for device in sorted((each for each in self._devices if each.due <= time), key=lambda each: each.due):
            yield device.due, device.settle()

    @property
    def is_waiting(self) -> bool:
        return any(each.due < math.inf for each in self._devices)
