"""Turns lyrics into syllables, from lines of text or from a fragment on each note."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import groupby
from typing import Protocol

from instrument.words.syllable import Syllable
from instrument.words.text import english
from instrument.words.text.fragments import share
from instrument.words.text.kana import is_kana, with_particles_as_said
from instrument.words.text.languages import ENGLISH, language_code, tables, tell_language
from instrument.words.text.lyrics_file import LONGEST
from instrument.words.text.phonemes import Phonemes, read_bracket, syllabify
from instrument.words.text.sheet import only_lyrics
from instrument.words.text.spelling import ipa_onsets, spelling_of
from instrument.words.text.synalepha import joined
from instrument.words.text.written import (
    LANGUAGE_MARK,
    Piece,
    Word,
    fold,
    lines_of,
    split_words,
    without_remarks,
)
from userfiles.errors import InputError

_LA = Syllable(("L",), "AA", ())
_KANJI = re.compile("[\u3005\u3400-\u9fff]")
_FOREIGN_VOWELS = re.compile("[аеиоуыэюяіє]|[αεηιουω]+")


class Language(Protocol):
    """What a language's package provides."""

    ONSETS: frozenset[Phonemes]

    def can_read(self, text: str) -> bool: ...

    def pronounce(self, words: list[list[str]]) -> list[tuple[int, list[Phonemes]]]:
        """For words in pieces, in turn: a number of pieces, and the spoken words that they make."""


def _reader(code: str) -> Language:
    return english if code == ENGLISH else spelling_of(code)


def read_lyrics(
    text: str, notify: Callable[[str], None], language: str | None = None
) -> list[list[Syllable | None]]:
    """The lines that have something to sing. None holds the last syllable over a note.

    With no `language`, each line's is told from its words. A mark in the text wins over both.
    """
    _check_length(len(text))
    written = [*map(with_particles_as_said, lines_of(only_lyrics(unicodedata.normalize("NFC", text))))]
    lines: list[list[Syllable | None]] = [[] for _ in written]
    is_tied = False
    for piece, syllables in _sing_stretches(_stretches(written, language, notify), notify):
        line = lines[piece.place]
        if is_tied and line and (last := line[-1]) and (both := joined(last, syllables[0])):
            line[-1], syllables = both, syllables[1:]
        line += [*syllables, *[None] * piece.holds]
        is_tied = piece.is_tied
    has_begun = False
    for line, source in zip(lines, written, strict=True):
        if has_begun:
            line[:0] = [None] * source[: len(source) - len(source.lstrip("_- \t"))].count("_")
        has_begun = has_begun or bool(line)
    return [line for line in lines if line]


def syllables_for_notes(
    fragments: list[str | None], notify: Callable[[str], None], language: str | None = None
) -> list[tuple[Syllable, ...] | None]:
    """Each note's syllables. An empty tuple holds the last syllable, and None has no words."""
    _check_length(sum(len(fragment or "") for fragment in fragments))
    texts = [without_remarks(fragment or "") for fragment in fragments]
    notes: list[tuple[Syllable, ...] | None] = [() if re.search("[-_ー]", text) else None for text in texts]
    for word in (words := split_words(enumerate(texts))):
        for place in range(word[0].place, word[-1].place):
            notes[place] = ()  # a bare note inside a word is a melisma
    code = language_code(language) if language else _told(words, ENGLISH, notify)
    for piece, syllables in _sing_stretches([(code, words)], notify):
        notes[piece.place] = (notes[piece.place] or ()) + syllables
    return notes


def _check_length(characters: int) -> None:
    if characters > LONGEST:
        raise InputError(f"the lyrics are longer than {LONGEST:,} characters. Sing them in parts.")


def _told(words: list[Word], usual: str, notify: Callable[[str], None]) -> str:
    code = tell_language(("".join(piece.text for piece in word) for word in words), usual)
    table = tables()[code]
    if code != usual and "read_as" in table:
        notify(
            f"The words seem to be {table['name']}, which Handsong lacks. "
            f"It reads them as {tables()[table['read_as']]['name']}."
        )
    elif code != usual and code != ENGLISH:
        notify(f"Singing in {table['name']}. --language chooses another.")
    return code


def _stretches(
    written: list[str], language: str | None, notify: Callable[[str], None]
) -> list[tuple[str, list[Word]]]:
    """The words, in runs of one language."""
    marked: list[tuple[str | None, list[tuple[int, str]]]] = [(language and language_code(language), [])]
    for place, line in enumerate(written):
        for index, text in enumerate(LANGUAGE_MARK.split(line)):
            if index % 2:
                marked.append((language_code(text), []))
            else:
                marked[-1][1].append((place, text))
    stretches, notify = [], cache(notify)
    for code, texts in marked:
        words = split_words(texts)
        usual = code or _told(words, ENGLISH, notify)
        for _, group in groupby(words, lambda word: word[0].place):
            own = list(group)
            stretches.append((code or _told(own, usual, notify), own))
    return stretches


def _sing_stretches(
    stretches: list[tuple[str, list[Word]]], notify: Callable[[str], None]
) -> Iterator[tuple[Piece, tuple[Syllable, ...]]]:
    """Kana are Japanese wherever they stand."""
    coded = (("ja" if is_kana(word[0].text) else code, word) for code, words in stretches for word in words)
    notify = cache(notify)
    for code, run in groupby(coded, lambda each: each[0]):
        yield from _sing([word for _, word in run], _reader(code), notify)


def _sing(
    words: list[Word], language: Language, notify: Callable[[str], None]
) -> Iterator[tuple[Piece, tuple[Syllable, ...]]]:
    runs = [
        (kind, list(pieces)) for word in words for kind, pieces in groupby(word, partial(_kind, language))
    ]
    if foreign := next((pieces[0].text for kind, pieces in runs if kind == "foreign"), None):
        notify(
            "Kanji cannot be pronounced: singing them on la. For Japanese, write them in kana."
            if _KANJI.search(foreign)
            else f"Words such as '{foreign[:20]}' are in a script that cannot be pronounced: "
            "singing them on la."
        )
    spoken = iter(
        language.pronounce([[piece.text for piece in pieces] for kind, pieces in runs if kind == "text"])
    )
    for kind, pieces in runs:
        done = 0
        while done < len(pieces):
            count, text = 1, pieces[done].text
            if kind == "text":
                count, said = next(spoken)
                syllables = [each for word in said for each in syllabify(word, language.ONSETS)]
            elif kind == "phonemes":
                syllables = syllabify(read_bracket(text), english.ONSETS | ipa_onsets())
                syllables[0] = syllables[0]._replace(begins_word=done == 0)
            else:
                syllables = [_LA] * (len(_FOREIGN_VOWELS.findall(fold(text))) if len(pieces) == 1 else 1)
            taken = pieces[done : done + count]
            yield from zip(taken, share(syllables or [_LA], [piece.text for piece in taken]), strict=True)
            done += count


def _kind(language: Language, piece: Piece) -> str:
    if piece.text.startswith("["):
        return "phonemes"
    return "text" if language.can_read(piece.text) else "foreign"
