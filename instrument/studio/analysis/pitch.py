"""The pitch of one voice or instrument, after Boersma's autocorrelation method (1993).

Each frame offers its best periods, and the cheapest path through them all settles the octave.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from instrument.studio.analysis.frames import STEP_S, Series, frames, runs

LOWEST_HZ, HIGHEST_HZ = 47.0, 2_200.0

_WINDOW_S = 0.064  # three of the longest periods
# A long window blurs vibrato, so higher notes are measured again with a short one.
_SHORT_WINDOW_S, _SHORT_WINDOW_HZ = 0.032, 140.0
_BAND_HZ = (25, 40, 5_000, 7_500)  # rumble and hiss fade out beyond the middle two
_LAG_RATE = 48_000
_CANDIDATES = 8
_VOICED = 0.5  # the correlation at which a pitch is as likely as none
_OCTAVE_BONUS = 0.012  # every multiple of a period fits too, so the shortest must be favoured
_LEAP_COST, _SWITCH_COST = 0.7, 0.4  # for each octave, and for starting or stopping
_QUIET_DB = 50  # below the loudest moment, nothing has a pitch
_SHORTEST_S = 0.05


def track_pitch(sound: NDArray[Any], rate: int, level: Series) -> Series:
    """In Hz, and NaN where there is none. `level` is the sound's `track_level`."""
    hz, strength = _candidates(sound, rate, _WINDOW_S, LOWEST_HZ)
    strength[level < level.max() - _QUIET_DB] = -np.inf
    track = _best_path(hz, strength)

    hz, strength = _candidates(sound, rate, _SHORT_WINDOW_S, _SHORT_WINDOW_HZ)
    distance = np.where(strength > _VOICED, np.abs(hz / track[:, None] - 1), np.inf)
    nearest = np.arange(len(hz)), distance.argmin(axis=1)
    track = np.where(distance[nearest] < 0.03, hz[nearest], track)

    for run in runs(np.isfinite(track)):
        if (run.stop - run.start) * STEP_S < _SHORTEST_S:
            track[run] = np.nan
    return track


def to_notes(hz: Series) -> Series:
    """As fractional MIDI note numbers."""
    return np.asarray(69 + 12 * np.log2(hz / 440))


def _correlations(sound: NDArray[Any], rate: int, seconds: float) -> Iterator[tuple[NDArray[Any], float]]:
    """Each frame's autocorrelation with the window's own divided out, and how many lags make a second."""
    size = fft.next_fast_len(round(1.5 * seconds * rate) + 3, real=True)
    lags = fft.next_fast_len(round(size / rate * _LAG_RATE), real=True)
    band = np.interp(np.arange(size // 2 + 1) * rate / size, _BAND_HZ, (0, 1, 1, 0))
    band = band[: np.flatnonzero(band).max(initial=0) + 1].astype(np.float32)

    def correlate(rows: NDArray[Any], weights: Any) -> NDArray[Any]:
        power = np.abs(fft.rfft(rows, size)[..., : len(band)]) ** 2 * weights
        found = fft.irfft(power, lags)[..., : lags // 4]
        return np.asarray(found / (found[..., :1] + 1e-30))

    for rows in frames(sound, rate, seconds):
        window = np.hanning(rows.shape[1]).astype(np.float32)
        yield correlate(rows * window, band) / correlate(window, 1), rate * lags / size


def _candidates(sound: NDArray[Any], rate: int, seconds: float, lowest_hz: float) -> tuple[Series, Series]:
    """The frequencies and strengths of each frame's best peaks."""
    found_hz, found_strength = [], []
    for correlation, lag_rate in _correlations(sound, rate, seconds):
        correlation = correlation[:, : round(lag_rate / lowest_hz) + 2]
        before, at, after = correlation[:, :-2], correlation[:, 1:-1], correlation[:, 2:]
        # A ripple on the slope that falls from lag 0, as in rumble, is no period.
        has_dipped = np.minimum.accumulate(at, axis=1) < 0.2
        row, column = np.nonzero((at > before) & (at >= after) & (at > 0.2) & has_dipped)
        left, top, right = before[row, column], at[row, column], after[row, column]
        shift = 0.5 * (right - left) / ((top - left) + (top - right))
        height = top + 0.25 * (right - left) * shift
        peak_hz = lag_rate / (column + 1 + shift)
        hz, strength = np.ones(at.shape, np.float32), np.full(at.shape, -np.inf, np.float32)
        hz[row, column] = peak_hz
        strength[row, column] = np.minimum(height, 1 / height) + _OCTAVE_BONUS * np.log2(peak_hz / 440)
        best = np.argpartition(-strength, _CANDIDATES, axis=1)[:, :_CANDIDATES]
        found_hz.append(np.take_along_axis(hz, best, 1))
        found_strength.append(np.take_along_axis(strength, best, 1))
    return np.concatenate(found_hz), np.concatenate(found_strength)


def _best_path(hz: Series, strength: Series) -> Series:
    """Viterbi's search. The last state of each frame is "no pitch"."""
    octaves = np.log2(hz)
    gains = np.pad(strength, ((0, 0), (0, 1)), constant_values=_VOICED)
    states = np.arange(_CANDIDATES + 1)
    costs = np.full((len(states), len(states)), _SWITCH_COST)
    costs[-1, -1] = 0
    came_from = np.zeros(gains.shape, np.uint8)
    score = gains[0].astype(float)
    for frame in range(1, len(hz)):
        costs[:-1, :-1] = _LEAP_COST * np.abs(octaves[frame, :, None] - octaves[frame - 1])
        options = score - costs
        came_from[frame] = best = options.argmax(axis=1)
        score = options[states, best] + gains[frame]
    track, state = np.full(len(hz), np.nan), int(score.argmax())
    for frame in reversed(range(len(hz))):
        # A whistle above the range has no pitch here, and not a false one an octave down.
        if state < _CANDIDATES and hz[frame, state] <= HIGHEST_HZ:
            track[frame] = hz[frame, state]
        state = int(came_from[frame, state])
    return track
