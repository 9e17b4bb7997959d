"""Vibrato: regular swings of pitch, and the line that they swing about."""

from dataclasses import dataclass

import numpy as np
from scipy.signal import find_peaks, savgol_filter

from instrument.studio.analysis.frames import STEP_S, Series, runs

_SLOWEST_HZ, _FASTEST_HZ = 2.8, 13.0
_NARROWEST, _WIDEST = 0.08, 6.0  # semitones from crest to trough
_SMOOTHING = 11  # steps
_FEWEST_SWINGS = 3


@dataclass(frozen=True)
class Vibrato:
    """The rate and depth of vibrato at each moment of a sound."""

    rate: Series
    """In Hz, and NaN where there is no vibrato."""
    depth: Series
    """In cents to each side, and NaN where there is no vibrato."""
    centre: Series
    """The pitch with its vibrato taken out."""


def track_vibrato(pitch: Series) -> Vibrato:
    """`pitch` is in MIDI note numbers, with NaN where there is none."""
    vibrato = Vibrato(np.full(len(pitch), np.nan), np.full(len(pitch), np.nan), pitch.copy())
    for run in runs(np.isfinite(pitch)):
        if run.stop - run.start > _SMOOTHING:
            _fill(Vibrato(vibrato.rate[run], vibrato.depth[run], vibrato.centre[run]), pitch[run])
    return vibrato


def _fill(vibrato: Vibrato, pitch: Series) -> None:
    smooth = savgol_filter(pitch, _SMOOTHING, 2)
    reach = round(2 / _SLOWEST_HZ / STEP_S)
    flat = 1, reach // 4  # a longer plateau is no turn, and scipy would warn about it
    peaks = (find_peaks(s * smooth, prominence=_NARROWEST, wlen=reach, plateau_size=flat) for s in (1, -1))
    turns = np.sort(np.concatenate([steps for steps, _ in peaks]))
    if len(turns) <= _FEWEST_SWINGS:
        return
    # A swing runs from one turn to the next: half a cycle.
    seconds, moves = np.diff(turns) * STEP_S, np.diff(smooth[turns])
    widths, middles = np.abs(moves), smooth[turns[:-1]] + moves / 2
    fits = (seconds >= 0.5 / _FASTEST_HZ) & (seconds <= 0.5 / _SLOWEST_HZ)
    fits &= (widths >= _NARROWEST) & (widths <= _WIDEST)
    pairs = fits[:-1] & fits[1:] & (moves[:-1] * moves[1:] < 0) & _alike(seconds, 1.8) & _alike(widths, 1.8)
    for chain in runs(pairs):
        swings = np.arange(chain.start, chain.stop + 1)
        # Small wobbles line up by chance, so they must keep it up for longer.
        if len(swings) < _FEWEST_SWINGS * (1 if np.median(widths[swings]) > 0.4 else 2):
            continue
        times = np.array([_crossing(smooth, turns[i], turns[i + 1], middles[i]) for i in swings])
        first, last = turns[swings[0]], turns[swings[-1] + 1]
        steps = np.arange(first, last + 1)
        vibrato.rate[steps] = np.interp(steps, times[1:-1], 1 / ((times[2:] - times[:-2]) * STEP_S))
        vibrato.depth[steps] = np.interp(steps, times, 50 * widths[swings])
        # The swings into and out of the chain are vibrato too, as far as they stay within its width.
        margin = round(1.5 * (last - first) / len(swings))
        steps = np.arange(max(first - margin, 0), min(last + margin, len(pitch)))
        centre = np.interp(steps, times, middles[swings])
        is_within = np.abs(smooth[steps] - centre) <= 0.65 * np.interp(steps, times, widths[swings])
        is_free = np.isnan(vibrato.rate[steps]) | (steps >= first)
        for part in runs(is_within & is_free | (steps >= first) & (steps <= last)):
            if steps[part.start] <= first <= steps[part.stop - 1]:
                vibrato.centre[steps[part]] = centre[part]


def _alike(values: Series, ratio: float) -> np.ndarray:
    return np.asarray((values[1:] < ratio * values[:-1]) & (values[:-1] < ratio * values[1:]))


def _crossing(pitch: Series, start: int, stop: int, middle: float) -> float:
    """When a swing passes its middle, which is sharper in time than its turns are."""
    rising = (pitch[start : stop + 1] - middle) * np.sign(pitch[stop] - pitch[start])
    return float(np.interp(0, np.maximum.accumulate(rising), np.arange(start, stop + 1)))
