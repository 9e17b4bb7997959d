"""One voice's chords, in the order played, to notes: ties, melismas and grace notes."""

from itertools import groupby
from typing import NamedTuple

from instrument.song.musicxml.bars import Chord
from instrument.song.musicxml.verses import Choice, choose_lyrics
from instrument.song.song import HOLD, WrittenNote

TOUCHING = 0.002
"""Seconds. Tuplets rounded to whole divisions leave gaps as small as this."""
_GRACE_SECONDS, _BREATH_SECONDS = 0.07, 0.25
_SHORTENINGS = {"staccato": 0.5, "staccatissimo": 0.35, "spiccato": 0.35, "detached-legato": 0.75}
_ACCENTS = {"accent": 0.18, "strong-accent": 0.25}


class Played(NamedTuple):
    """A written chord at one of the times that it is played."""

    chord: Chord
    start: float
    ends: list[float]
    """For each of the chord's heads."""
    loudness: float
    verse: int
    is_ending: bool

    @property
    def is_grace(self) -> bool:
        return not self.chord.heads[0].quarters


def line_notes(line: list[Played], holds_freely: bool = True) -> list[WrittenNote]:
    """Unless it `holds_freely`, a melisma needs a hyphen, a line or a slur."""
    ends = [-1.0] + [max(played.ends) for played in line]
    rests = [played.start > end + TOUCHING for played, end in zip(line, ends, strict=False)]
    choices = [
        Choice(p.chord.lyrics, p.verse, rest or p.is_ending) for p, rest in zip(line, rests, strict=True)
    ]
    lyrics = _hold_melismas(line, choose_lyrics(choices), rests if holds_freely else [True] * len(line))
    for index in range(len(line) - 1, 0, -1):
        # A grace note takes the syllable of the note that it leads to.
        if (
            line[index - 1].is_grace
            and not line[index - 1].chord.lyrics
            and lyrics[index]
            and not rests[index]
        ):
            lyrics[index - 1], lyrics[index] = lyrics[index], HOLD
    return _join_ties(_time_graces(line), lyrics)


def _hold_melismas(line: list[Played], lyrics: list[str | None], rests: list[bool]) -> list[str | None]:
    """A note with no lyric holds the last syllable. Across a rest, that takes a hyphen, line or slur."""
    held: list[str | None] = []
    syllable, extends, slurs = None, False, 0
    for played, lyric, follows_rest in zip(line, lyrics, rests, strict=True):
        if lyric and lyric != HOLD:
            syllable, extends, slurs = lyric, played.chord.extends or lyric.endswith("-"), 0
        elif not lyric and follows_rest and not extends and slurs <= 0:
            syllable = None
        slurs += played.chord.slurs
        held.append(syllable and (lyric or HOLD))
    return held


def _time_graces(line: list[Played]) -> list[Played]:
    """Grace notes come before the beat, out of the note or rest there, so that no other note moves."""
    timed: list[Played] = []
    earliest = 0.0
    for is_grace, group in groupby(line, lambda played: played.is_grace):
        run = list(group)
        if not is_grace:
            timed += [p._replace(start=max(p.start, min(earliest, (p.start + min(p.ends)) / 2))) for p in run]
            continue
        beat = run[-1].start
        room = (beat - timed[-1].start) / 2 if timed else beat
        each = min(_GRACE_SECONDS, room / len(run)) if room > TOUCHING else _GRACE_SECONDS / len(run)
        start = beat - each * len(run) if room > TOUCHING else beat  # At time zero there is no "before".
        if timed:
            timed[-1] = timed[-1]._replace(ends=[min(end, start) for end in timed[-1].ends])
        for played in run:
            earliest = start + each
            timed.append(played._replace(start=start, ends=[earliest] * len(played.ends)))
            start = earliest
    return timed


def _articulated(played: Played, end: float) -> float:
    length, marks = end - played.start, played.chord.marks
    share = min((_SHORTENINGS.get(mark, 1.0) for mark in marks), default=1.0)
    breath = min(_BREATH_SECONDS, length / 2) if marks & {"breath-mark", "caesura"} else 0.0
    return end - max(length * (1 - share), breath)


def _join_ties(line: list[Played], lyrics: list[str | None]) -> list[WrittenNote]:
    notes: list[WrittenNote] = []
    tied: dict[float, int] = {}
    for played, lyric in zip(line, lyrics, strict=True):
        accent = max((_ACCENTS.get(mark, 0.0) for mark in played.chord.marks), default=0.0)
        for head, end in zip(played.chord.heads, played.ends, strict=True):
            index = tied.pop(head.key, None)
            end = end if head.is_tied else _articulated(played, end)
            # A new syllable breaks a tie, which is then there for another verse.
            if (
                index is not None
                and lyric in (None, HOLD)
                and abs(notes[index].end - played.start) < TOUCHING
            ):
                notes[index] = notes[index]._replace(end=end)
            else:
                index = len(notes)
                notes.append(
                    WrittenNote(
                        played.start,
                        end,
                        head.key,
                        lyric,
                        min((head.loudness or played.loudness) + accent, 1.0),
                    )
                )
            if head.is_tied:
                tied[head.key] = index
    return sorted((note for note in notes if note.end > note.start), key=lambda note: note.start)
