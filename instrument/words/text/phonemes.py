"""Splits strings of phonemes into syllables. A vowel ends in its stress: 0 for none, 1 or 2."""

import re
import unicodedata
from itertools import pairwise

from instrument.words.diction import phoneme_names
from instrument.words.diction.phonemes import ipa_names
from instrument.words.syllable import Syllable
from userfiles.errors import InputError
from userfiles.text import plain

Phonemes = tuple[str, ...]

VOWELS, CONSONANTS = map(sorted, phoneme_names())


_IPA_TWINS = str.maketrans("ɡʁʀɑ:ɫɕ", "gɾraːlʃ")
_ENGLISH_IPA = {
    "æ": "AE",
    "ʌ": "AH",
    "ɝ": "ER",
    "ɚ": "ER",
    "ɜ": "ER",
    "ɒ": "AO",
    "eɪ": "EY",
    "oʊ": "OW",
    "əʊ": "OW",
    "ɔɪ": "OY",
    "ɹ": "R",
}


def is_vowel(phoneme: str) -> bool:
    return phoneme[-1].isdigit()


def vowel_places(phonemes: Phonemes) -> list[int]:
    return [place for place, phoneme in enumerate(phonemes) if is_vowel(phoneme)]


def syllabify(phonemes: Phonemes, onsets: frozenset[Phonemes]) -> list[Syllable]:
    """Each vowel takes as many of the consonants before it as can begin a word."""
    vowels = vowel_places(phonemes)
    starts = [
        next((start for start in range(last + 1, vowel) if phonemes[start:vowel] in onsets), vowel)
        for last, vowel in pairwise(vowels)
    ]
    return [
        Syllable(
            phonemes[start:vowel],
            "AX" if phonemes[vowel] == "AH0" else phonemes[vowel][:-1],
            phonemes[vowel + 1 : end],
            is_stressed=phonemes[vowel][-1] != "0",
            begins_word=start == 0,
        )
        for vowel, (start, end) in zip(vowels, pairwise([0, *starts, len(phonemes)]), strict=True)
    ]


def read_ipa(written: str) -> Phonemes:
    """Empty unless it is IPA with a vowel. Plain letters are IPA only where they are not ARPAbet."""
    names = [each.rstrip("012") for each in re.findall(r"[^\s,.-]+", written.upper())]
    if written.isascii() and (
        not written.islower() or all(each in VOWELS or each in CONSONANTS for each in names)
    ):
        return ()
    vowels, consonants = ipa_names()
    text = re.sub("[\u0361\u032f\u0329ˌ]", "", unicodedata.normalize("NFC", written).translate(_IPA_TWINS))
    known = "|".join(sorted((*vowels, *consonants, *_ENGLISH_IPA), key=len, reverse=True))
    tokens = re.findall(rf"({known}|[ˈ'\s.,-])(ː?)|(.)", text)
    phonemes, is_stressed = [], not re.search("[ˈ']", text)
    for name, length, stray in tokens:
        if stray:
            return ()
        if name in vowels or _ENGLISH_IPA.get(name) in VOWELS:
            phonemes.append(_ENGLISH_IPA.get(name, name) + str(int(is_stressed)))
            is_stressed = not re.search("[ˈ']", text)
        elif name in consonants or name in _ENGLISH_IPA:
            phonemes.append(_ENGLISH_IPA.get(name, name + length))
        is_stressed |= name in "ˈ'"
    return tuple(phonemes) if any(map(is_vowel, phonemes)) else ()


def read_bracket(written: str) -> Phonemes:
    """The phonemes of "[HH AH0 L OW1]". Punctuation may follow it."""
    written = written[: written.find("]") + 1] or written
    shown = plain(written[:40])
    if not written.endswith("]"):
        raise InputError(f"'{shown}' has no closing bracket. Write phonemes as in [HH AX L OW].")
    if ipa := read_ipa(written[1:-1]):
        return ipa
    phonemes = []
    for name in re.findall(r"[^\s,.-]+", written[1:-1].upper()):
        if name in CONSONANTS or (name[:-1] in VOWELS and name[-1] in "012"):
            phonemes.append(name)
        elif name in VOWELS:
            phonemes.append(name + ("0" if name == "AX" else "1"))
        else:
            raise InputError(
                f"there is no phoneme '{plain(name[:20])}' in {shown}. Brackets hold phonemes, with spaces "
                f"between. Vowels: {' '.join(VOWELS)}. Consonants: {' '.join(CONSONANTS)}."
            )
    if not any(map(is_vowel, phonemes)):
        raise InputError(f"{shown} has no vowel to sing on. Add one of: {' '.join(VOWELS)}.")
    return tuple(phonemes)
