"""Why a recording cannot serve as one note. Each check raises an InputError that names the cause."""

import numpy as np
from numpy.typing import NDArray

from instrument.studio.analysis.frames import STEP_S, Series
from instrument.studio.analysis.notes import find_notes
from instrument.studio.analysis.vibrato import track_vibrato
from userfiles.errors import InputError
from userfiles.units import note_name

FOREGROUND_DB = 20
"""What is further than this under the note is its tail, or the room."""

_SILENT_DB, _HUM_DB = -75, -45
_MAINS_HZ = (50, 60, 100, 120)
_LEAST_PITCHED = 0.15  # of the energy
_WIDEST_DRIFT, _LEAST_STEP = 1.7, 0.85  # semitones
_LEAST_HELD_S = 0.2
_MOST_FLAT = 0.05  # a sine spends 0.014 of its time as near to its crest


def check_length(seconds: float, shortest_s: float) -> None:
    if seconds < shortest_s:
        raise InputError(
            f"this sound is too short: it lasts {np.floor(seconds * 100) / 100:g} s. "
            f"Use a note that is held for {shortest_s:g} s or more."
        )


def check_pitched(pitch: Series, level: Series) -> None:
    power = 10 ** (level / 10)
    if level.max() < _SILENT_DB:
        raise InputError("this sound is all but silent. Check the level that it was recorded at.")
    if power[np.isfinite(pitch)].sum() < _LEAST_PITCHED * power.sum():
        raise InputError(
            "this sound is noise, or out of range: it has no clear pitch from 50 to 2000 Hz. "
            "Record one sung or played note, near the microphone."
        )


def check_hum(f0_hz: float, level: Series) -> None:
    if level.max() < _HUM_DB and np.isclose(f0_hz, _MAINS_HZ, rtol=0.015).any():
        raise InputError("this sound is silent but for mains hum. Check the microphone and its level.")


def check_one_note(pitch: Series, level: Series) -> None:
    """`pitch` is NaN outside the foreground. A scoop into the note, a drift and a vibrato all pass."""
    vibrato = track_vibrato(pitch)
    low, high = np.nanpercentile(vibrato.centre, (12, 88))
    held = [note.pitch for note in find_notes(vibrato, level) if note.end - note.start >= _LEAST_HELD_S]
    if held and np.ptp(held) > _LEAST_STEP and _leaps(vibrato.centre):
        low, high = min(low, *held), max(high, *held)
    elif high - low < _WIDEST_DRIFT or _is_vibrato(pitch):
        return
    raise InputError(
        f"this is a tune or a slide, from {note_name(round(low))} to {note_name(round(high))}, "
        "and one note is needed. Cut one held note out of it."
    )


def _leaps(centre: Series) -> bool:
    """Whether the pitch ever moves from one level to another, as opposed to drifting there."""
    known, size = centre[np.isfinite(centre)], round(_LEAST_HELD_S / STEP_S)
    if len(known) < 2 * size:
        return False
    levels = np.median(np.lib.stride_tricks.sliding_window_view(known, size), axis=1)
    apart = min(2 * size, len(levels) - 1)
    return bool(np.abs(levels[apart:] - levels[:-apart]).max() > _LEAST_STEP)


def _is_vibrato(pitch: Series) -> bool:
    """In a sound too brief for `track_vibrato`: the pitch swings, and its average over a cycle holds."""
    known, cycle = pitch[np.isfinite(pitch)], round(0.18 / STEP_S)
    if not 1.5 * cycle < len(known) < 4 * cycle:
        return False
    return bool(np.ptp(np.convolve(known, np.ones(cycle) / cycle, "valid")) < _LEAST_STEP)


def check_clipping(sound: NDArray[np.float32], rate: int) -> None:
    size = max(round(0.05 * rate), 1)
    blocks = sound[: len(sound) // size * size].reshape(-1, size)
    spread = blocks.std(axis=1)
    loud = blocks[spread >= spread.max(initial=0) / 2].ravel()
    if not len(loud):
        return
    is_full_scale = np.abs(loud).max() > 0.98
    for side in (loud - loud.mean(), loud.mean() - loud):
        is_top = side >= 0.999 * side.max()
        is_flat = np.mean(is_top[:-2] & is_top[1:-1] & is_top[2:]) > _MOST_FLAT
        # Lossy coding and resampling ripple a flat top, but the samples still pile up there.
        # So do a square wave's, which is why this counts only at full scale.
        ceiling = np.percentile(side, 98)
        at, under = np.mean(side > 0.85 * ceiling), np.mean((side > 0.7 * ceiling) & (side <= 0.85 * ceiling))
        if is_flat or (is_full_scale and at > max(4.5 * under, 2 * _MOST_FLAT)):
            raise InputError(
                "this sound is heavily clipped: the tops of its waves are cut flat, which changes its "
                "spectrum. Record it again with less gain."
            )
