"""Defines two ways of pronouncing: the fluent one, and the plain one that voices with no `life` keep."""

import functools
from dataclasses import dataclass

from instrument.words.diction.phonemes import Consonant, Vowel, consonants, ipa_consonants, ipa_vowels, vowels


@dataclass(frozen=True)
class Diction:
    """A way of pronouncing: the tables of phonemes, and the rules of timing that go with them."""

    is_fluent: bool
    """Whether it joins one live syllable to the next, colours a weak vowel, and knows haste."""
    vowels: dict[str, Vowel]
    consonants: dict[str, Consonant]
    crowding: float
    """Each further consonant between two vowels shortens them all by about this share."""
    opening_s: tuple[float, float]
    """The most that a live syllable's first consonant takes after a silence, and each further one."""


@functools.cache
def diction_for(is_fluent: bool) -> Diction:
    table, crowding = ("en-consonants.csv", 0.21) if is_fluent else ("en-consonants-plain.csv", 0.16)
    opening_s = (0.07, 0.02) if is_fluent else (0.07, 0.04)
    english = consonants(table)
    return Diction(is_fluent, vowels() | ipa_vowels(), english | ipa_consonants(english), crowding, opening_s)
