"""Telling a struck or plucked sound from a held one."""

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter1d, median_filter
from scipy.signal import find_peaks, welch

from instrument.studio.analysis.frames import STEP_S, Series

_ATTACK = round(0.1 / STEP_S)
_RANGE_DB = 50
_BEAT = round(0.25 / STEP_S)


def is_dying(level: Series) -> bool:
    """Whether a sound is loudest at once, and falls from then on."""
    if len(level) < 2 * _ATTACK or level[:_ATTACK].max() < level.max() - 0.5:
        return False
    crests = np.array([part.max() for part in np.array_split(level, 4)])
    _, second, third, fourth = (crests[0] - crests) / np.clip(len(level) * STEP_S, 0.6, 1)  # less, if brief
    return bool(second > 2 and third > 5 and fourth > max(second + 2, 8))


def find_strike(level: Series) -> slice | None:
    """The steps of the loudest sound, if it is one stroke that is left to ring."""
    peak = int(level.argmax())
    before = np.flatnonzero(level[:peak] < level[peak] - 20)
    start = int(before[-1]) if len(before) else 0
    floor = max(level[peak] - _RANGE_DB, min(np.percentile(level, 5) + 3, level[peak] - 25))
    crests = maximum_filter1d(level[start:], _BEAT)  # which bridge the dips of fast beats
    stop = start + int(np.argmax(np.append(crests, -np.inf) < floor))
    is_alone = level[:start].max(initial=-np.inf) < level[peak] - 12
    is_struck_again = np.any(crests - np.minimum.accumulate(crests) > 6, where=crests > level[peak] - 20)
    return slice(start, stop) if is_alone and not is_struck_again and is_dying(level[start:stop]) else None


def ringing_hz(samples: NDArray[np.float32], rate: int) -> float | None:
    """The lowest strong partial, or None unless a few sharp ones that start together hold the energy."""
    size = min(round(0.25 * rate), len(samples))
    hz, power = welch(samples, rate, nperseg=size, nfft=4 * size)
    is_sharp = (power > 30 * median_filter(power, 161)) & (hz > 40)
    peaks = find_peaks(np.where(is_sharp, power, 0), height=power.max() / 30)[0]
    if not len(peaks) or power[is_sharp].sum() < 0.7 * power.sum():
        return None
    opening = welch(samples[:size], rate, window="boxcar", nperseg=size, nfft=4 * size)[1]
    return float(hz[peaks[0]]) if np.all(opening[peaks] > power[peaks] / 2) else None
