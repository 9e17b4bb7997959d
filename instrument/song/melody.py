"""A melody as plain notes, whatever kind of file it comes from."""

import math
import os
from itertools import groupby, pairwise
from pathlib import Path
from typing import NamedTuple

from instrument.paths import ASSETS
from instrument.song.divisi import split_lines
from instrument.song.held_pitches import held_pitches
from instrument.song.reading import is_song, locate_input, read_song
from instrument.song.score import Points, Score, read_score
from instrument.song.song import HOLD, Song, SongPart
from instrument.song.songfile import SONGS
from instrument.words.text.written import without_remarks
from userfiles.errors import InputError, unknown

EXERCISES = ASSETS / "guides"
SHORTEST_S = 0.08
"""Anything briefer is part of a slide or an ornament."""

_SHORTEST_LINE, _LONGEST_LINE, _REST_S = 16, 60, 0.2

Span = tuple[float, float]


class Note(NamedTuple):
    """One note of a melody, with its times in seconds and its syllable or vowel."""

    start: float
    end: float
    pitch: float
    text: str | None = None


def exercises() -> dict[str, Path]:
    return {each.stem: each for each in sorted(EXERCISES.glob("*.csv"))}


def melody_path(name: str | Path) -> Path:
    return exercises().get(
        str(name).lower(), locate_input(str(name)) if SONGS.ships(str(name)) else Path(name)
    )


def solo_of(song: Song) -> SongPart:
    """The first part that has words, or else the first that is sung."""
    return min(song.parts, key=lambda part: (not any(note.lyric for note in part.notes), part.is_instrument))


def words_of(name: str | Path) -> str | None:
    """A song's solo as lyrics, a syllable or a hold for each note, and a line for each phrase."""
    path, text, end = melody_path(name), "", 0.0
    for note in split_lines(solo_of(read_song(path)).notes)[0] if is_song(path) else ():
        line = text.rpartition("\n")[2]
        breaks = len(line) > _SHORTEST_LINE and (
            note.start > end + _REST_S or line[-1] in ".,;:!?" or len(line) > _LONGEST_LINE
        )
        lyric = without_remarks(note.lyric or HOLD).strip() or HOLD
        text += "\n" if breaks and lyric != HOLD and not text.rstrip("_ ").endswith("-") else " "
        text, end = text + lyric, note.end
    return text.strip() if any(map(str.isalpha, text)) else None


def read_melody(name: str | Path) -> list[Note]:
    """The notes of a file, or of an exercise that ships, in order and at their written pitches."""
    path = melody_path(name)
    if str(name) == path.stem and not os.path.lexists(path):
        raise unknown("exercise", name, [*exercises(), *SONGS.names()])
    if notes := _tune_of(read_song(path)) if is_song(path) else notes_of(read_score(path)):
        return notes
    raise InputError(
        f"there is no note to trace. Give a pitch column, and hold each note for {SHORTEST_S:g} s or more "
        "with the volume above 0.",
        str(name),
    )


def _tune_of(song: Song) -> list[Note]:
    return [
        Note(start, end, pitch, None if index or note.lyric == HOLD else note.lyric)
        for note in split_lines(solo_of(song).notes)[0]
        for index, (start, end, pitch) in enumerate(held_pitches(note))
    ]


def notes_of(score: Score) -> list[Note]:
    phrases = sounding(score.columns.get("volume"))
    vowels: Points = score.lyrics or score.columns.get("vowel") or []
    notes, first, vowel = [], 0, -1
    for held in _held(score.columns.get("pitch", []), score.duration):
        while first < len(phrases) and phrases[first][1] <= held.start:
            first += 1
        for index in range(first, len(phrases)):
            if phrases[index][0] >= held.end:
                break
            start, end = max(held.start, phrases[index][0]), min(held.end, phrases[index][1])
            while vowel + 1 < len(vowels) and vowels[vowel + 1][0] <= (start + end) / 2:
                vowel += 1
            if round(end - start, 6) >= SHORTEST_S:
                notes.append(Note(start, end, held.pitch, str(vowels[vowel][1]) if vowel >= 0 else None))
    return notes


def _held(points: Points, duration: float) -> list[Note]:
    """A pitch written twice lasts between the two. One written once lasts until the next."""
    runs = [(float(pitch), [time for time, _ in run]) for pitch, run in groupby(points, lambda each: each[1])]
    held = []
    for index, (pitch, times) in enumerate(runs):
        is_last = index + 1 == len(runs)
        end = duration if is_last else times[-1] if len(times) > 1 else runs[index + 1][1][0]
        held.append(Note(times[0], end, pitch))
    return held


def sounding(volumes: Points | None) -> list[Span]:
    """The stretches between silences. A volume that only touches 0 parts two notes."""
    if volumes is None:
        return [(0, math.inf)]
    spans: list[Span] = []
    for (start, before), (end, after) in pairwise([*volumes, (math.inf, volumes[-1][1])]):
        if before and spans:
            spans[-1] = spans[-1][0], end
        elif before or after:
            spans.append((start, end))
    return spans
