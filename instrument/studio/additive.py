"""The additive model: a note's own harmonics, and the noise that is left between them."""

from dataclasses import replace

import numpy as np
from scipy.optimize import nnls

from instrument.patch.timbres.timbre import Timbre
from instrument.studio.analysis.frames import Series
from instrument.studio.analysis.harmonics import HarmonicFrames
from instrument.studio.analysis.note import RecordedNote
from instrument.studio.fitted_timbre import fitted_timbre
from instrument.voice.sources.partial_frames import NOISE_BANDS_HZ

_BLUR = 0.3  # in frames squared: the variance of a frame's window, and of the straight lines between frames
_BAND_WIDTH = 0.9  # of its centre, for each of the two resonators that make a band in the engine


def fit_additive(frames: HarmonicFrames, note: RecordedNote) -> Timbre:
    timbre = fitted_timbre("additive", frames.amplitudes, frames, note, _band_levels(frames.noise))
    return replace(timbre, values=_sharpened(timbre.values))


def _sharpened(amplitudes: Series) -> Series:
    """Measuring and playing both smooth a harmonic's movement. This undoes it, to second order."""
    bend = np.diff(np.pad(amplitudes, ((1, 1), (0, 0)), "edge"), 2, axis=0)
    return np.asarray(np.maximum(amplitudes - _BLUR / 2 * bend, amplitudes / 2))


def _band_levels(noise: Series) -> Series:
    """Each band spills into its neighbours, so they are solved together for the power in each octave."""
    centres = np.array(NOISE_BANDS_HZ, float)
    hz = np.arange(5.0, 24_000, 5)[:, None]
    power = (1 + ((hz / centres - centres / hz) / _BAND_WIDTH) ** 2) ** -2
    spill = (np.abs(np.log2(hz / centres)) < 0.5).T @ (power / power.sum(axis=0))
    levels = np.zeros(noise.shape)
    for frame, wanted in enumerate(noise**2):
        if wanted.any():
            weights = 1 / (wanted + 0.01 * wanted.max())  # so that a faint octave counts too
            powers = nnls(spill * weights[:, None], wanted * weights)[0]
            levels[frame] = np.sqrt(powers * wanted.sum() / powers.sum())
    return levels
