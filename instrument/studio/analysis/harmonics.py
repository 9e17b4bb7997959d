"""A note's harmonics and the noise between them, frame by frame.

The sound is first resampled to a fixed number of samples in each period. That takes the vibrato out, so
that even a high harmonic is one sharp line, and falls on a bin of a window of whole periods.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import fft, ndimage, signal

from instrument.studio.analysis.frames import STEP_S, Series
from instrument.studio.analysis.note import RecordedNote
from instrument.voice.sources.partial_frames import MOST_PARTIALS, NOISE_BANDS_HZ

_FEWEST_PERIODS = 4  # a Hann window then leaves one bin free between harmonics
_OVERSAMPLING = 2
_GUIDES = 8  # the harmonics whose phases correct the pitch
_GUIDE_S = 0.008


@dataclass(frozen=True, eq=False)
class HarmonicFrames:
    """A note's frequency, harmonics and noise in each frame."""

    times: Series
    """The middle of each frame, from 0."""
    f0_hz: Series
    amplitudes: Series
    """Frames × harmonics, from the first: the peak amplitude of each."""
    noise: Series
    """Frames × `NOISE_BANDS_HZ`: the RMS of each."""
    steady: slice


def harmonic_frames(
    note: RecordedNote, frame_s: float = 1 / 32, top_hz: float = 20_000, most: int = MOST_PARTIALS
) -> HarmonicFrames:
    """A frame is a Hann window that overlaps its neighbours by half, or is four periods long."""
    waves = _Periods(note)
    times = np.arange(int(note.seconds / frame_s) + 1, dtype=np.float64) * frame_s
    periods = max(round(2 * frame_s * note.f0_hz), _FEWEST_PERIODS)
    power = np.abs(waves.spectra(waves.turns_at(times), periods)) ** 2
    starts, ends = np.maximum(times - frame_s / 2, 0), np.minimum(times + frame_s / 2, note.seconds)
    f0_hz = (waves.turns_at(ends) - waves.turns_at(starts)) / (ends - starts)

    # Frames × harmonics (from 0) × the bins around each.
    half, width = periods // 2, min(periods // 4, 3)
    count = (power.shape[1] + half) // periods
    cells = np.pad(power, ((0, 0), (half, 0)))[:, : count * periods].reshape(len(times), count, periods)
    is_line = np.abs(np.arange(periods) - half) <= width
    between = cells[:, 1:, ~is_line]
    # The median ignores the skirts of a line that swells. For noise it is ln 2 of the mean.
    floor = np.median(between, axis=2) / np.log(2) if between.shape[2] > 4 else between.mean(axis=2)
    lines = cells[:, 1:, is_line].sum(axis=2)
    amplitudes = np.sqrt(2 * np.maximum(lines - is_line.sum() * floor, lines / 4))

    kept = int(np.clip(min(top_hz, 0.475 * note.rate) / note.f0_hz, 1, min(most, count - 1)))
    first, last = (int(np.abs(times - time).argmin()) for time in note.steady)
    noise = np.sqrt(periods * floor @ _band_shares(note.f0_hz, count - 1))
    return HarmonicFrames(times, f0_hz, amplitudes[:, :kept], noise, slice(first, last + 1))


def _band_shares(f0_hz: float, harmonics: int) -> Series:
    """Harmonics × bands: how much of the stretch around each harmonic lies in each band."""
    middles, bands = f0_hz * np.arange(1, harmonics + 1)[:, None], np.array(NOISE_BANDS_HZ)
    low, high = (
        np.maximum(middles - f0_hz / 2, bands / 2**0.5),
        np.minimum(middles + f0_hz / 2, bands * 2**0.5),
    )
    return np.asarray(np.maximum(high - low, 0) / f0_hz)


class _Periods:
    """A note, with time counted in its own periods."""

    def __init__(self, note: RecordedNote) -> None:
        self._rate = note.rate * _OVERSAMPLING
        dense = signal.resample_poly(note.samples, _OVERSAMPLING, 1, window=("kaiser", 7.0))
        self._spline = ndimage.spline_filter1d(dense, mode="mirror")
        self._size = fft.next_fast_len(int(note.rate / min(note.hz.min(), note.f0_hz)) + 2, real=True)
        self._times = np.arange(0, note.seconds + STEP_S, STEP_S / 5)
        hz = np.interp(self._times, np.arange(len(note.hz)) * STEP_S, note.hz)
        self._turns = np.append(0, np.cumsum(hz[1:] + hz[:-1]) * STEP_S / 10)
        self._resample()
        self._follow_phases(note.f0_hz)
        self._resample()

    def turns_at(self, times: Series) -> Series:
        return np.interp(times, self._times, self._turns)

    def spectra(self, turns: Series, periods: int) -> NDArray[np.complex64]:
        """Of windows centred on `turns`. The squares of the bins add up to the mean square."""
        size = periods * self._size
        window = signal.get_window("hann", size).astype(np.float32)
        padded = np.pad(self._even, (size // 2, size))
        rows = np.lib.stride_tricks.sliding_window_view(padded, size)[np.rint(turns * self._size).astype(int)]
        return np.asarray(fft.rfft(rows * window) * float(np.sqrt(2 / size / np.sum(window**2))))

    def _resample(self) -> None:
        turns = np.arange(int(self._turns[-1] * self._size)) / self._size
        places = np.interp(turns, self._turns, self._times) * self._rate
        self._even = ndimage.map_coordinates(self._spline, [places], np.float32, prefilter=False)

    def _follow_phases(self, f0_hz: float) -> None:
        """The pitch track lags a vibrato a little. The drift of the low harmonics' phases says how much."""
        turns = np.arange(0, self._turns[-1], max(round(_GUIDE_S * f0_hz), 1))
        lines = self.spectra(turns, 3)[:, 3 : 3 * _GUIDES + 1 : 3]
        numbers, moves = np.arange(1, lines.shape[1] + 1), lines[1:] * lines[:-1].conj()
        drift = (np.abs(moves) * np.angle(moves)) @ numbers / (np.abs(moves) @ numbers**2 + 1e-30)
        self._turns = self._turns + np.interp(
            self._turns, turns, np.append(0, np.cumsum(drift)) / (2 * np.pi)
        )
