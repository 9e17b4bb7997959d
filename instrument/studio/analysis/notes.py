"""Finding the held notes in a line of pitch. No tuning is assumed."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.signal import find_peaks

from instrument.studio.analysis.frames import STEP_S, Series, runs
from instrument.studio.analysis.vibrato import Vibrato

_SHORTEST = round(0.08 / STEP_S)
_STRAY = 0.35  # semitones from a note's mean, at which it ends
_SAME = 0.4  # neighbours nearer than this are one note
_LONGEST_BLIP = round(0.12 / STEP_S)
_FASTEST_DRIFT, _SHORTEST_DRIFTING_S = 2.5, 0.2  # semitones a second
_DIP_DB = 10  # between two strokes of one pitch


@dataclass(frozen=True)
class Note:
    """One held note that was found in a line of pitch."""

    start: float
    end: float
    pitch: float
    """The median of its middle half, with vibrato taken out, as a MIDI note number."""
    level: float
    vibrato_rate: float
    """NaN, like the depth, if under a third of the note has vibrato."""
    vibrato_depth: float
    drift: float
    """Semitones by which it rises from its start to its end, at the rate of its middle half."""


def find_notes(vibrato: Vibrato, level: Series) -> list[Note]:
    pitch = vibrato.centre
    is_held = np.isfinite(pitch)
    # A long flat bottom is digital silence, whose prominence scipy would warn about.
    dips = find_peaks(-level, prominence=_DIP_DB, wlen=round(0.4 / STEP_S), plateau_size=(1, _LONGEST_BLIP))
    is_held[dips[0]] = False
    spans: list[slice] = []
    for run in runs(is_held):
        joined: list[slice] = []
        plateaus = [span for span in _plateaus(pitch, run) if span.stop - span.start >= _SHORTEST]
        slopes = [0.0, *(_slope(pitch[span]) for span in plateaus), 0.0]
        for index, span in enumerate(plateaus):
            if _is_slide(span, *slopes[index : index + 3]):
                continue
            if joined and _continues(pitch, joined[-1], span):
                span = slice(joined.pop().start, span.stop)
            joined.append(span)
        spans += joined
    return [_measure(span, vibrato, level) for span in spans]


def _plateaus(pitch: Series, run: slice) -> Iterator[slice]:
    start, total = run.start, 0.0
    for step, value in enumerate(pitch[run].tolist(), run.start):
        if step > start and abs(value - total / (step - start)) > _STRAY:
            yield slice(start, step)
            start, total = step, 0.0
        total += value
    yield slice(start, run.stop)


def _middle(values: Series) -> Series:
    return values[len(values) // 4 : len(values) - len(values) // 4]


def _slope(pitch: Series) -> float:
    """Semitones a second."""
    middle = _middle(pitch)
    steps = np.flatnonzero(np.isfinite(middle))
    return float(np.polyfit(steps, middle[steps], 1)[0] / STEP_S)


def _is_slide(span: slice, before: float, slope: float, after: float) -> bool:
    """A note may drift, but a slide is quick, or goes on as it came."""
    steps = span.stop - span.start
    seconds, middle = steps * STEP_S, (steps - 2 * (steps // 4)) * STEP_S
    if abs(slope) * middle <= max(0.25, 0.4 * middle):
        return False
    goes_on = any(0.6 < other / slope < 1.6 for other in (before, after))
    return goes_on or abs(slope) > _FASTEST_DRIFT or seconds < _SHORTEST_DRIFTING_S


def _continues(pitch: Series, before: slice, after: slice) -> bool:
    is_near = abs(np.median(pitch[before]) - np.median(pitch[after])) < _SAME
    return bool(is_near and after.start - before.stop <= _LONGEST_BLIP)


def _measure(span: slice, vibrato: Vibrato, level: Series) -> Note:
    swings = np.isfinite(vibrato.rate[span])
    rate, depth = (
        float(np.mean(series[span][swings])) if swings.mean() >= 1 / 3 else np.nan
        for series in (vibrato.rate, vibrato.depth)
    )
    pitch, loudness = (float(np.median(_middle(series[span]))) for series in (vibrato.centre, level))
    return Note(
        span.start * STEP_S,
        span.stop * STEP_S,
        pitch,
        loudness,
        rate,
        depth,
        _slope(vibrato.centre[span]) * (span.stop - span.start) * STEP_S,
    )
