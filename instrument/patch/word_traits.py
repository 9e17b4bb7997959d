"""Works out how a voice differs from the typical man for whom the tables of phonemes are written."""

import functools

import numpy as np
from numpy.typing import NDArray

from instrument.paths import ASSETS
from instrument.voice.vowels import VOWELS

_TENORS_MIDDLE, _USUAL_RING_DB = 60, -16


def word_traits(rows: NDArray[np.float64], middle: float) -> dict[str, float]:
    """Its size and ring against a typical man's. Singers darken their vowels, so its range counts too."""
    typical = typical_formants()
    size = float(np.exp(np.mean(np.log(rows[:, 0, :3] / [typical[name] for name in VOWELS]))))
    by_range = 2 ** ((middle - _TENORS_MIDDLE) / 33)
    ring = 0.3 * (float(np.mean(rows[:, 2, 2:4])) - _USUAL_RING_DB)
    return {"size": size * min(max(by_range / size, 1.0), 1.12), "ring": min(max(ring, -4.0), 4.0)}


@functools.cache
def typical_formants() -> dict[str, NDArray[np.float64]]:
    lines = (ASSETS / "vowels.csv").read_text("utf-8").splitlines()
    cells = [line.split(",") for line in lines if not line.startswith("#")]
    return {name: np.array(formants, float) for name, *formants in cells}
