"""The one note of a recording, without the silence, room noise and breaths around it."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from instrument.studio.analysis import faults
from instrument.studio.analysis.frames import STEP_S, Series, runs
from instrument.studio.analysis.level import track_level
from instrument.studio.analysis.pitch import to_notes, track_pitch
from instrument.studio.analysis.strike import find_strike, is_dying, ringing_hz
from userfiles.errors import InputError
from userfiles.sounds import read_sound
from userfiles.units import to_hz, to_note

_LONGEST_S = 120.0
_HIGHEST_RATE = 48_000
_NEAR = 4.0  # semitones from the note's pitch, which the widest vibrato stays within
_LONGEST_GAP = round(0.15 / STEP_S)
_UNPITCHED_EDGE = round(0.04 / STEP_S)  # an attack starts before its pitch can be told
_HELD_RANGE_DB, _ATTACK_DB, _STEADY_DB = 30, 20, 3
_SETTLING_S = 0.06
_RIGID = 0.1  # semitones: nothing bends the pitch of what was struck


@dataclass(frozen=True, eq=False)
class RecordedNote:
    """The samples of one recorded note, with its frequency and its steady part."""

    name: str
    samples: NDArray[np.float32]
    rate: int
    f0_hz: float
    steady: tuple[float, float]
    """From the end of the attack to the start of the release, in seconds into `samples`."""
    is_struck: bool

    @property
    def seconds(self) -> float:
        return len(self.samples) / self.rate

    @cached_property
    def level(self) -> Series:
        return track_level(self.samples, self.rate)

    @cached_property
    def hz(self) -> Series:
        """The pitch at every step, with gaps and slips of an octave bridged."""
        hz = track_pitch(self.samples, self.rate, self.level)
        known = np.flatnonzero(np.abs(to_notes(hz) - to_note(self.f0_hz)) < _NEAR)
        return np.interp(np.arange(len(hz)), known, hz[known]) if len(known) else np.full(len(hz), self.f0_hz)


def read_note(path: Path, shortest_s: float = 0.25) -> RecordedNote:
    sound = read_sound(path, _LONGEST_S)
    rate = min(sound.rate, _HIGHEST_RATE)
    try:
        faults.check_length(len(sound.samples) / sound.rate, shortest_s)
        note = _find_note(path.name, sound.at_rate(rate), rate, shortest_s)
        faults.check_clipping(sound.samples, sound.rate)
    except InputError as error:
        raise error.at(str(path)) from None
    return note


def _find_note(name: str, sound: NDArray[np.float32], rate: int, shortest_s: float) -> RecordedNote:
    level = track_level(sound, rate)
    pitch = to_notes(track_pitch(sound, rate, level))
    try:
        span, f0_hz, is_struck = _pitched_span(pitch, level)
    except InputError:
        # A bell or a bar has no one period, and is a note all the same.
        strike = find_strike(level)
        ringing = strike and ringing_hz(_cut(sound, rate, strike, is_struck=True), rate)
        if not strike or not ringing:
            raise
        span, f0_hz, is_struck = strike, ringing, True
    samples = _cut(sound, rate, span, is_struck)
    faults.check_hum(f0_hz, level[span])
    faults.check_length(len(samples) / rate, shortest_s)
    return RecordedNote(name, samples, rate, f0_hz, steady_part(track_level(samples, rate)), is_struck)


def _pitched_span(pitch: Series, level: Series) -> tuple[slice, float, bool]:
    """The note's steps, its frequency, and whether it was struck."""
    faults.check_pitched(pitch, level)
    top = level[np.isfinite(pitch)].max()
    loud = np.where(level > top - faults.FOREGROUND_DB, pitch, np.nan)
    faults.check_one_note(loud, level)
    middle = float(np.nanmedian(loud))
    is_note = np.abs(pitch - middle) < _NEAR
    span = _strongest(is_note, level)
    is_struck = bool(np.nanmedian(np.abs(loud - middle)) < _RIGID) and is_dying(level[span])
    if not is_struck:
        span = _strongest(is_note & (level > top - _HELD_RANGE_DB), level)
    # The mean of the middle of the range: under a vibrato the median is ill defined.
    held = loud[span][is_note[span] & np.isfinite(loud[span])]
    centre = np.clip(held, *np.percentile(held, (10, 90))).mean() if len(held) else middle
    return slice(max(span.start - _UNPITCHED_EDGE, 0), span.stop + _UNPITCHED_EDGE), to_hz(centre), is_struck


def _strongest(flags: NDArray[np.bool_], level: Series) -> slice:
    """The stretch with the most energy. A brief gap does not end one, but a fresh attack does."""
    ahead = np.append(level, np.repeat(level[-1], _UNPITCHED_EDGE))[_UNPITCHED_EDGE:]
    is_before_attack = (ahead > level + _ATTACK_DB) & (ahead > level.max() - _ATTACK_DB)
    is_before_attack[: np.argmax(flags & (level > level.max() - _ATTACK_DB))] = False
    joined: list[slice] = []
    for run in runs(flags & ~is_before_attack):
        is_close = joined and run.start - joined[-1].stop <= _LONGEST_GAP
        is_close = is_close and not is_before_attack[joined[-1].stop : run.start].any()
        joined.append(slice(joined.pop().start, run.stop) if is_close else run)
    return max(joined, key=lambda run: np.sum(10 ** (level[run] / 10)), default=slice(0, len(flags)))


def _cut(sound: NDArray[np.float32], rate: int, span: slice, is_struck: bool) -> NDArray[np.float32]:
    """From the first to the last sample that stands out of what surrounds the span."""
    start, stop = (round(step * STEP_S * rate) for step in (span.start, span.stop))
    offset, beside = sound[start:stop].mean(), round(0.05 * rate)
    piece = sound[start:stop] - offset
    size = np.abs(piece)

    def lead_in(sizes: NDArray[np.float32], around: NDArray[np.float32]) -> int:
        """A loud breath may hide the unpitched edge, but takes nothing of what has a pitch."""
        least = 0.03 * size.max()
        floor = np.clip(1.3 * np.abs(around - offset).max(initial=0), least, 0.2 * size.max())
        edge = round(_UNPITCHED_EDGE * STEP_S * rate)
        return max(int(np.argmax(sizes >= least)), min(int(np.argmax(sizes >= floor)), edge))

    first = lead_in(size, sound[max(start - beside, 0) : start])
    last = len(piece) - (0 if is_struck else lead_in(size[::-1], sound[stop : stop + beside]))
    return np.asarray(piece[first:last])


def steady_part(level: Series) -> tuple[float, float]:
    """When a note has reached its usual level, and when it leaves it, in seconds."""
    full = np.flatnonzero(level >= np.median(level[level > level.max() - faults.FOREGROUND_DB]) - _STEADY_DB)
    start, end = float(full[0] * STEP_S), float(full[-1] * STEP_S)
    margin = min(_SETTLING_S, (end - start) / 4)
    return start + margin, end - margin
