"""Defines the syllable, which text is turned into and the mouth sings."""

from typing import NamedTuple


class Syllable(NamedTuple):
    """Phonemes are ARPAbet in capitals, with no stress marks. AX is the unstressed AH.

    Those of other languages are IPA.
    """

    onset: tuple[str, ...]
    vowel: str
    coda: tuple[str, ...]
    is_stressed: bool = True
    begins_word: bool = True
    text: str = ""
    """Its share of the written word, with any punctuation."""

    @property
    def caption(self) -> str:
        """Its text, after a space if it begins a word."""
        return " " * self.begins_word + self.text

    @property
    def is_english(self) -> bool:
        return self.vowel.isupper()

    @property
    def is_diphthong(self) -> bool:
        return self.vowel in ("AW", "AY", "EY", "OW", "OY", "aɪ", "aʊ", "ɔʏ")
