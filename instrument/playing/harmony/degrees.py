"""Finds the pitch that lies a number of scale degrees from the lead's."""

from bisect import bisect_right
from collections.abc import Sequence

_PLATEAU = 0.25  # of the way to the next note: within it the interval holds, so vibrato keeps its depth


def beside(pitch: float, steps: int, notes: Sequence[float]) -> float:
    """On the scale where the lead is, and sliding between its notes as the lead slides."""
    index = min(max(bisect_right(notes, pitch) - 1, 0), len(notes) - 2)
    below, above = (_degree(notes, each + steps) - notes[each] for each in (index, index + 1))
    way = (pitch - notes[index]) / (notes[index + 1] - notes[index])
    return pitch + below + (above - below) * min(max((way - _PLATEAU) / (1 - 2 * _PLATEAU), 0.0), 1.0)


def _degree(notes: Sequence[float], index: int) -> float:
    return notes[min(max(index, 0), len(notes) - 1)]
