"""Tan's analysis of vibrato: amplitude and frequency are each a principal part plus a modulation."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from instrument.studio.analysis.frames import STEP_S, Series
from instrument.studio.analysis.note import RecordedNote

_RATES_HZ = np.arange(3, 12, 0.01)
_USUAL_HZ = 5.5
_SHORTEST = round(0.3 / STEP_S)
_FADE = round(0.03 / STEP_S)
_PIECE = round(4 / STEP_S)
_LEAST_CENTS, _LEAST_SHARE = 2.0, 0.5  # of a swing, and of the movement that it must explain


@dataclass(frozen=True, eq=False)
class Split:
    """The two parts add up to what was measured."""

    principal: Series
    modulation: Series
    depth: float
    """The mean swing to each side, as a share of the principal part. NaN if there is no vibrato."""


@dataclass(frozen=True, eq=False)
class Modulation:
    """A note's amplitude and frequency, each split into a principal part and a modulation."""

    times: Series
    amplitude: Split
    """RMS, of full scale."""
    frequency: Split
    """In Hz."""
    rate_hz: float
    """NaN if there is no vibrato."""

    @property
    def depth_cents(self) -> float:
        return float(1200 / np.log(2) * self.frequency.depth)


def note_modulation(note: RecordedNote) -> Modulation:
    return split_modulation(note.hz, note.level, [note.steady])


def split_modulation(hz: Series, level: Series, held: Sequence[tuple[float, float]]) -> Modulation:
    """Only the `held` stretches, in seconds, are split: an attack or a change of note is all principal."""
    spans = [slice(round(start / STEP_S), min(round(end / STEP_S), len(hz))) for start, end in held]
    spans = [span for span in spans if span.stop - span.start >= _SHORTEST and np.isfinite(hz[span]).any()]
    amplitude, pitches = 10 ** (level / 20), [_bridged(hz[span]) for span in spans]
    rate, depths = _find_rate(pitches), [np.nan, np.nan]
    if np.isfinite(rate):
        depths = [_swing(pieces, rate)[0] for pieces in ([amplitude[span] for span in spans], pitches)]
    cycle = round(1 / np.nan_to_num(rate, nan=_USUAL_HZ) / STEP_S)
    times = np.arange(len(hz), dtype=np.float64) * STEP_S
    return Modulation(
        times, _split(amplitude, spans, cycle, depths[0]), _split(hz, spans, cycle, depths[1]), rate
    )


def _bridged(values: Series) -> Series:
    known = np.flatnonzero(np.isfinite(values))
    return np.interp(np.arange(len(values)), known, values[known])


def _split(values: Series, spans: list[slice], cycle: int, depth: float) -> Split:
    """The principal part is the mean over one cycle, taken twice where there is room."""
    modulation = np.zeros(len(values))
    for span in spans:
        piece = smooth = _bridged(values[span])
        for _ in range(2 if len(piece) > 3 * cycle else 1):
            smooth = np.convolve(smooth, np.ones(cycle) / cycle, "valid")
        steps = np.arange(len(piece))
        principal = np.interp(steps, np.arange(len(smooth)) + (len(piece) - len(smooth)) / 2, smooth)
        modulation[span] = (piece - principal) * np.minimum(np.minimum(steps, steps[::-1]) / _FADE, 1)
    return Split(values - modulation, modulation, depth)


def _find_rate(pitches: list[Series]) -> float:
    """The frequency of the sinusoid that explains most of the pitch's movement."""
    explained = np.zeros(len(_RATES_HZ))
    for pitch in pitches:
        for piece in np.array_split(np.log(pitch), len(pitch) // _PIECE + 1):
            explained += _sinusoids(piece, _RATES_HZ)[1]
    best = int(explained.argmax())
    if best in (0, len(_RATES_HZ) - 1):
        return np.nan
    depth, share = _swing(pitches, _RATES_HZ[best])
    is_vibrato = 1200 * np.log2(1 + depth) >= _LEAST_CENTS and share >= _LEAST_SHARE
    return float(_RATES_HZ[best]) if is_vibrato else np.nan


def _swing(pieces: list[Series], rate: float) -> tuple[float, float]:
    """The mean depth and the share explained, two cycles at a time, so that the rate may wander."""
    depths, explained, total = [], 0.0, 1e-30
    for piece in pieces:
        for part in np.array_split(piece, max(int(len(piece) * STEP_S * rate / 2), 1)):
            depth, energy, whole = _sinusoids(part / part.mean(), np.array([rate]))
            depths.append(depth[0])
            explained, total = explained + energy[0], total + whole
    return float(np.mean(depths)), explained / total


def _sinusoids(values: Series, rates: Series) -> tuple[Series, Series, float]:
    """Least squares beside a straight line: each rate's amplitude and energy, and the energy to explain."""
    times = (np.arange(len(values)) - (len(values) - 1) / 2) * STEP_S
    line = np.linalg.qr(np.vander(times, 2))[0]
    rest = values - line @ (line.T @ values)
    squares, energy = np.zeros(len(rates)), np.zeros(len(rates))
    for wave in (np.cos, np.sin):  # about the middle they are orthogonal, so each is fitted alone
        waves = wave(2 * np.pi * rates[:, None] * times)
        waves -= waves @ line @ line.T
        weights = waves @ rest / np.sum(waves**2, axis=1)
        squares, energy = squares + weights**2, energy + weights * (waves @ rest)
    return np.sqrt(squares), energy, float(rest @ rest)
