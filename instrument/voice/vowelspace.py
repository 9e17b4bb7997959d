"""Finds a voice's formants at any point of the vowel space.

They are interpolated between the named vowels with radial basis functions (plain distance, plus a
constant), which pass through every named vowel and do not overshoot between them.
In this file a lane is a resonance, not a singer.
"""

import math

import numpy as np

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import exp2, mix
from instrument.voice.machine.memory import LANES, State, record
from instrument.voice.vowels import RESONANCES, VOWELS, VowelTable

_ROUNDING_WEIGHT = 0.6  # the lips move the formants less than the jaw and the tongue do
_POINTS = np.array([(v.openness, v.frontness, v.rounding * _ROUNDING_WEIGHT) for v in VOWELS.values()])
_TERMS = len(_POINTS) + 1

VOWEL_SPACE = record(octaves=(LANES, _TERMS), bandwidth_octaves=(LANES, _TERMS), level_db=(LANES, _TERMS))
SHAPE = record(hz=LANES, bandwidth_hz=LANES, level_db=LANES)


def store_vowels(space: np.ndarray, table: VowelTable) -> None:
    system = np.ones((_TERMS, _TERMS))
    system[:-1, :-1] = np.linalg.norm(_POINTS[:, None] - _POINTS[None], axis=2)
    system[-1, -1] = 0
    columns = np.log2(table.hz), np.log2(table.bandwidth_hz), table.level_db
    for name, values in zip(VOWEL_SPACE.names or (), columns, strict=True):
        space[name]["lanes"] = np.linalg.solve(system, np.vstack([values, np.zeros(RESONANCES)]))


@kernel
def _approach(rows: State, first: State, second: State, blend: float, share: float) -> None:
    for term in range(_TERMS):
        rows[term] = mix(rows[term], mix(first[term], second[term], blend), share)


@kernel
def approach_vowels(space: State, first: State, second: State, blend: float, share: float) -> None:
    """Moves a share of the way to a blend of two voices."""
    _approach(space.octaves, first.octaves, second.octaves, blend, share)
    _approach(space.bandwidth_octaves, first.bandwidth_octaves, second.bandwidth_octaves, blend, share)
    _approach(space.level_db, first.level_db, second.level_db, blend, share)


@kernel
def shape_vowel(space: State, openness: float, frontness: float, rounding: float, shape: State) -> None:
    last = _TERMS - 1
    octaves, bandwidth_octaves, level_db = (
        space.octaves[last],
        space.bandwidth_octaves[last],
        space.level_db[last],
    )
    for term in range(last):
        distance = math.sqrt(
            (openness - _POINTS[term, 0]) ** 2
            + (frontness - _POINTS[term, 1]) ** 2
            + (rounding * _ROUNDING_WEIGHT - _POINTS[term, 2]) ** 2
        )
        octaves += space.octaves[term] * distance
        bandwidth_octaves += space.bandwidth_octaves[term] * distance
        level_db += space.level_db[term] * distance
    shape.hz = exp2(octaves)
    shape.bandwidth_hz = exp2(bandwidth_octaves)
    shape.level_db = level_db
