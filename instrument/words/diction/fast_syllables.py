"""Quick syllables of written music take some of the rhythm of speech, which tells a listener the stresses."""

from instrument.words.diction.segments import Length
from instrument.words.syllable import Syllable

_UNHURRIED_S, _HURRIED_S = 0.32, 0.2  # from one beat to the next
_WEAK_ONSET, _STRONG_ONSET, _CODA = -0.35, 0.15, -0.3  # shares of their usual lengths, added in full haste
_FOR_STRESS_S, _FOR_A_SOUND_S = 0.012, 0.01
_FURTHEST_S, _FURTHEST_SHARE = 0.025, 0.125


def haste(seconds: float) -> float:
    """From 0 to 1, for a syllable that lasts this long."""
    return min(max((_UNHURRIED_S - seconds) / (_UNHURRIED_S - _HURRIED_S), 0.0), 1.0)


def hurried(coda: list[Length], onset: list[Length], following: Syllable, seconds: float) -> list[Length]:
    """The consonants between two vowels. A stressed onset gets the time that the others give up."""
    ending = 1 + haste(seconds) * _CODA
    opening = 1 + haste(seconds) * (_STRONG_ONSET if following.is_stressed else _WEAK_ONSET)
    return [
        *(Length(phoneme, hold * ending, opened) for phoneme, hold, opened in coda),
        *(Length(phoneme, hold * opening, opened * opening) for phoneme, hold, opened in onset),
    ]


def lateness(before: Syllable, own: Syllable, after: Syllable | None, lengths: tuple[float, float]) -> float:
    """How long after its beat a vowel comes: of two syllables, the one with more to say borrows time."""
    crowded = _sounds(before, own) - _sounds(own, after)
    wanted = _FOR_STRESS_S * (before.is_stressed - own.is_stressed) + _FOR_A_SOUND_S * crowded
    furthest = min(_FURTHEST_S, _FURTHEST_SHARE * min(lengths))
    return haste(max(lengths)) * min(max(wanted, -furthest), furthest)


def _sounds(own: Syllable, after: Syllable | None) -> int:
    return own.is_diphthong + len(own.coda) + (len(after.onset) if after else 0)
