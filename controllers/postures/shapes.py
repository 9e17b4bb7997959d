"""Shapes taught by example, and how far a hand is from each."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations
from statistics import fmean

from controllers.device import Device
from controllers.gestures import Input

_ALIKE = 0.12  # of the reach
_REACH = 0.22  # of its travel, for each gesture


class Shapes:
    """Measures how far a set of readings is from each of a device's postures."""

    def __init__(self, device: Device, inputs: Mapping[str, Input]) -> None:
        self.sources = device.sources
        self._spans = [inputs[each].high - inputs[each].low for each in self.sources]
        self.reach = _REACH * math.sqrt(len(self.sources))
        """Past this a hand is in no posture."""
        self.examples = {
            name.lower(): [self._placed(row) for row in rows]
            for name, rows in device.examples.items()
            if rows
        }
        self.means = {
            name: [fmean(each) for each in zip(*rows, strict=True)] for name, rows in self.examples.items()
        }

    def distances(self, values: Sequence[float]) -> dict[str, float]:
        """To the nearest of each posture's examples and their mean."""
        place = self._placed(values)
        return {
            name: min(math.dist(place, row) for row in (*rows, self.means[name]))
            for name, rows in self.examples.items()
        }

    def alike(self) -> tuple[str, str] | None:
        """Two that cannot be told apart."""
        pairs = combinations(self.means, 2)
        return next(
            (
                pair
                for pair in pairs
                if math.dist(self.means[pair[0]], self.means[pair[1]]) < _ALIKE * self.reach
            ),
            None,
        )

    def _placed(self, values: Sequence[float]) -> list[float]:
        return [value / span for value, span in zip(values, self._spans, strict=True)]
