"""Applies the letter-to-sound rules that benchmarks/spelling.py draws from the dictionary."""

from collections.abc import Callable
from functools import partial

from instrument.words.text.english.lexicon import search
from instrument.words.text.phonemes import Phonemes, vowel_places

SILENT = "-"


def context(word: str, place: int, following: Phonemes) -> str:
    """A letter, then what decides its sound, the most telling first. `following` is the rest of the word."""
    padded = f"####{word}####"[place : place + 9]
    stresses = [following[index][-1] for index in vowel_places(following)][:3]
    rhythm = "ABCDEFGHI"[len(stresses) + 4 * any(phoneme[-1] == "1" for phoneme in following)]
    return padded[4] + padded[5] + padded[3] + rhythm + "".join(padded[index] for index in (6, 2, 7, 1, 8, 0))


def sound_out(word: str, rule: Callable[[str], str] = partial(search, "spelling")) -> Phonemes:  # noqa: B008
    """From the last letter to the first, each by the longest rule that fits it."""
    phonemes: Phonemes = ()
    for place in reversed(range(len(word))):
        key = context(word, place, phonemes)
        sound = next(filter(None, (rule(key[:length]) for length in range(len(key), 0, -1))), SILENT)
        if sound != SILENT:
            phonemes = (*sound.split(), *phonemes)
    return phonemes
