"""Pronounces words that the dictionary lacks, from words that it has."""

import re
from collections.abc import Iterator
from functools import lru_cache

from instrument.words.text.english.lexicon import look_up
from instrument.words.text.phonemes import Phonemes, is_vowel, vowel_places

_HISSING = {"S", "Z", "SH", "ZH", "CH", "JH"}
_VOICELESS = {"P", "T", "K", "F", "TH", "S", "SH", "CH"}
_SUFFIXES = {
    "'s": "Z", "s": "Z", "es": "Z", "'d": "D", "ed": "D", "'ll": "AH0 L", "'ve": "AH0 V", "'re": "ER0",
    "n't": "AH0 N T", "'st": "S T", "ing": "IH0 NG", "ness": "N AH0 S", "less": "L AH0 S", "ful": "F AH0 L",
    "ly": "L IY0", "ment": "M AH0 N T", "able": "AH0 B AH0 L", "er": "ER0", "est": "AH0 S T",
    "eth": "AH0 TH", "ish": "IH0 SH", "ism": "IH2 Z AH0 M", "ist": "IH0 S T", "ize": "AY2 Z", "y": "IY0",
}  # fmt: skip
_PREFIXES = {
    "un": "AH0 N", "re": "R IY0", "dis": "D IH0 S", "mis": "M IH0 S", "pre": "P R IY0", "non": "N AA2 N",
    "be": "B IH0", "en": "EH0 N", "up": "AH2 P", "o'er": "AO2 R", "anti": "AE2 N T IY0", "a": "AH0",
}  # fmt: skip
_BRITISH = (("our", "or"), ("tre$", "ter"), ("is(?=e|ing|ation)", "iz"), ("ll(?=ed|ing|er)", "l"))
LONGEST_WORD = 40


@lru_cache(maxsize=4096)
def derive(word: str, depth: int = 2) -> Phonemes:
    """The sound of a known word with at most `depth` changes, or nothing."""
    if known := look_up(word):
        return known[0]
    if depth == 0 or not 2 < len(word) <= LONGEST_WORD:
        return ()
    ways = (_elided, _respelt, _suffixed, _prefixed, _compounded)
    return next((sound for left in range(depth) for way in ways for sound in way(word, left)), ())


def with_ending(stem: Phonemes, ending: str) -> Phonemes:
    last = stem[-1]
    if ending == "Z":
        ending = "IH0 Z" if last in _HISSING else "S" if last in _VOICELESS else "Z"
    elif ending == "D":
        ending = "IH0 D" if last in ("T", "D") else "T" if last in _VOICELESS else "D"
    elif is_vowel(last) and ending in ("AH0 L", "AH0 V"):
        ending = ending[-1]
    sounds = tuple(ending.split())
    return stem + (sounds[1:] if sounds[0] == last and not is_vowel(last) else sounds)


def without_weak_vowel(sound: Phonemes) -> Phonemes:
    """As poets drop one: heav'n, ev'ry, pow'r. Unchanged if there is none to drop."""
    places = vowel_places(sound)
    for place in [*places[1:-1], *places[1:][-1:]]:
        following = sound[place + 1] if place + 1 < len(sound) else ""
        if sound[place] == "ER0" and (is_vowel(sound[place - 1]) or (following and is_vowel(following))):
            return (*sound[:place], "R", *sound[place + 1 :])
        if sound[place] in ("AH0", "IH0") and following in ("L", "N", "R", "M"):
            return sound[:place] + sound[place + 1 :]
        if sound[place] == "IY0" and following and is_vowel(following):
            return (*sound[:place], "Y", *sound[place + 1 :])
    return sound


def _elided(word: str, depth: int) -> Iterator[Phonemes]:
    if word.endswith(("in'", "in")) and (full := derive(word.rstrip("'") + "g", depth))[-1:] == ("NG",):
        yield (*full[:-1], "N")
    if word != word.strip("'") and (inner := derive(word.strip("'"), depth + 1)):
        yield inner
    if re.search(r"\w'(?!s$)\w", word):
        for vowel in "eoia":
            if full := derive(word.replace("'", vowel, 1), depth):
                yield full if word.endswith("'d") else without_weak_vowel(full)
    if word.endswith("e'er") and (full := derive(word[:-3] + "ver", 0)):
        yield (*full[:-2], "R")


def _respelt(word: str, depth: int) -> Iterator[Phonemes]:
    """British spellings, and letters drawn out as in "sooo"."""
    for pattern, replacement in ((r"(.)\1{2,}", r"\1"), (r"(.)\1{2,}", r"\1\1"), *_BRITISH):
        other = re.sub(pattern, replacement, word)
        if other != word and len(other) > 1 and (sound := derive(other, depth)):
            yield sound


def _suffixed(word: str, depth: int) -> Iterator[Phonemes]:
    for suffix, ending in _SUFFIXES.items():
        stem = word.removesuffix(suffix)
        if stem == word or len(stem) < (1 if "'" in suffix else 3):
            continue
        stems = [stem[:-1] + "y", stem] if stem[-1] == "i" else [stem]
        if suffix[0] in "aeiy" or suffix == "'d":
            if re.search(r"[^aeiou][aeiou][^aeiouwxy]$|[cgv]$", stem):
                stems.insert(0, stem + "e")
            stems += [stem + "e", *([stem[:-1]] if stem[-2:] == stem[-1] * 2 else [])]
        for each in stems:
            if sound := derive(each, depth):
                yield with_ending(sound, ending)


def _prefixed(word: str, depth: int) -> Iterator[Phonemes]:
    for prefix, start in _PREFIXES.items():
        rest = word.removeprefix(prefix)
        if rest != word and len(rest) > 3 and (sound := derive(rest, depth)):
            yield (*start.split(), *sound)


def _compounded(word: str, depth: int) -> Iterator[Phonemes]:
    for cut in sorted(range(3, len(word) - 3), key=lambda cut: abs(2 * cut - len(word))):
        if (first := derive(word[:cut], 0)) and (second := derive(word[cut:], depth)):
            yield first + second
