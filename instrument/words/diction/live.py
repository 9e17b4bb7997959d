"""Times words in live play, where nothing can come early: consonants are quick, and the vowel waits."""

import math
from typing import NamedTuple

from instrument.words.diction.movements import movements, plain_vowels
from instrument.words.diction.segments import (
    Length,
    Segment,
    coda_of,
    fitted,
    lay,
    onset_of,
    seconds,
    vowel_of,
)
from instrument.words.diction.styles import Diction
from instrument.words.syllable import Syllable
from mappings.changes import EVERY, Change

_FIRST_CONSONANT_S, _FURTHER_CONSONANT_S = 0.07, 0.04
_FIRST_ENDING_S = 0.1
_LEAVING_S, _SHARE_OF_TURN = 0.03, 0.65
_LEGATO_SHARE = 0.45  # of the time that a vowel takes to end at a release
_FOR_EVER_S = 1e5

# A fluent voice's.
_FLUENT_FURTHER_ENDING_S, _FLUENT_SHARE_OF_TURN = 0.06, 0.5
_CARRIED_S, _SHARE_BEYOND = 0.07, 0.65  # an overtaken ending keeps this long, and this share of the rest
_FIRST_JOINED_S, _FURTHER_JOINED_S = 0.11, 0.035
_MOST_CARRIED, _MOST_JOINED = 0.4, 0.4  # of the time from note to note, so that a fast hand keeps its vowels
_SHORTEST_STRIDE_S = 0.08

_PACED_VOWEL_S = 0.2


class Opening(NamedTuple):
    """The changes that start a syllable, and when its vowel arrives."""

    changes: list[Change]
    onset_time: float
    """When the syllable before it is over."""
    vowel_time: float


def changes_from(time: float, segments: list[Segment]) -> list[Change]:
    """A movement that should have begun already starts now, and one that lies for ever ahead is left out."""
    kept = []
    for change in movements(segments, EVERY):
        end = change.time + max(change.glide or 0.0, 0.0)
        if change.time >= time and end < time + _FOR_EVER_S / 2:
            kept.append(change)
        elif change.time < time and time - _FOR_EVER_S / 2 < end < time + _FOR_EVER_S / 2:
            kept.append(change._replace(time=time, glide=max(end - time, _LEAVING_S / 2)))
    return kept


def begin(syllable: Syllable, time: float, diction: Diction, after: Syllable | None = None) -> Opening:
    """From silence, or by the shortest way from a syllable that is still sounding."""
    segments, start = [], time
    if after and (after.coda or after.is_diphthong):
        start += _LEGATO_SHARE * (_LEAVING_S + _SHARE_OF_TURN * _turn_s(after, diction))
    if after:
        coda = fitted(coda_of(after, diction), _FURTHER_CONSONANT_S * (len(after.coda) + 0.3), diction)
        segments = [vowel_of(after, time - _FOR_EVER_S, start, diction), *lay(coda, start)]
        start += seconds(coda)
    onset = onset_of(syllable, after, diction)
    onset = fitted(onset, _FIRST_CONSONANT_S + _FURTHER_CONSONANT_S * (len(onset) - 1), diction)
    return _open(syllable, time, segments, onset, start, diction)._replace(onset_time=time)


def ending_of(syllable: Syllable, time: float, diction: Diction, linger_s: float = 0.0) -> list[Segment]:
    """What is left of a syllable whose vowel has been held until `time`.

    A fluent voice sings on for `linger_s` in a syllable that no consonant closes.
    """
    further_s, turn = _FURTHER_CONSONANT_S, _SHARE_OF_TURN
    if diction.is_fluent:
        further_s, turn = _FLUENT_FURTHER_ENDING_S, _FLUENT_SHARE_OF_TURN
    leaving_s = _LEAVING_S + turn * _turn_s(syllable, diction)
    if diction.is_fluent and not syllable.coda:
        leaving_s = max(leaving_s, linger_s)
    longest = _FIRST_ENDING_S + further_s * max(len(syllable.coda) - 1, 0)
    coda = fitted(coda_of(syllable, diction), longest, diction)
    return [vowel_of(syllable, time - _FOR_EVER_S, time + leaving_s, diction), *lay(coda, time + leaving_s)]


def carry(
    ending: list[Segment],
    before: Syllable,
    syllable: Syllable,
    time: float,
    stride_s: float,
    diction: Diction,
) -> Opening:
    """Hurries what is left of an ending, and runs on into the next syllable.

    `stride_s` is the time since the note before began.
    """
    left, stride_s = ending[-1].end - time, max(stride_s, _SHORTEST_STRIDE_S)
    share = min(left, _CARRIED_S + _SHARE_BEYOND * max(left - _CARRIED_S, 0), _MOST_CARRIED * stride_s) / left

    def hurried(moment: float) -> float:
        return min(moment, time + (moment - time) * share)

    segments = [
        each._replace(start=hurried(each.start), end=hurried(each.end), release=hurried(each.release))
        for each in ending
    ]
    onset = onset_of(syllable, before, diction)
    longest = min(_FIRST_JOINED_S + _FURTHER_JOINED_S * (len(onset) - 1), _MOST_JOINED * stride_s)
    return _open(syllable, time, segments, fitted(onset, longest, diction), segments[-1].end, diction)


def whole(syllable: Syllable, diction: Diction) -> tuple[list[Segment], float]:
    """Unhurried, from time 0; and the time at which its vowel is open and has not begun to turn."""
    onset = fitted(onset_of(syllable, None, diction), math.inf, diction)
    start = seconds(onset)
    end = start + _PACED_VOWEL_S + diction.vowels[syllable.vowel].turn_ms / 1000
    coda = lay(fitted(coda_of(syllable, diction), math.inf, diction), end)
    return [*lay(onset, 0.0), vowel_of(syllable, start, end, diction), *coda], start + _PACED_VOWEL_S / 2


def relax(time: float) -> list[Change]:
    return plain_vowels(time, EVERY)


def _turn_s(syllable: Syllable, diction: Diction) -> float:
    return diction.vowels[syllable.vowel].turn_ms / 1000 if syllable.is_diphthong else 0.0


def _open(
    syllable: Syllable,
    time: float,
    before: list[Segment],
    onset: list[Length],
    start: float,
    diction: Diction,
) -> Opening:
    vowel_time = start + seconds(onset)
    segments = [*before, *lay(onset, start), vowel_of(syllable, vowel_time, time + _FOR_EVER_S, diction)]
    return Opening(changes_from(time, segments), start, vowel_time)
