"""Works out how a voice differs from the typical man for whom the tables of phonemes are written."""

import functools

import numpy as np
from numpy.typing import NDArray

from instrument.paths import ASSETS
from instrument.voice.traits import WORD_LEVELS, WORD_SCALES, WORD_WIDTHS
from instrument.voice.vowels import VOWELS

_TENORS_MIDDLE, _USUAL_RING_DB = 60, -16
# The means of the first three formants in the tables of phonemes.
_USUAL_BANDWIDTHS_HZ, _USUAL_LEVELS_DB = np.array([75.0, 90.0, 150.0]), np.array([0.0, -11.0, -19.0])
# How much of its own difference a voice keeps. The first two formants tell the vowel, so they keep less.
_KEPT_SCALE, _KEPT_LEVEL = np.array([0.0, 0.3, 1.0]), np.array([0.0, 0.7, 1.0])


def word_traits(rows: NDArray[np.float64], middle: float) -> dict[str, float]:
    """Its size and ring against a typical man's. Singers darken their vowels, so its range counts too."""
    typical = typical_formants()
    ratios = np.log(rows[:, 0, :3] / [typical[name] for name in VOWELS])
    size = float(np.exp(np.mean(ratios)))
    by_range = 2 ** ((middle - _TENORS_MIDDLE) / 33)
    ring = 0.3 * (float(np.mean(rows[:, 2, 2:4])) - _USUAL_RING_DB)
    word_size = size * min(max(by_range / size, 1.0), 1.12)
    scales = word_size * (np.exp(np.mean(ratios, axis=0)) / size) ** _KEPT_SCALE
    widths = np.exp(np.mean(np.log(rows[:, 1, :3]), axis=0)) / _USUAL_BANDWIDTHS_HZ
    levels = _KEPT_LEVEL * (np.mean(rows[:, 2, :3] - rows[:, 2, :1], axis=0) - _USUAL_LEVELS_DB)
    character = zip((*WORD_SCALES, *WORD_WIDTHS, *WORD_LEVELS), (*scales, *widths, *levels), strict=True)
    return {"size": word_size, "ring": min(max(ring, -4.0), 4.0), **dict(character)}


@functools.cache
def typical_formants() -> dict[str, NDArray[np.float64]]:
    lines = (ASSETS / "vowels.csv").read_text("utf-8").splitlines()
    cells = [line.split(",") for line in lines if not line.startswith("#")]
    return {name: np.array(formants, float) for name, *formants in cells}
