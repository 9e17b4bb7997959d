"""Where the lines of an axis lie, and what each is called."""

import math
from typing import NamedTuple

import numpy as np

from instrument.stage.window.note_names import label, within
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.vowels import VOWELS
from mappings.axes import Axis
from mappings.explaining import shown
from mappings.routes.targets import OWN_CONTROLS
from mappings.view import MappingView

_MOST_STEPS = 6


class Mark(NamedTuple):
    """One line across an axis of the surface, with its label."""

    place: float
    """From 0 at the left or the bottom, to 1."""
    label: str
    weight: int
    """As a note line's."""


def places_of(axis: Axis, value: float) -> list[float]:
    """Each place at which the axis gives the value."""
    off = np.array(axis.values) - value
    off[np.abs(off) < 1e-9] = 0
    crossings = [at + off[at] / (off[at] - off[at + 1]) for at in np.flatnonzero(off[:-1] * off[1:] < 0)]
    # Where it stays on the value, as in a dead zone, only the edges count.
    edges = [at for at in np.flatnonzero(off == 0) if off[max(at - 1, 0)] or off[min(at + 1, len(off) - 1)]]
    return sorted(float(at) / (len(off) - 1) for at in (*crossings, *edges))


def marks_of(axis: Axis, view: MappingView) -> list[Mark]:
    stops = _stops(axis, view) if axis.values else []
    return [Mark(place, name, weight) for value, name, weight in stops for place in places_of(axis, value)]


def _stops(axis: Axis, view: MappingView) -> list[tuple[float, str, int]]:
    target, low, high = axis.targets[0], min(axis.values), max(axis.values)
    if axis.names:
        return [
            (at, VOWELS[name].sign if target == "vowel" else name, 2) for at, name in enumerate(axis.names)
        ]
    if target == "pitch":
        return [(line.pitch, label(line), line.weight) for line in within(view.notes, low, high)]
    if target == "overtone":
        harmonics = range(max(math.ceil(low), 2), math.floor(high) + 1)
        return [(number, str(number), 2 if number.bit_count() == 1 else 1) for number in harmonics]
    if low == high:
        return []
    power = 10 ** math.floor(math.log10((high - low) / _MOST_STEPS))
    step = next(power * each for each in (1, 2, 2.5, 5, 10) if (high - low) / (power * each) <= _MOST_STEPS)
    unit = (DIMENSIONS.get(target) or OWN_CONTROLS[target]).unit
    steps = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [(at * step, shown(unit, at * step), 0) for at in steps]
