"""Pronounces one written word: from the dictionary, or else by derivation, or else from its spelling."""

import re
from functools import lru_cache

from instrument.words.text.english.derivation import LONGEST_WORD, derive, with_ending, without_weak_vowel
from instrument.words.text.english.letter_rules import sound_out
from instrument.words.text.english.lexicon import look_up
from instrument.words.text.english.numbers import in_words
from instrument.words.text.fragments import written_syllables
from instrument.words.text.phonemes import Phonemes, is_vowel, vowel_places
from instrument.words.text.written import fold

_VOCABLES = {"m{2,}": "mm", "h+m+": "hmm", "o{2,}h*": "ooh", "oh+": "oh", "a+h+|a{2,}": "ah", "la+h*": "la"}


def letters_of(text: str) -> str:
    return re.sub("[^a-z']", "", fold(text))


@lru_cache(maxsize=4096)
def say(text: str, may_be_initials: bool = False) -> list[Phonemes]:
    """The spoken words of a written one: several, for a number."""
    # A closing é is sounded, and a grave accent sounds the -ed of "blessèd".
    if text.lower().rstrip(".,;:!?").endswith("èd") and (stem := _word(letters_of(text))):
        return [_with_sounded_ed(stem)]
    if not look_up(letters_of(text)):
        text = re.sub(r"(?<=\w)ée?\b", "ay", text)
    said = []
    for part in re.findall(r"(?:[a-z]\.){2,}|[a-z](?:\.[a-z])+\b|[a-z']{1,40}", in_words(fold(text))):
        if not part.strip("'"):
            continue
        if "." in part or (may_be_initials and _is_initials(part)):
            said.append(_spelt(part))
        else:
            said.append(_spelt(part) if part == "a" and re.search(r"\d", text) else _word(part))
    return said


def say_in_pieces(pieces: list[str], usual: Phonemes = ()) -> Phonemes:
    """A word with a syllable for each of `pieces` (plain letters), as nearly as it can be said."""
    word = "".join(pieces)
    sounds = [usual] if usual else look_up(word) or [_word(word)]
    sound = next((each for each in sounds if len(vowel_places(each)) == len(pieces)), sounds[0])
    wanted = sum(map(written_syllables, pieces))
    while len(vowel_places(sound)) > wanted and (shorter := without_weak_vowel(sound)) != sound:
        sound = shorter
    return _lengthened(sound, pieces) if len(vowel_places(sound)) < len(pieces) else sound


def _lengthened(sound: Phonemes, pieces: list[str]) -> Phonemes:
    """With a written vowel sounded that speech leaves out: bless-ed, fi-re, ev-er-y."""
    last = pieces[-1]
    if re.fullmatch("[^aeiouy]*ed", last) and sound[-1] in ("T", "D") and not is_vowel(sound[-2]):
        if last != "ed" or pieces[-2][-1] != "e":
            return _with_sounded_ed(sound)
    elif re.fullmatch("[^aeiouy]+e", last) and not is_vowel(sound[-1]):
        return (*sound[:-1], "ER0") if sound[-1] == "R" and sound[-2][:2] in ("AY", "AW") else (*sound, "AH0")
    for place in range(vowel_places(sound)[0] + 1, len(sound)):
        if sound[place] in ("R", "L", "N", "M") and not is_vowel(sound[place - 1]):
            written = rf"[^aeiou][aeiou']{sound[place].lower()}"
            if sound[place - 1] not in ("R", "L") and re.search(written, "".join(pieces)[1:]):
                weak = ("ER0",) if sound[place] == "R" else ("AH0", sound[place])
                return (*sound[:place], *weak, *sound[place + 1 :])
    return sound


def _with_sounded_ed(sound: Phonemes) -> Phonemes:
    return sound if sound[-2:] in (("IH0", "D"), ("AH0", "D")) else (*sound[:-1], "IH0", "D")


@lru_cache(maxsize=4096)
def _word(word: str) -> Phonemes:
    word = next((name for pattern, name in _VOCABLES.items() if re.fullmatch(pattern, word)), word)
    if _is_listed_as_initials(word):
        as_word = next((each for each in look_up(word)[1:] if len(each) <= len(word)), sound_out(word))
        return as_word if vowel_places(as_word) else _spelt(word)
    if sound := derive(word):
        return sound
    if word.endswith("'s") and word[:-2].strip("'") and len(word) <= LONGEST_WORD:
        return with_ending(_word(word[:-2]), "Z")
    letters = re.sub(r"(.)\1{2,}", r"\1\1", word.replace("'", ""))
    if not re.search("[aeiouy]", letters):
        return _spelt(word)
    sound = sound_out(letters)
    return sound if vowel_places(sound) else (*sound, "AH1")


def _is_initials(letters: str) -> bool:
    return (
        letters in ("us", "un", "la", "id")
        or _is_listed_as_initials(letters)
        or (len(letters) <= 4 and not derive(letters, 0))
    )


def _is_listed_as_initials(word: str) -> bool:
    """The dictionary has MIT, but "mit" is a word."""
    if not (re.fullmatch("[a-z]{3,6}", word) and re.search("[aeiou]", word) and (sounds := look_up(word))):
        return False
    return [each.rstrip("012") for each in sounds[0]] == [each.rstrip("012") for each in _spelt(word)]


def _spelt(letters: str) -> Phonemes:
    names = [("EY1",) if letter == "a" else look_up(letter)[0] for letter in letters if letter.isalpha()]
    return tuple(phoneme for name in names for phoneme in name)
