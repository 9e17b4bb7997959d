"""Gives phonemes their lengths, and lays them end to end in time."""

from dataclasses import replace
from typing import NamedTuple

from instrument.words.diction.phonemes import GAP, GLOTTAL_DIP, LONG, TAP, TRILL, Consonant, Vowel
from instrument.words.diction.styles import Diction
from instrument.words.syllable import Syllable

# Before the tongue's tip, a weak vowel is drawn toward IH, as in "market" and "village".
_WEAK, _TONGUE_TIP, _TOWARD_IH = "AX", ("T", "D", "N", "S", "Z", "JH", "SH", "CH"), 0.66
_GLIDES = ("j", "w", "e̯", "a̯", "o̯")
# Notes hide the lengths of vowels, so outside English the consonants mark words and stresses.
_OPENS_WORD, _OPENS_STRESS = 1.18, 1.3
_FORMANTS = ("f1", "f2", "f3", "end_f1", "end_f2", "end_f3")


class Segment(NamedTuple):
    """One phoneme, with the times at which it starts and ends."""

    phoneme: Vowel | Consonant
    start: float
    end: float
    release: float = 0.0
    """When a stop opens. From then to its end is its burst and aspiration."""
    is_stressed: bool = True


class Length(NamedTuple):
    """How many seconds a consonant is held, and how many follow its release."""

    phoneme: Consonant
    hold: float
    opened: float


def onset_of(syllable: Syllable, before: Syllable | None, diction: Diction) -> list[Length]:
    """`before` is the syllable that runs into it. With none, a stop's silent closure is left out."""
    table, names = diction.consonants, _with_taps(syllable.onset, before is None or bool(before.coda))
    if (
        not names
        and before
        and syllable.is_english  # the others run on, or have a glottal stop of their own
        and syllable.begins_word
        and (syllable.is_stressed or not before.coda)
    ):
        names = [GLOTTAL_DIP]
    if names[:1] == ["S"] and len(names) > 1 and f"s{names[1]}" in table:
        names[1] = f"s{names[1]}"
    stretch = 1.0
    if before and not syllable.is_english:
        stretch = _OPENS_WORD**syllable.begins_word * _OPENS_STRESS**syllable.is_stressed
    lengths = [_length(table[name], stretch) for name in names]
    if lengths and not before and lengths[0].phoneme.is_closed:
        lengths[0] = lengths[0]._replace(hold=0.0)
    return lengths


def coda_of(syllable: Syllable, diction: Diction) -> list[Length]:
    stretch = diction.vowels[syllable.vowel].coda_stretch
    table, names = diction.consonants, _with_taps(syllable.coda, False)
    names += [GAP] * (names[-1:] == [TAP])
    return [_length(table[f"-{name}"], 1.0 if index else stretch) for index, name in enumerate(names)]


def _with_taps(written: tuple[str, ...], follows_closure: bool) -> list[str]:
    """A tap is heard only between two open sounds, and a trill is three."""
    names: list[str] = []
    for name in written:
        is_trill = name.removesuffix(LONG) == TRILL
        if ((is_trill or name == TAP) and (names or follows_closure)) or (
            names[-1:] == [TAP] and name not in _GLIDES
        ):
            names.append(GAP)
        names += [TAP, GAP, TAP, GAP, TAP] if is_trill else [name]
    return names


def _is_bounce(phoneme: Consonant) -> bool:
    """A part of a tap or a trill, whose pace is the tongue's own."""
    return phoneme.name.lstrip("-") in (GAP, TAP)


def _length(phoneme: Consonant, stretch: float) -> Length:
    stretch = 1.0 if _is_bounce(phoneme) else stretch
    return Length(phoneme, stretch * phoneme.ms / 1000, phoneme.vot_ms / 1000 if phoneme.is_closed else 0.0)


def seconds(lengths: list[Length]) -> float:
    return sum(length.hold + length.opened for length in lengths)


def fitted(lengths: list[Length], longest: float, diction: Diction) -> list[Length]:
    """Shortened as a cluster is, and further if need be. Aspiration gives way less than a closure does."""
    sounds = sum(not _is_bounce(each.phoneme) for each in lengths)
    crowded = 1 / (1 + diction.crowding * max(sounds - 1, 0))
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


def vowel_of(syllable: Syllable, start: float, end: float, diction: Diction) -> Segment:
    vowel = diction.vowels[syllable.vowel]
    if diction.is_fluent and syllable.vowel == _WEAK and syllable.coda and syllable.coda[0] in _TONGUE_TIP:
        own, other = vars(vowel), vars(diction.vowels["IH"])
        vowel = replace(vowel, **{key: own[key] + _TOWARD_IH * (other[key] - own[key]) for key in _FORMANTS})
    return Segment(vowel, start, end, end, syllable.is_stressed)
