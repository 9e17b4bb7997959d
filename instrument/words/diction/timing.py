"""Times words in written music: each vowel falls on its beat, and its consonants come early."""

from itertools import pairwise
from typing import NamedTuple

from instrument.words.diction.fast_syllables import hurried, lateness
from instrument.words.diction.movements import movements, mute_mouth, plain_vowels
from instrument.words.diction.segments import Segment, coda_of, fitted, lay, onset_of, seconds, vowel_of
from instrument.words.diction.styles import Diction
from instrument.words.syllable import Syllable
from mappings.changes import Change

_MOST_FOR_CONSONANTS = 0.62  # of the time from one beat to the next
_SHORTEST_REST_S = 0.015


class Span(NamedTuple):
    """The written start and end of a syllable, or of a note with no words."""

    start: float
    end: float
    syllable: Syllable | None


class Placed(NamedTuple):
    """A syllable whose phonemes have been given their times around its beat."""

    start: float
    beat: float
    end: float
    segments: list[Segment]
    """None at all, for a note with no words."""


def place(spans: list[Span], diction: Diction) -> list[Placed]:
    placed: list[Placed] = []
    onset: list[Segment] = []
    spans = _eased(spans) if diction.is_fluent else spans
    for index, (beat, end, syllable) in enumerate(spans):
        if index == 0 and syllable:
            lengths = fitted(
                onset_of(syllable, None, diction), beat + _MOST_FOR_CONSONANTS / 2 * (end - beat), diction
            )
            beat = max(beat, seconds(lengths))
            onset = lay(lengths, beat - seconds(lengths))
        following = spans[index + 1] if index + 1 < len(spans) else None
        vowel_end, end, coda, next_onset = _between_vowels(Span(beat, end, syllable), following, diction)
        segments = [*onset, vowel_of(syllable, beat, vowel_end, diction), *coda] if syllable else []
        placed.append(Placed(onset[0].start if onset else beat, beat, end, segments))
        onset = next_onset
    return placed


def _eased(spans: list[Span]) -> list[Span]:
    eased = list(spans)
    for index, (before, own) in enumerate(pairwise(spans), 1):
        if before.syllable and own.syllable and abs(own.start - before.end) < 1e-6:
            after = spans[index + 1].syllable if index + 1 < len(spans) else None
            lengths = before.end - before.start, own.end - own.start
            late = lateness(before.syllable, own.syllable, after, lengths)
            eased[index - 1] = eased[index - 1]._replace(end=before.end + late)
            eased[index] = own._replace(start=own.start + late)
    return eased


def _between_vowels(
    own: Span, following: Span | None, diction: Diction
) -> tuple[float, float, list[Segment], list[Segment]]:
    """When the vowel ends and when the syllable does, its coda, and the next syllable's onset."""
    beat, end, syllable = own
    next_beat = following.start if following else float("inf")
    end = max(min(end, next_beat), beat)
    coda, onset = coda_of(syllable, diction) if syllable else [], []
    if following and following.syllable:
        onset = fitted(onset_of(following.syllable, None, diction), float("inf"), diction)
        if next_beat - seconds(onset) < end + _SHORTEST_REST_S:
            onset = onset_of(following.syllable, syllable, diction)
            both = hurried(coda, onset, following.syllable, end - beat) if diction.is_fluent else coda + onset
            both = fitted(both, next_beat - end + _MOST_FOR_CONSONANTS * (end - beat), diction)
            coda, onset = both[: len(coda)], both[len(coda) :]
            if next_beat - seconds(onset) <= end:
                end = next_beat - seconds(onset)
                return end - seconds(coda), end, lay(coda, end - seconds(coda)), lay(onset, end)
    coda = fitted(coda, _MOST_FOR_CONSONANTS * (end - beat), diction)
    return end - seconds(coda), end, lay(coda, end - seconds(coda)), lay(onset, next_beat - seconds(onset))


def mouth_changes(placed: list[Placed], part: int) -> list[Change]:
    changes: list[Change] = []
    phrase: list[Segment] = []
    if not any(each.segments for each in placed):
        return changes
    for index, each in enumerate(placed):
        before = placed[index - 1] if index else None
        if phrase and before and (not each.segments or each.start > before.end + 1e-6):
            changes += movements(phrase, part)
            phrase = []
        if not each.segments:
            changes += plain_vowels(each.start, part)
        elif not before or not before.segments:
            changes += mute_mouth(before.end if before else 0.0, part)
        phrase += each.segments
    return sorted(changes + (movements(phrase, part) if phrase else []), key=lambda change: change.time)
