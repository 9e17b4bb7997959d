"""Lists the named points of the vowel space."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

AXES = ("openness", "frontness", "rounding")
FORMANTS = 5
SPOKEN_FORMANTS = 3
"""The lowest formants, which tell one phoneme from another."""
RESONANCES = 8
"""The five formants and three higher resonances."""


class Vowel(NamedTuple):
    """A named vowel's place in the vowel space."""

    openness: float
    frontness: float
    rounding: float
    sign: str
    """In the International Phonetic Alphabet."""
    example: str


VOWELS = {
    "a": Vowel(1.0, 0.35, 0.0, "a", "father"),
    "e": Vowel(0.35, 0.9, 0.0, "e", "French été"),
    "i": Vowel(0.0, 1.0, 0.0, "i", "heed"),
    "o": Vowel(0.35, 0.05, 0.85, "o", "French eau"),
    "u": Vowel(0.0, 0.0, 1.0, "u", "who'd"),
    "ih": Vowel(0.2, 0.78, 0.0, "ɪ", "hid"),
    "eh": Vowel(0.62, 0.82, 0.0, "ɛ", "head"),
    "ae": Vowel(0.88, 0.75, 0.0, "æ", "had"),
    "ah": Vowel(0.72, 0.38, 0.0, "ʌ", "hud"),
    "aw": Vowel(0.68, 0.05, 0.6, "ɔ", "hawed"),
    "uh": Vowel(0.2, 0.25, 0.6, "ʊ", "hood"),
    "er": Vowel(0.35, 0.5, 0.7, "ɝ", "heard"),
    "schwa": Vowel(0.5, 0.5, 0.15, "ə", "about"),
    "y": Vowel(0.0, 0.85, 1.0, "y", "French tu"),
    "oe": Vowel(0.4, 0.78, 0.9, "ø", "French peu"),
}


@dataclass(frozen=True)
class VowelTable:
    """A row for each of VOWELS, and a column for each resonance."""

    hz: "NDArray[np.float64]"
    bandwidth_hz: "NDArray[np.float64]"
    level_db: "NDArray[np.float64]"
