"""Turns a timbre of any model into the partials that the engine plays."""

import numpy as np
from numpy.typing import NDArray

from instrument.patch.timbres.operators import spectrum
from instrument.patch.timbres.timbre import Timbre
from instrument.voice.sources.partial_frames import MOST_PARTIALS, PartialFrames
from userfiles.units import to_hz

_FAINTEST = 10 ** (-90 / 20)  # against the loudest partial
_FRAMES_AT_ONCE = 16
_RING_FRAME_S = 1 / 128
_LONGEST_RING_S = 30.0
_RING_DB = 80


def partial_frames(timbre: Timbre) -> PartialFrames:
    """Its loudest value is 1, since the engine sets the level."""
    if timbre.model == "resonance":
        return _ringing(timbre)
    amplitudes = timbre.values if timbre.model == "additive" else _spectra(timbre)
    noise = np.zeros((len(amplitudes), 1)) if timbre.noise is None else timbre.noise
    peak = max(np.abs(amplitudes).max(), noise.max(), 1e-300)
    amplitudes, noise = amplitudes / peak, noise / peak
    count = 1 + np.flatnonzero(np.abs(amplitudes).max(axis=0) > _FAINTEST).max(initial=0)
    first, last = timbre.loop or (len(amplitudes) - 1,) * 2
    is_held = max(np.abs(amplitudes[first : last + 1]).max(), noise[first : last + 1].max()) > _FAINTEST
    if not is_held:
        amplitudes[first:], noise[first:] = 0, 0
    return PartialFrames(
        np.arange(1.0, count + 1),
        amplitudes[:, :count],
        timbre.frame_s,
        (first, last) if is_held else None,
        noise if noise.any() else None,
    )


def _spectra(timbre: Timbre) -> NDArray[np.float64]:
    operators, order = np.unique(timbre.values, axis=0, return_inverse=True)
    batches = np.array_split(operators, -(-len(operators) // _FRAMES_AT_ONCE))
    spectra = np.vstack([spectrum(timbre.model, batch, MOST_PARTIALS) for batch in batches])[order.ravel()]
    spectra[np.abs(spectra) < 1e-9 * np.abs(timbre.values[..., 0]).max(axis=1)[:, None]] = 0  # rounding error
    return np.asarray(np.abs(spectra))  # a harmonic that changed sign between frames would dip to silence


def _ringing(timbre: Timbre) -> PartialFrames:
    modes = timbre.values[np.argsort(timbre.values[:, 0])]
    hertz, amplitudes, decays = modes.T
    seconds = min(decays.max() * _RING_DB / 60, _LONGEST_RING_S)
    times = np.arange(0, seconds + _RING_FRAME_S, _RING_FRAME_S)[:, None]
    fade = np.minimum((_LONGEST_RING_S - times).clip(0), 1)  # a mode that rings longer is not cut off
    frames = amplitudes / max(np.abs(amplitudes).max(), 1e-300) * 10 ** (-3 * times / decays) * fade
    frames[np.abs(frames) < 1e-9] = 0  # denormals are slow
    return PartialFrames(hertz / to_hz(timbre.pitch), frames, _RING_FRAME_S, None)
