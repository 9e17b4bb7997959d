"""Phonemes laid end to end in time."""

from typing import NamedTuple

from instrument.words.diction.phonemes import GLOTTAL_DIP, Consonant, Vowel, consonants, vowels
from instrument.words.syllable import Syllable

_CROWDING = 0.16  # each further consonant between two vowels shortens them all by about this share


class Segment(NamedTuple):
    phoneme: Vowel | Consonant
    start: float
    end: float
    release: float = 0.0
    """When a stop opens. From then to its end is its burst and aspiration."""
    is_stressed: bool = True


class Length(NamedTuple):
    phoneme: Consonant
    hold: float
    opened: float


def onset_of(syllable: Syllable, before: Syllable | None) -> list[Length]:
    """`before` is the syllable that runs into it. With none, a stop's silent closure is left out."""
    table, names = consonants(), list(syllable.onset)
    if not names and before and syllable.begins_word and (syllable.is_stressed or not before.coda):
        names = [GLOTTAL_DIP]
    if names[:1] == ["S"] and len(names) > 1 and f"s{names[1]}" in table:
        names[1] = f"s{names[1]}"
    lengths = [_length(table[name], 1.0) for name in names]
    if lengths and not before and lengths[0].phoneme.is_closed:
        lengths[0] = lengths[0]._replace(hold=0.0)
    return lengths


def coda_of(syllable: Syllable) -> list[Length]:
    stretch = vowels()[syllable.vowel].coda_stretch
    table = consonants()
    return [_length(table[f"-{name}"], 1.0 if index else stretch) for index, name in enumerate(syllable.coda)]


def _length(phoneme: Consonant, stretch: float) -> Length:
    return Length(phoneme, stretch * phoneme.ms / 1000, phoneme.vot_ms / 1000 if phoneme.is_closed else 0.0)


def seconds(lengths: list[Length]) -> float:
    return sum(length.hold + length.opened for length in lengths)


def fitted(lengths: list[Length], longest: float) -> list[Length]:
    """Shortened as a cluster is, and further if need be. Aspiration gives way less than a closure does."""
    crowded = 1 / (1 + _CROWDING * max(len(lengths) - 1, 0))
    wanted = min(seconds(lengths) * crowded, longest)
    if not lengths or wanted >= seconds(lengths):
        return lengths
    share = wanted / seconds(lengths)
    lengths = [Length(phoneme, hold * share, opened * share**0.5) for phoneme, hold, opened in lengths]
    share = wanted / max(seconds(lengths), 1e-9)
    return [Length(phoneme, hold * share, opened * share) for phoneme, hold, opened in lengths]


def lay(lengths: list[Length], start: float) -> list[Segment]:
    segments = []
    for phoneme, hold, opened in lengths:
        segments.append(Segment(phoneme, start, start + hold + opened, start + hold))
        start += hold + opened
    return segments


def vowel_of(syllable: Syllable, start: float, end: float) -> Segment:
    return Segment(vowels()[syllable.vowel], start, end, end, syllable.is_stressed)
