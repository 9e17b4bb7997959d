"""Joins two words' vowels on one note, as Italian and Spanish do."""

from instrument.words.syllable import Syllable

_GLIDES = {"i": "j", "u": "w", "e": "e̯", "ɛ": "e̯", "o": "o̯", "ɔ": "o̯", "a": "a̯"}
_OPENNESS = {"i": 0, "u": 0, "e": 1, "o": 2, "ɛ": 3, "ɔ": 3, "a": 4}


def joined(first: Syllable, second: Syllable) -> Syllable | None:
    """The stressed vowel holds the note, or else the more open. None if a consonant stands between them."""
    if first.coda or second.onset or not {first.vowel, second.vowel} <= _GLIDES.keys():
        return None
    both = first._replace(
        coda=second.coda,
        is_stressed=first.is_stressed or second.is_stressed,
        text=f"{first.text}‿{second.text}",
    )
    if _GLIDES[first.vowel] == _GLIDES[second.vowel]:
        return both
    if (first.is_stressed, _OPENNESS[first.vowel]) > (second.is_stressed, _OPENNESS[second.vowel]):
        return both._replace(coda=(_GLIDES[second.vowel], *second.coda))
    return both._replace(onset=(*first.onset, _GLIDES[first.vowel]), vowel=second.vowel)
