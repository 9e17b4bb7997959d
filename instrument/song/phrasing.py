"""What a singer adds to one line of notes: portamento, vibrato, dynamics and articulation."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from instrument.song.song import USUAL_LOUDNESS
from mappings.changes import Change

USUAL_VOLUME = 0.8
USUAL_VIBRATO = 0.3
USUAL_VIBRATO_DELAY_S = 0.35
_EDGE = 0.2  # the share of a note, at each end, that a slide may take
_ATTACK_S = 0.012
_LEVEL_GLIDE_S = 0.06
_PARTING_S = 0.06
_VIBRATO_RISE_S = 0.3
_SHORTEST_VIBRATO_S = 0.25
_SHORTEST_SWELL_S = 0.8
_BREATH_S = 0.15


@dataclass(frozen=True)
class Phrasing:
    """The options that say how a song is sung."""

    portamento: float = 0.06
    """Seconds."""
    vibrato_delay: float | None = None
    """Seconds. None is the usual delay, or none at all for a vibrato that the user has set."""
    dynamics: float = 1.0
    """How far the written loudness and the shape of each phrase are followed."""
    accompaniment: str = "piano"
    """The timbre of the instruments' parts, or "voices" or "none"."""


class SungNote(NamedTuple):
    """A note as one singer sings it: tuned, and with time for its consonants."""

    start: float
    end: float
    pitch: float
    loudness: float
    bends: tuple[tuple[float, float], ...]
    first_sound: float
    """Before the start, if it has consonants."""
    is_articulated: bool
    """Whether consonants part it from the note before."""
    swells: tuple[tuple[float, float], ...] = ()


def pitches(notes: list[SungNote], portamento: float) -> Iterator[Change]:
    yield Change(0.0, "pitch", notes[0].pitch, 0.0)
    for before, note in pairwise(notes):
        if note.first_sound - _ATTACK_S > before.end:
            yield Change(note.first_sound - _ATTACK_S, "pitch", note.pitch)
        elif note.pitch != before.pitch:
            late = 0.0 if note.is_articulated else min(portamento / 2, _EDGE * (note.end - note.start))
            leave = max(note.start + late - portamento, before.end - _EDGE * (before.end - before.start))
            yield Change(leave, "pitch", note.pitch, note.start + late - leave or None)


def bends(notes: list[SungNote], rest: float) -> Iterator[Change]:
    bend = 0.0
    for note in notes:
        already = [semitones for time, semitones in note.bends if time <= note.start]
        during = [each for each in note.bends if note.start < each[0] < note.end]
        for time, semitones in [(note.start, already[-1] if already else 0.0), *during]:
            if semitones != bend:
                bend = semitones
                yield Change(time, "bend", rest + bend)


def vibrato(notes: list[SungNote], depth: float, delay: float) -> Iterator[Change]:
    yield Change(0.0, "vibrato", 0.0, 0.0)
    for note in notes:
        if (left := note.end - note.start - delay) >= _SHORTEST_VIBRATO_S:
            yield Change(note.start + delay, "vibrato", depth, min(_VIBRATO_RISE_S, left / 2))
            yield Change(note.end - _LEVEL_GLIDE_S, "vibrato", 0.0, _LEVEL_GLIDE_S)


def efforts(notes: list[SungNote], rest: float, dynamics: float) -> Iterator[Change]:
    loudness = USUAL_LOUDNESS
    for note in notes:
        if note.loudness != loudness:
            loudness = note.loudness
            effort = rest + 0.3 * dynamics * (loudness - USUAL_LOUDNESS)
            yield Change(note.first_sound, "effort", effort, -_LEVEL_GLIDE_S)


def volumes(notes: list[SungNote], usual: float, dynamics: float) -> Iterator[Change]:
    """It is open for all of every consonant, and closes only in rests and between repeated notes."""
    is_open = False
    # Against its own loudest, since karaoke files turn the tune down or off.
    fullest = max(max((share for _, share in note.swells), default=1.0) for note in notes)
    for note, after, arch in zip(notes, [*notes[1:], None], _arches(notes), strict=True):
        shape = 0.6 * (note.loudness - USUAL_LOUDNESS) + 0.12 * (arch - 1)
        level, length = usual * max(1 + dynamics * shape, 0.2), note.end - note.start
        swells = [(time, level * share / fullest) for time, share in note.swells if dynamics and fullest]
        level = swells[0][1] if swells else level
        if is_open:
            yield Change(note.first_sound, "volume", level, min(_LEVEL_GLIDE_S, length / 2))
        else:
            early = _ATTACK_S if note.first_sound < note.start else 0.0
            yield Change(max(note.first_sound - early, 0.0), "volume", level, min(_ATTACK_S, length / 4))
        if swells[1:]:
            last = note.end - _PARTING_S
            yield from (Change(time, "volume", each, _ATTACK_S) for time, each in swells[1:] if time < last)
        elif dynamics and length >= _SHORTEST_SWELL_S:
            yield Change(note.start + 0.1 * length, "volume", level * (1 + 0.08 * dynamics), 0.3 * length)
            yield Change(note.start + 0.5 * length, "volume", level * (1 - 0.12 * dynamics), 0.4 * length)
        is_open = after is not None and after.first_sound - _ATTACK_S <= note.end
        is_run_on = after and not after.is_articulated and after.first_sound >= after.start
        if after and is_open and is_run_on and after.pitch == note.pitch:
            parting, is_open = min(_PARTING_S, _EDGE * length), False
            yield Change(note.end - parting, "volume", 0.0, parting / 3)
        elif not is_open:
            yield Change(note.end, "volume", 0.0)


def _arches(notes: list[SungNote]) -> Iterator[float]:
    """For each note, 1 in the middle of its phrase and less toward the ends."""
    first = 0
    for index, note in enumerate(notes, 1):
        if index == len(notes) or notes[index].start - note.end >= _BREATH_S:
            start, length = notes[first].start, note.end - notes[first].start
            for each in notes[first:index]:
                yield math.sin(math.pi * ((each.start + each.end) / 2 - start) / length)
            first = index
