"""Times a live syllable that has silence before or after it. junction.py joins two syllables."""

import math
from typing import NamedTuple

from instrument.words.diction.movements import movements, plain_vowels
from instrument.words.diction.segments import (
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

_FURTHER_CONSONANT_S = 0.04
_FIRST_ENDING_S = 0.1
_LEAVING_S, _SHARE_OF_TURN = 0.03, 0.65
_LEGATO_SHARE = 0.45  # of the time that a vowel takes to end at a release
FOR_EVER_S = 1e5

# A fluent voice's.
_FLUENT_FURTHER_ENDING_S, _FLUENT_SHARE_OF_TURN = 0.06, 0.5

_PACED_VOWEL_S = 0.2


class Opening(NamedTuple):
    """The changes that start a syllable, and when its vowel arrives."""

    changes: list[Change]
    onset_time: float
    """Until when it keeps the volume of the syllable before."""
    vowel_time: float


def changes_from(time: float, segments: list[Segment]) -> list[Change]:
    """A movement that should have begun already starts now, and one that lies for ever ahead is left out."""
    kept = []
    for change in movements(segments, EVERY):
        end = change.time + max(change.glide or 0.0, 0.0)
        if change.time >= time and end < time + FOR_EVER_S / 2:
            kept.append(change)
        elif change.time < time and time - FOR_EVER_S / 2 < end < time + FOR_EVER_S / 2:
            kept.append(change._replace(time=time, glide=max(end - time, _LEAVING_S / 2)))
    return kept


def begin(syllable: Syllable, time: float, diction: Diction, after: Syllable | None = None) -> Opening:
    """From silence, or by the shortest way from a syllable that is still sounding."""
    segments, start = [], time
    if after and (after.coda or after.is_diphthong):
        start += _LEGATO_SHARE * (_LEAVING_S + _SHARE_OF_TURN * _turn_s(after, diction))
    if after:
        coda = fitted(coda_of(after, diction), _FURTHER_CONSONANT_S * (len(after.coda) + 0.3), diction)
        segments = [vowel_of(after, time - FOR_EVER_S, start, diction), *lay(coda, start)]
        start += seconds(coda)
    onset = onset_of(syllable, after, diction)
    first_s, further_s = diction.opening_s
    onset = fitted(onset, first_s + further_s * (len(onset) - 1), diction)
    vowel = vowel_of(syllable, start + seconds(onset), time + FOR_EVER_S, diction)
    return Opening(changes_from(time, [*segments, *lay(onset, start), vowel]), time, vowel.start)


def leaving_seconds(syllable: Syllable, diction: Diction) -> float:
    """How long its vowel takes to end, with a diphthong's turn."""
    turn = _FLUENT_SHARE_OF_TURN if diction.is_fluent else _SHARE_OF_TURN
    return _LEAVING_S + turn * _turn_s(syllable, diction)


def ending_of(syllable: Syllable, time: float, diction: Diction) -> list[Segment]:
    """What is left of a syllable whose vowel has been held until `time`, when no other follows at once."""
    further_s = _FLUENT_FURTHER_ENDING_S if diction.is_fluent else _FURTHER_CONSONANT_S
    leaving_s = leaving_seconds(syllable, diction)
    longest = _FIRST_ENDING_S + further_s * max(len(syllable.coda) - 1, 0)
    coda = fitted(coda_of(syllable, diction), longest, diction)
    return [vowel_of(syllable, time - FOR_EVER_S, time + leaving_s, diction), *lay(coda, time + leaving_s)]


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
