"""From frames that were fitted to a note, to a timbre that can be held at any pitch."""

import numpy as np
from scipy.ndimage import gaussian_filter1d

from instrument.patch.timbres.frames import partial_frames
from instrument.patch.timbres.timbre import USUAL_FRAME_S, Timbre
from instrument.studio.analysis.frames import STEP_S, Series
from instrument.studio.analysis.harmonics import HarmonicFrames
from instrument.studio.analysis.modulation import Modulation, note_modulation
from instrument.studio.analysis.note import RecordedNote
from instrument.voice.dimensions import DIMENSIONS

_DRIFT = 0.1  # the frames move by themselves
_WINDOW_SPREAD = 0.36  # in frames: the standard deviation of a frame's Hann window
_LONGEST_LOOP_S, _LATEST_LOOP_S = 0.75, 1.5
_LEVEL_RANGE_DB = 0.4
_COLOUR_RANGE = 0.06  # relative spectral error against the loop's mean
_QUIETEST_DB = -3  # against the middle level of the steady part


def fitted_timbre(
    model: str, values: Series, frames: HarmonicFrames, note: RecordedNote, noise: Series | None = None
) -> Timbre:
    """The vibrato is taken out of the frames, and becomes a resting value."""
    frame_s = float(frames.times[1] - frames.times[0]) if len(frames.times) > 1 else USUAL_FRAME_S
    modulation = note_modulation(note)
    smooth = gaussian_filter1d(tremolo(modulation), _WINDOW_SPREAD * frame_s / STEP_S)
    gain = 1 / np.interp(frames.times, modulation.times, smooth)[:, None]
    values, noise = values.astype(float), None if noise is None else noise * gain
    amplitudes = values if model == "additive" else values[..., 0]
    amplitudes *= gain
    played = partial_frames(Timbre(model, values, frame_s, (0, len(values) - 1))).amplitudes
    loop = None if note.is_struck else choose_loop(played, frames.steady, frame_s)
    if note.is_struck:  # it ends on a silent frame, and so is not held
        values = np.concatenate([values, values[-1:]])
        (values if model == "additive" else values[..., 0])[-1] = 0
        noise = None if noise is None else np.pad(noise, ((0, 1), (0, 0)))
    about = f"Fitted to {note.name} ({model})"
    return Timbre(model, values, frame_s, loop, noise, resting=_resting(modulation), about=about)


def tremolo(modulation: Modulation) -> Series:
    """The amplitude over its principal part."""
    split = modulation.amplitude
    return np.clip(1 + split.modulation / np.maximum(split.principal, 1e-9), 0.2, 5)


def choose_loop(amplitudes: Series, steady: slice, frame_s: float) -> tuple[int, int]:
    """The longest stretch, early in the steady part, whose level and colour move too little to pulse."""
    start, stop, _ = steady.indices(len(amplitudes))
    strengths = np.linalg.norm(amplitudes, axis=1) + 1e-12
    levels, colours = 20 * np.log10(strengths), amplitudes / strengths[:, None]
    is_loud = levels[start:stop] >= np.median(levels[start:stop]) + _QUIETEST_DB
    firsts = start + np.flatnonzero(is_loud)
    firsts = firsts[firsts <= firsts[0] + _LATEST_LOOP_S / frame_s]
    usual = np.median(colours[start:stop], axis=0)

    def is_still(part: slice) -> bool:
        spread = np.linalg.norm(colours[part] - colours[part].mean(axis=0), axis=1).max()
        return bool(np.ptp(levels[part]) <= _LEVEL_RANGE_DB and spread <= _COLOUR_RANGE)

    # Under a quarter of a second, a loop would be heard as a flutter: one frame is better.
    for length in range(round(_LONGEST_LOOP_S / frame_s), round(0.25 / frame_s) - 1, -1):
        still = [
            first for first in firsts if first + length < stop and is_still(slice(first, first + length + 1))
        ]
        if still:
            first = min(still, key=lambda first: np.linalg.norm(colours[first:][:length] - usual))
            return int(first), int(first + length)
    first = int(firsts[np.linalg.norm(colours[firsts] - usual, axis=1).argmin()])
    return first, first


def _resting(modulation: Modulation) -> dict[str, float | str]:
    if np.isnan(modulation.rate_hz):
        return {"vibrato": 0.0, "drift": _DRIFT}
    depth = min(modulation.depth_cents / 100, DIMENSIONS["vibrato"].high)
    return {"vibrato": depth, "vibrato_rate": modulation.rate_hz, "drift": _DRIFT}
