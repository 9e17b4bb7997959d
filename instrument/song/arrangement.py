"""Turns a song into timed changes: who sings each line, how loud, where, and to what words."""

import functools
import heapq
import itertools
import statistics
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from controllers.gestures import Notify
from instrument.patch.file_sources import DEFAULT_SOURCE
from instrument.patch.patch import Patch, load_plain_patch
from instrument.patch.setup import Setup
from instrument.patch.voices import DEFAULT_VOICE, Voice, load_voice
from instrument.song import phrasing as rules
from instrument.song.accompaniment import SUNG, UNHEARD, accompany, with_timbre
from instrument.song.breathing import breaths
from instrument.song.divisi import Line, split_lines
from instrument.song.mouth_batches import mouthed
from instrument.song.phrasing import Phrasing, SungNote
from instrument.song.score import LONGEST_S
from instrument.song.song import Song, SongPart
from instrument.song.underlay import Words, one_a_note, spans_of
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.ensemble.part import DRONE_PART, PARTS
from instrument.words.diction import place
from instrument.words.text import syllables_for_notes
from mappings.changes import LINE, MIXED_DOWN, NOTE, TEXT, Change
from userfiles.errors import InputError

MOST_LINES = DRONE_PART
# The pitch in the middle of a part that each voice sings most easily.
_TESSITURAS = {"bass": 50.0, "tenor": 57.0, "alto": 65.0, "soprano": 72.0}
_WIDEST_PAN = 0.5
_ACCOMPANIMENT = 0.45
_HEADROOM = 2.0  # the peaks of this many loud singers fit under the limiter
_SUNG_THROUGH_S = 0.06  # sequencers leave such gaps between notes that are written as joined


class Arrangement(NamedTuple):
    """A song that is ready for the engine."""

    patch: Patch
    changes: Iterable[Change]
    """In order of time, and to be read once."""
    duration: float
    is_accompanied: bool
    """Whether it has both singers and instruments."""
    spare_part: int | None
    """A part of the engine that it leaves unused."""


@dataclass
class _Singer:
    part: int
    rank: int
    """0 for the top line of its part."""
    notes: Line
    words: list[Words]
    voice: str = DEFAULT_VOICE
    gain: float = 1.0


def arrange(song: Song, setup: Setup, phrasing: Phrasing, notify: Notify) -> Arrangement:
    notify = functools.cache(notify)  # each notice once, however many parts give cause
    song, played = _sung_and_played(song, phrasing.accompaniment, setup.lyrics is not None)
    singers = _singers_of(song, notify) if song.parts or not played else []
    duration = max(note.end for part in (*song.parts, *played.values()) for note in part.notes)
    if duration > LONGEST_S:
        raise InputError(f"it lasts more than {LONGEST_S / 3600:g} hours. Check its tempo.", song.name)
    try:
        _give_words(
            singers, setup.lyrics, setup.language or (song.language if setup.lyrics is None else None), notify
        )
    except InputError as error:
        raise error.at(song.name if setup.lyrics is None else "--lyrics") from None
    _balance(singers)
    patch = load_plain_patch(setup)
    if not setup.voice:
        patch = replace(patch, voices={name: load_voice(name, patch.files) for name in _TESSITURAS})
    lines: list[Iterable[Change]] = [[Change(0.0, "volume", 0.0, 0.0)]]
    spare = set(range(len(singers), PARTS)) - {DRONE_PART}
    if played:
        patch = with_timbre(patch, phrasing.accompaniment)
        changes, missed = accompany(played, patch, phrasing.accompaniment, phrasing.dynamics)
        lines.append(changes)
        spare -= {change.part for change in changes}
        if missed:
            notify(f"The accompaniment has too many notes at once, so {missed} are left out.")
    names = _names(song)
    for index, singer in enumerate(singers):
        singer.voice = setup.voice or _suited_voice(singer.notes, patch.voices, len(singers) == 1)
        line = [
            Change(0.0, LINE, names[singer.part]),
            Change(0.0, "voice", singer.voice, 0.0),
            Change(0.0, MIXED_DOWN, 1 - singer.gain, 0.0),
        ]
        if len(song.parts) > 1 and "pan" not in setup.resting:
            line.append(Change(0.0, "pan", _WIDEST_PAN * (2 * singer.part / (len(song.parts) - 1) - 1), 0.0))
        try:
            notes, mouth = _pronounce(singer, index, patch)
            line += _sing(singer, notes, patch, phrasing) + _marks(notes, singer.words)
        except InputError as error:
            raise error.at(song.name) from None
        lines += [sorted((each._replace(part=index) for each in line), key=lambda each: each.time), mouth]
    merged = heapq.merge(*lines, key=lambda change: change.time)
    return Arrangement(patch, merged, duration, bool(singers and played), max(spare, default=None))


def _sung_and_played(song: Song, accompaniment: str, has_new_words: bool) -> tuple[Song, dict[str, SongPart]]:
    """What is sung, and what is played, by name."""
    parts = song.parts
    if has_new_words and all(part.is_instrument for part in parts):
        parts = [parts[0]._replace(is_instrument=False), *parts[1:]]
    if accompaniment == SUNG:
        return song, {}
    sung = song._replace(parts=[part for part in parts if not part.is_instrument])
    played = {name: part for name, part in zip(_names(song), parts, strict=True) if part.is_instrument}
    return sung, {} if accompaniment == UNHEARD else played


def _names(song: Song) -> list[str]:
    """One for each part, and no two alike."""
    names = [part.name for part in song.parts]
    numbered = [f"{name or 'part'} {number}" for number, name in enumerate(names, 1)]
    return [
        name if name and names.count(name) == 1 and name not in numbered else own
        for name, own in zip(names, numbered, strict=True)
    ]


def _marks(notes: list[SungNote], words: list[Words]) -> list[Change]:
    marks = [Change(0.0, NOTE, None)]  # a consonant or a breath may come before the first
    for note, syllables in zip(notes, words, strict=True):
        if syllables:
            marks.append(Change(note.start, TEXT, "".join(each.caption for each in syllables)))
        marks += [Change(note.start, NOTE, note.pitch), Change(note.end, NOTE, None)]
    return marks


def _singers_of(song: Song, notify: Notify) -> list[_Singer]:
    singers = [
        _Singer(index, rank, line, [None] * len(line))
        for index, part in enumerate(song.parts)
        for rank, line in enumerate(split_lines(part.notes))
    ]
    if not singers:
        raise InputError("there is no note to sing.", song.name)
    if len(singers) > MOST_LINES:
        notify(f"{song.name} needs {len(singers)} singers and has {MOST_LINES}, so some notes are left out.")
    singers.sort(key=lambda singer: (singer.rank, not _has_lyrics(singer)))
    return singers[:MOST_LINES]


def _has_lyrics(singer: _Singer) -> bool:
    return any(note.lyric for note in singer.notes)


def _give_words(singers: list[_Singer], lyrics: str | None, language: str | None, notify: Notify) -> None:
    worded = [singer for singer in singers if _has_lyrics(singer)]
    if lyrics is None:
        for singer in worded:
            singer.words = syllables_for_notes([note.lyric for note in singer.notes], notify, language)
        return
    rhythms = [[round(note.start, 2) for note in singer.notes] for singer in singers]
    in_step = [each for each, rhythm in zip(singers, rhythms, strict=True) if rhythm == rhythms[0]]
    for singer in worded or [each for each in in_step if each.rank == 0]:
        singer.words = one_a_note(lyrics, len(singer.notes), notify, language)


def _balance(singers: list[_Singer]) -> None:
    """Words stand out from the rest, and the fullest chord stays under the limiter."""
    if any(any(singer.words) for singer in singers):
        for singer in singers:
            singer.gain = 1.0 if any(singer.words) else _ACCOMPANIMENT
    steps = sorted(
        step
        for singer in singers
        for note in singer.notes
        for step in ((note.start, singer.gain), (note.end, -singer.gain))
    )
    fullest = max([1.0, *itertools.accumulate(gain for _, gain in steps)])
    for singer in singers:
        singer.gain /= max(fullest**0.5, fullest / _HEADROOM)


def _suited_voice(notes: Line, voices: dict[str, Voice], is_alone: bool) -> str:
    def outside(name: str) -> float:
        low, high = voices[name].range
        return statistics.fmean(max(low - note.key, note.key - high, 0) for note in notes)

    middle = statistics.median(note.key for note in notes)
    if is_alone and not outside(DEFAULT_VOICE) and middle <= _TESSITURAS["alto"]:
        return DEFAULT_VOICE
    return min(_TESSITURAS, key=lambda name: 10 * outside(name) + abs(middle - _TESSITURAS[name]))


def _sing(singer: _Singer, notes: list[SungNote], patch: Patch, phrasing: Phrasing) -> list[Change]:
    given, voice = patch.resting, patch.voices[singer.voice]
    resting = voice.resting | given

    def rest(name: str) -> float:
        return float(resting.get(name, DIMENSIONS[name].rest or 0.0))

    volume = singer.gain * float(given.get("volume", rules.USUAL_VOLUME))
    changes = [
        *rules.pitches(notes, phrasing.portamento),
        *rules.bends(notes, rest("bend")),
        *rules.volumes(notes, volume, 0.0 if "volume" in given else phrasing.dynamics),
    ]
    if voice.style.breathes and patch.first_source == DEFAULT_SOURCE and rest("breathiness"):
        changes += breaths(notes, volume)
    if "effort" not in given:
        changes += rules.efforts(notes, rest("effort"), phrasing.dynamics)
    if "vibrato" not in given or phrasing.vibrato_delay is not None:
        delay = rules.USUAL_VIBRATO_DELAY_S if phrasing.vibrato_delay is None else phrasing.vibrato_delay
        changes += rules.vibrato(notes, float(resting.get("vibrato", rules.USUAL_VIBRATO)), delay)
    return changes


def _pronounce(singer: _Singer, index: int, patch: Patch) -> tuple[list[SungNote], Iterator[Change]]:
    times = [(note.start, note.end) for note in singer.notes]
    for n, (before, note) in enumerate(itertools.pairwise(singer.notes)):
        if singer.words[n] is not None and note.start - before.end < _SUNG_THROUGH_S:
            times[n] = before.start, note.start
    spans, owners = spans_of(times, singer.words)
    placed = place(spans, patch.voices[singer.voice].diction) if any(singer.words) else []
    first_sounds, articulated = [start for start, _ in times], [False] * len(times)
    for n, each in enumerate(placed):
        if n and owners[n] == owners[n - 1]:
            continue
        before_it = spans[n - 1].syllable if n else None
        first_sounds[owners[n]] = min(each.start, spans[n].start)
        articulated[owners[n]] = bool(each.start < each.beat or (before_it and before_it.coda))
    notes = []
    for note, (start, end), *sounds in zip(singer.notes, times, first_sounds, articulated, strict=True):
        pitch = patch.tuning.value(DIMENSIONS["pitch"], note.key) if patch.tuning else note.key
        notes.append(
            SungNote(start, end, pitch, note.loudness, note.bends, sounds[0], bool(sounds[1]), note.swells)
        )
    return notes, mouthed(placed, index)
