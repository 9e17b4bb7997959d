"""A voice file's `life`, from a recording: how much air it has, and how far its timbre follows its level."""

from collections.abc import Callable

import numpy as np

from instrument.studio.learn.sung import Sung
from instrument.voice.traits import AIR_BANDS

_FURTHEST_AIR_DB, _AIR_LIMITS_DB = 12.0, (-70.0, -20.0)
_EMPTY_DB = -70.0  # a codec or a low sample rate has left nothing there
_ROUNDS = 2
_SHADING_LIMITS = (0.3, 1.5)  # a note that was faded in an editor has none, and a singer always some


def fit_air(
    notes: list[Sung], traits: dict[str, float], imitate: Callable[[dict[str, float]], list[Sung]]
) -> dict[str, float]:
    """`imitate` sings the notes with the traits that it is given."""
    wanted, usual = _air_db(notes), np.array([traits[name] for name in AIR_BANDS])
    levels = usual
    for _ in range(_ROUNDS):
        short = wanted - _air_db(imitate(dict(zip(AIR_BANDS, levels.tolist(), strict=True))))
        levels = levels + np.where(wanted > _EMPTY_DB, short, 0.0)
        levels = np.clip(np.clip(levels, usual - _FURTHEST_AIR_DB, usual + _FURTHEST_AIR_DB), *_AIR_LIMITS_DB)
    return dict(zip(AIR_BANDS, levels.tolist(), strict=True))


def changed_air(traits: dict[str, float], change_db: np.ndarray) -> dict[str, float]:
    levels = np.clip(change_db + [traits[name] for name in AIR_BANDS], *_AIR_LIMITS_DB)
    return dict(zip(AIR_BANDS, levels.tolist(), strict=True))


def fit_shading(notes: list[Sung], full_slope: float) -> dict[str, float]:
    """`full_slope` is the engine's at a shading of 100%. Notes that keep one level tell nothing."""
    slopes = [sung.dulling for sung in notes if sung.dulling is not None]
    if not slopes or full_slope <= 0:
        return {}
    return {"shading": float(np.clip(np.median(slopes) / full_slope, *_SHADING_LIMITS))}


def _air_db(notes: list[Sung]) -> np.ndarray:
    return np.mean([sung.air_db for sung in notes], axis=0)
