"""Repeats one part's changes. Places are in the loop's own time: seconds, or beats."""

import math
from bisect import bisect_left
from collections.abc import Iterator

from instrument.voice.controls import MOUTH_CONTROLS
from mappings.changes import MIXED_DOWN, TEXT, Change
from mappings.routes.targets import Value

Step = tuple[str, Value | None, float | None]
"""A change's name, value and glide."""

_SAME_PLACE = 1e-9
_JOIN_S = -0.02  # these two would otherwise jump


class Track:
    """Records one part's changes, and repeats them on each turn of the loop."""

    def __init__(self, part: int, start: float, opening: dict[str, Value | None]) -> None:
        """It starts with its first note. `opening` is all that its singer had been told by then."""
        self.part, self.start = part, start
        self.end, self.is_sounding = start, False
        self.notes: list[tuple[float, float]] = []
        """When each began and ended."""
        self._opening = opening
        self._offsets: list[float] = []
        self._steps: list[Step] = []
        self._period = self.due = math.inf
        self._turn = self._index = 0

    def add(self, place: float, change: Change) -> None:
        self._offsets.append(max(place - self.start, self._offsets[-1] if self._offsets else 0.0))
        self._steps.append((change.name, change.value, change.glide))
        if change.name == "volume" and bool(change.value) != self.is_sounding:
            self.is_sounding = not self.is_sounding
            self.notes.append((place if self.is_sounding else self.notes.pop()[0], place))
            self.end = place

    def close(self, period: float) -> None:
        """A note that lasts to the join runs on into the next turn."""
        count = bisect_left(self._offsets, period - _SAME_PLACE)
        moved = {name for name, _, _ in self._steps[:count]} - MOUTH_CONTROLS | {"mouth.on"}
        unset = dict.fromkeys(sorted(moved - self._opening.keys() - {"volume", TEXT}))
        opening = [_at_once(*each) for each in (unset | self._opening).items()]
        self._offsets = [0.0] * len(opening) + self._offsets[:count]
        self._steps, self._period = opening + self._steps[:count], period

    def join(self, place: float) -> list[Step]:
        """Goes to a place, and gives what brings its part there."""
        self._turn = math.floor((place - self.start + _SAME_PLACE) / self._period)
        self._index = bisect_left(self._offsets, place - self.start - self._turn * self._period - _SAME_PLACE)
        passed = self._steps[: self._index] if self._index < len(self._steps) or self._ends_sounding() else []
        latest: dict[str, Value | None] = {}
        for name, value, _ in passed:
            latest.pop(name, None)
            latest[name] = value
        self._aim()
        return [_at_once(*each) for each in latest.items() if each[0] != TEXT] or [("volume", 0.0, None)]

    def until(self, place: float) -> Iterator[tuple[float, Step]]:
        while self.due <= place:
            yield self.due, self._steps[self._index]
            self._index += 1
            self._aim()

    def _ends_sounding(self) -> bool:
        return bool(next(value for name, value, _ in reversed(self._steps) if name == "volume"))

    def _aim(self) -> None:
        if self._index == len(self._steps):
            self._turn, self._index = self._turn + 1, 0
        # From the start each time, so that no error can build up.
        self.due = self.start + self._turn * self._period + self._offsets[self._index]


def _at_once(name: str, value: Value | None) -> Step:
    return name, value, _JOIN_S if name in MOUTH_CONTROLS or name == MIXED_DOWN else None
