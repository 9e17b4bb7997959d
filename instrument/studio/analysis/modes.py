"""A struck note as a sum of decaying sinusoids.

Each peak of the spectrum is shifted down to 0 Hz and thinned to a few hundred samples. The matrix pencil
method (Hua and Sarkar, 1990) then parts the modes in it, however close they are.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage, optimize, signal

from instrument.studio.analysis.frames import Series
from instrument.studio.analysis.note import RecordedNote
from instrument.voice.sources.partial_frames import MOST_PARTIALS

Phasors = NDArray[np.complex128]

_MOST_PEAKS, _MOST_IN_A_PEAK = 48, 3
_RANGE_DB = 60
_HOPS = 6  # to a window
_MOST_HOPS = 1_000
_EXACT = 0.02  # the misfit under which a peak is made of pure modes
_SLOWEST_DECAY_S = 30.0


@dataclass(frozen=True)
class Mode:
    hz: float
    amplitude: float
    """At the stroke."""
    decay_s: float
    """The time in which it falls by 60 dB."""


_NEPERS = np.log(1_000)  # in 60 dB


def fit_modes(note: RecordedNote) -> list[Mode]:
    """From the lowest up. Two that are close together make a beat, or a decay in two stages."""
    window = signal.get_window("nuttall", round(np.clip(8 / note.f0_hz, 0.05, 0.12) * note.rate))
    hop = len(window) // _HOPS
    rows = np.lib.stride_tricks.sliding_window_view(note.samples, len(window))[::hop][:_MOST_HOPS]
    inside, times = np.arange(len(window)) / note.rate, np.arange(len(rows)) * hop / note.rate
    peaks, window = _peaks(note, 2.5 * note.rate / len(window)), window / window.sum()
    shifted = 2 * rows @ (window[:, None] * np.exp(-2j * np.pi * inside[:, None] * peaks))
    modes = []
    for hz, band in zip(peaks, shifted.T * np.exp(-2j * np.pi * peaks[:, None] * times), strict=True):
        poles, sizes = _part(band, times)
        for pole, size in zip(poles, sizes, strict=True):
            found, gain = hz + pole.imag / (2 * np.pi), abs(window @ np.exp(pole * inside))
            # One that leaks in from another peak is measured there.
            if peaks[np.abs(peaks - found).argmin()] == hz and gain > 0.05 and found > 0:
                decay_s = _NEPERS / max(-pole.real, _NEPERS / _SLOWEST_DECAY_S)
                modes.append(Mode(float(found), float(size / gain), float(decay_s)))
    modes.sort(key=lambda mode: -mode.amplitude)
    heard = [mode for mode in modes if mode.amplitude > modes[0].amplitude * 10 ** (-_RANGE_DB / 20)]
    return sorted(heard[:MOST_PARTIALS], key=lambda mode: mode.hz)


def _peaks(note: RecordedNote, apart_hz: float) -> Series:
    """A brief look finds the modes that die quickly, and a long one those that are faint."""
    bins = np.fft.rfftfreq(2 * note.rate, 1 / note.rate)
    heights = np.zeros(len(bins))
    for seconds in (0.15, 0.8):
        piece = note.samples[: round(seconds * note.rate)]
        window = signal.get_window("blackman", len(piece))
        size = np.abs(np.fft.rfft(piece * window, 2 * note.rate)) / window.sum()
        floor = np.interp(bins, bins[::8], ndimage.median_filter(size[::8], 61, mode="mirror"))
        is_clear = (size > 5 * floor) | (size == size.max())
        heights = np.maximum(heights, np.where(is_clear, size, 0))
    lowest = heights.max() * 10 ** (-(_RANGE_DB + 5) / 20)
    found = signal.find_peaks(heights * (bins > 20), height=lowest, distance=apart_hz / bins[1])[0]
    return np.asarray(bins[found[np.argsort(-heights[found])[:_MOST_PEAKS]]], float)


def _part(band: Phasors, times: Series) -> tuple[Phasors, Series]:
    """The poles and amplitudes of the modes in one peak."""
    rows = np.lib.stride_tricks.sliding_window_view(band, min(len(band) // 2, 100) + 1)
    vectors = np.linalg.eigh(rows.T @ rows.conj())[1][:, ::-1]
    guesses = []
    for count in range(1, min(_MOST_IN_A_PEAK, len(vectors) - 1) + 1):
        steps = np.linalg.eigvals(np.linalg.pinv(vectors[:-1, :count]) @ vectors[1:, :count])
        poles = np.log(steps + 1e-30) / times[1]
        poles = np.minimum(poles.real, 0) + 1j * poles.imag
        waves = np.exp(times[:, None] * poles)
        weights = np.linalg.lstsq(waves, band)[0]
        is_exact = np.linalg.norm(waves @ weights - band) < _EXACT * np.linalg.norm(band)
        # Modes are played in phase, so a fit that needs them to cancel would be far too loud.
        if is_exact and np.linalg.norm(waves @ np.abs(weights)) < 2 * np.linalg.norm(band):
            return poles, np.abs(weights)
        guesses.append((poles, np.minimum(np.abs(weights), np.abs(band).max())))
    fits = [_fit_envelope(np.abs(band), times, *guess) for guess in guesses]
    # One more mode must earn its place.
    return min(fits, key=lambda fit: fit[0] * 1.3 ** len(fit[1]))[1:]


def _fit_envelope(
    size: Series, times: Series, poles: Phasors, sizes: Series
) -> tuple[float, Phasors, Series]:
    """For a real string, whose modes are not pure: the misfit, poles and amplitudes that follow its level."""
    top, count = size.max(), len(poles)
    strongest = np.argmax(sizes**2 / (1 - poles.real))
    root = np.sqrt(size / top + 1e-4)  # so that the tail counts, and the noise under it does not

    def misfit(values: Series) -> Series:
        amplitudes, decays, turns = values.reshape(3, count)
        level = np.abs(np.exp(times[:, None] * (1j * turns - decays)) @ amplitudes)
        return np.append(np.sqrt(level + 1e-4) - root, 0.1 * (turns - poles.imag)[strongest])

    reach = np.pi / times[1] + 1
    low = np.repeat([0, _NEPERS / _SLOWEST_DECAY_S, -reach], count)
    high = np.repeat([2, 0.5 / times[1], reach], count)
    start = np.clip(np.concatenate([sizes / top, -poles.real, poles.imag]), low + 1e-6, high - 1e-6)
    best = optimize.least_squares(misfit, start, bounds=(low, high), x_scale="jac", max_nfev=25, ftol=1e-3)
    amplitudes, decays, turns = best.x.reshape(3, count)
    return best.cost, 1j * turns - decays, amplitudes * top
