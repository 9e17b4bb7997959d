"""Instruments' parts as timed changes. Each note is struck on a part of the engine that is free."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from instrument.patch.file_sources import load_source
from instrument.patch.patch import Patch
from instrument.song.song import USUAL_LOUDNESS, SongPart, WrittenNote
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.ensemble.part import DRONE_PART, PARTS
from mappings.changes import LINE, NOTE, Change

SUNG, UNHEARD = "voices", "none"
_VOLUME = 0.3
_DAMPING_S, _LONGEST_RING_S = 0.12, 4.0
_PLAIN = dict.fromkeys(("vibrato", "drift", "breathiness", "hoarseness", "growl", "overtone"), 0.0) | {
    "choir": 1.0
}


def with_timbre(patch: Patch, timbre: str) -> Patch:
    return replace(patch, sources=patch.sources | {timbre: load_source(timbre, patch.files)})


def accompany(
    parts: dict[str, SongPart], patch: Patch, timbre: str, dynamics: float
) -> tuple[list[Change], int]:
    """The changes in order of time, and how many notes found no room."""
    notes = sorted(
        ((note, name) for name, part in parts.items() for note in part.notes), key=lambda each: each[0].start
    )
    together = Counter(round(note.start, 2) for note, _ in notes)
    free_from: dict[str, dict[int, float]] = {name: {} for name in parts}
    unused, changes, missed = iter(range(DRONE_PART + 1, PARTS)), [], 0
    for note, name in notes:
        own = free_from[name]
        part = next((each for each, time in own.items() if time <= note.start), None)
        if part is None and (part := next(unused, None)) is not None:
            opening = {LINE: name, "volume": 0.0, "source": timbre, "tract": "none", **_PLAIN, NOTE: None}
            changes += [
                Change(0.0, *each, 0.0, part) for each in (opening | patch.sources[timbre].resting).items()
            ]
        if part is None:
            missed += 1
            continue
        end = max(note.end, min(note.rings_until, note.start + _LONGEST_RING_S))
        own[part] = end + _DAMPING_S
        share = min(1.0, (2 / together[round(note.start, 2)]) ** 0.5)
        changes += (each._replace(part=part) for each in _strike(note, end, share, patch, dynamics))
    return sorted(changes, key=lambda change: change.time), missed


def _strike(note: WrittenNote, end: float, share: float, patch: Patch, dynamics: float) -> Iterator[Change]:
    pitch = patch.tuning.note(note.key) if patch.tuning else note.key
    louder = dynamics * (note.loudness - USUAL_LOUDNESS)
    volume = _VOLUME * share * max(1 + 1.2 * louder, 0.15)
    yield Change(note.start, "pitch", pitch, 0.0)
    yield Change(note.start, "effort", float(DIMENSIONS["effort"].rest or 0) + 0.5 * louder, 0.0)
    for time, semitones in note.bends or ((note.start, 0.0),):
        yield Change(time, "bend", float(patch.resting.get("bend", 0.0)) + semitones)
    for time, swell in note.swells or ((note.start, 1.0),):
        yield Change(time, "volume", volume * swell)
    yield from (Change(note.start, NOTE, pitch), Change(note.end, NOTE, None), Change(end, "volume", 0.0))
