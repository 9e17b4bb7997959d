"""A score's words: the mouth's changes, and the room that its volume must make for consonants."""

import bisect
import heapq
import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from controllers.gestures import Notify
from instrument.song.columns import Column
from instrument.song.melody import notes_of, sounding
from instrument.song.mouth_batches import mouthed
from instrument.song.score import Points, Score
from instrument.song.underlay import Words, one_a_note, spans_of
from instrument.words.diction import Diction, Placed, Span, place
from instrument.words.text import syllables_for_notes
from mappings.changes import TEXT, Change

_JUMP_S = 1e-4
_RAMP_S = 0.01
_SETTLED_S = 0.1
_CONSONANT_S = 0.1
_SHORTEST_WORDLESS_S = 0.25  # less sound than this before the first lyric is room for its consonants
_QUIETEST_CONSONANT = 0.5  # of the loudest moment of its syllable

Curve = tuple[NDArray[np.float64], NDArray[np.float64]]
Hold = tuple[float, float, float]
"""A start, an end and a volume."""


def with_words(
    score: Score,
    lyrics: str | None,
    rest: float,
    diction: Diction,
    notify: Notify,
    language: str | None = None,
) -> tuple[Score, Iterable[Change]]:
    """`rest` is the volume before the score gives one."""
    starts = [time for time, _ in score.lyrics] or [note.start for note in notes_of(score)]
    if lyrics is None:
        words = syllables_for_notes([text for _, text in score.lyrics], notify, language)
    else:
        words = one_a_note(lyrics, len(starts), notify, language)
    volume = score.columns.get("volume", Column([(0.0, rest)]))
    if volume[0][0] > 0:
        volume = Column(chain([(0.0, rest), (volume[0][0], rest)], volume))
    spans = _spans(starts, words, volume, score.duration)
    if not spans:
        return score, []
    placed, curve = place(spans, diction), _curve(volume)
    holds = [hold for span, each in zip(spans, placed, strict=True) for hold in _holds(span, each, curve)]
    columns, keys = score.columns | {"volume": _raised(curve, holds) if holds else volume}, dict(score.keys)
    if "pitch" in columns and columns["pitch"][0][0] > 0:  # early consonants are sung on the first note
        columns["pitch"] = Column(chain([(0.0, columns["pitch"][0][1])], columns["pitch"]))
        if lines := keys.get("pitch"):
            keys["pitch"] = lines[:1] + lines
    marks = (
        Change(start, TEXT, "".join(each.caption for each in syllables), None, 0)
        for start, syllables in zip(starts, words, strict=True)
        if syllables
    )
    mouth = heapq.merge(mouthed(placed, 0), marks, key=lambda change: change.time)
    return replace(score, columns=columns, keys=keys), mouth


def _spans(starts: list[float], words: list[Words], volume: Points, duration: float) -> list[Span]:
    """A lyric written in a silence waits for the sound. One that gets no time joins the next."""
    phrases = sounding(volume)
    ends = [end for _, end in phrases]
    wordless = [start for start, _ in phrases if starts and start < starts[0] - _SHORTEST_WORDLESS_S]
    starts, words = [*wordless, *starts], [*[None] * len(wordless), *words]
    times, sung = [], []
    waiting: Words = None
    for start, limit, syllables in zip(starts, [*starts[1:], math.inf], words, strict=False):
        if (index := bisect.bisect_right(ends, start)) == len(phrases):
            break
        start, end = max(start, phrases[index][0]), min(limit, ends[index], duration)
        waiting = (*waiting, *(syllables or ())) if waiting else syllables
        if start < end:
            times.append((start, end))
            sung.append(waiting)
            waiting = None
    return spans_of(times, sung)[0]


def _curve(volume: Points) -> Curve:
    times: list[float] = []
    for time, _ in volume:
        times.append(max(time, times[-1] + _JUMP_S) if times else time)
    return np.array(times), np.array([float(value) for _, value in volume])


def _holds(span: Span, placed: Placed, curve: Curve) -> list[Hold]:
    if span.syllable is None:
        return []
    first, last = np.searchsorted(curve[0], (span.start, span.end))
    middle = (span.start + span.end) / 2
    near = slice(max(first - 1, 0), last + 1)
    times, values = curve[0][near], curve[1][near]
    floor = (
        _QUIETEST_CONSONANT * np.interp([span.start, *curve[0][first:last], span.end], times, values).max()
    )
    holds = []
    if span.syllable.onset:
        settled = min(placed.beat + _SETTLED_S, middle)
        holds.append((placed.start, settled, max(floor, np.interp(settled, times, values))))
    if span.syllable.coda:
        closing = max(placed.end - _CONSONANT_S * (len(span.syllable.coda) + 0.5), middle)
        holds.append((closing, placed.end, max(floor, np.interp(closing, times, values))))
    return [(start, end, float(level)) for start, end, level in holds if start < end]


def _raised(curve: Curve, holds: list[Hold]) -> Column:
    corners = [(start - _RAMP_S, start, end, end + _RAMP_S) for start, end, _ in holds]
    times = np.union1d(curve[0], np.maximum(corners, 0.0))
    values = np.interp(times, *curve)
    for edges, (_, _, level) in zip(corners, holds, strict=True):
        inside = slice(*np.searchsorted(times, (edges[0], edges[-1])))
        values[inside] = np.maximum(values[inside], np.interp(times[inside], edges, (0, level, level, 0)))
    return Column(zip(times, values, strict=True))
