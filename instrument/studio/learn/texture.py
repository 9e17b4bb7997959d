"""Breath, roughness and vibrato, as the resting values at which the engine measures as the singer does."""

from collections.abc import Callable

import numpy as np

from instrument.studio.learn.sung import Sung

_USUAL_DRIFT, _LEAST_DRIFT = 0.4, 0.05
_MOST_BREATH, _MOST_HOARSENESS = 0.7, 0.8
_HALVINGS = 5
_CHANCE = 0.2  # two notes of one voice differ in roughness by this share
_WEIGHTS = (0.25, 0.75)  # of jitter and shimmer: a vibrato changes the period too, and hides the jitter
_LEAST_JITTER, _LEAST_SHIMMER = 5e-4, 5e-3  # what the measures cannot tell from none


def vibrato_of(notes: list[Sung]) -> dict[str, float]:
    """A singer has a vibrato if half of the notes have one."""
    found = [sung.vibrato for sung in notes if sung.vibrato]
    if 2 * len(found) < len(notes):
        return {"vibrato": 0.0}
    depth, rate = np.median(found, axis=0).tolist()
    return {"vibrato": depth, "vibrato_rate": rate}


def fit_texture(notes: list[Sung], imitate: Callable[[dict[str, float]], list[Sung]]) -> dict[str, float]:
    """`imitate` sings the notes with the values that it is given.

    Roughness makes noise and breath makes jitter, so the breath is found again at the end.
    """

    def values(breath: float, roughness: float) -> dict[str, float]:
        # Below 0 a voice is steadier than the usual living one, and above 0 it is hoarse.
        drift = _USUAL_DRIFT + min(roughness, 0)
        return {"breathiness": breath, "hoarseness": max(roughness, 0), "drift": drift}

    def find_breath(roughness: float) -> float:
        def noise(breath: float) -> float:
            return _noise(imitate(values(breath, roughness)))

        return _reach(noise, _noise(notes), 0.0, _MOST_BREATH)

    breath = find_breath(0.0)
    if abs(_roughness(imitate(values(breath, 0.0))) - _roughness(notes)) < _CHANCE:
        return values(breath, 0.0)
    roughness = _reach(
        lambda roughness: _roughness(imitate(values(breath, roughness))),
        _roughness(notes),
        _LEAST_DRIFT - _USUAL_DRIFT,
        _MOST_HOARSENESS,
    )
    return values(find_breath(roughness), roughness)


def _noise(notes: list[Sung]) -> float:
    return float(np.mean([sung.noise_db for sung in notes]))


def _roughness(notes: list[Sung]) -> float:
    measures = np.log([(sung.jitter + _LEAST_JITTER, sung.shimmer + _LEAST_SHIMMER) for sung in notes])
    return float(np.mean(measures @ _WEIGHTS))


def _reach(rising: Callable[[float], float], wanted: float, low: float, high: float) -> float:
    """Where a rising function comes to a value, or the nearer end if it never does."""
    tried = {}
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        tried[middle] = rising(middle)
        low, high = (middle, high) if tried[middle] < wanted else (low, middle)
    if low in tried and high in tried:
        return float(np.interp(wanted, (tried[low], tried[high]), (low, high)))
    return high if low in tried else low
