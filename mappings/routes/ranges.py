"""The range of a sweep: from a position to a value, and back."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from mappings.routes.targets import Value

_HYSTERESIS = 0.1
"""The share of a zone by which a gesture must leave it, so that a trembling hand does not flick."""


@dataclass(frozen=True)
class NumberRange:
    """Straight lines through evenly spaced numbers."""

    numbers: tuple[float, ...]

    def value(self, position: float, present: Value | None) -> float:
        index, share = segment(position, len(self.numbers))
        return between(self.numbers[index], self.numbers[index + 1], share)

    def locate(self, value: Value | None) -> float | None:
        """The first position that gives the value, or else the nearest."""
        if not isinstance(value, float | int):
            return None
        segments = len(self.numbers) - 1
        for index, (start, end) in enumerate(pairwise(self.numbers)):
            if start != end and min(start, end) <= value <= max(start, end):
                return (index + (value - start) / (end - start)) / segments
        return min(range(segments + 1), key=lambda index: abs(self.numbers[index] - value)) / segments


@dataclass(frozen=True)
class NameRange:
    """Equal zones, one for each name."""

    names: tuple[str, ...]

    def value(self, position: float, present: Value | None) -> str:
        place = position * len(self.names)
        for index, name in enumerate(self.names):
            if name == present and index - _HYSTERESIS < place < index + 1 + _HYSTERESIS:
                return name
        return self.names[min(int(place), len(self.names) - 1)]

    def locate(self, value: Value | None) -> float | None:
        return self.names.index(str(value)) / (len(self.names) - 1) if value in self.names else None


@dataclass(frozen=True)
class SpaceRange(NameRange):
    """Straight lines through named points, such as vowels."""

    points: tuple[Mapping[str, float], ...]

    def coordinates(self, position: float) -> dict[str, float]:
        index, share = segment(position, len(self.points))
        start, end = self.points[index], self.points[index + 1]
        return {axis: between(start[axis], end[axis], share) for axis in start}


def segment(position: float, points: int) -> tuple[int, float]:
    place = position * (points - 1)
    index = min(int(place), points - 2)
    return index, place - index


def between(start: float, end: float, share: float) -> float:
    return end if share >= 1 else start + (end - start) * share
