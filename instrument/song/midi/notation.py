"""The ways in which MIDI files mark words, turned into one: "hap-", "py", and "_" for a held syllable."""

import re
from itertools import pairwise
from typing import NamedTuple

from instrument.song.midi.word_joining import words_go_on
from instrument.song.song import HOLD
from instrument.words.text.written import BRACKETED_CHORD, VERSE_NUMBER
from userfiles.text import plain

_LINE_BREAK = re.compile(r"\\[nrt]|[/\\\r\n]|^<(?!.*>)")
_HOLD_MARK = re.compile(r"[-_~+=–—ー]+")
NEXT = "+"
"""Sings the next syllable of the word before it."""
_LONGEST = 400  # characters in one event


class Fragment(NamedTuple):
    """The text of one lyric event, usually a syllable."""

    time: float
    text: str


def in_lyric_notation(written: list[Fragment]) -> list[Fragment]:
    fragments = _tidied(written)
    sung = [index for index, fragment in enumerate(fragments) if fragment.text not in (HOLD, NEXT)]
    if not sung:
        return []
    texts = [VERSE_NUMBER.sub(" " * (index != sung[0]), fragments[index].text) for index in sung]
    for index, text, goes_on in zip(sung, texts, [*_word_goes_on(texts), False], strict=True):
        fragments[index] = Fragment(fragments[index].time, _bare(text) + "-" * goes_on)
    return fragments


def _bare(text: str) -> str:
    return " ".join(text.replace("_", " ").replace("~", " ").split()).strip("-= ")


def _tidied(written: list[Fragment]) -> list[Fragment]:
    """Line breaks become spaces, and events with nothing to sing join the syllable before them."""
    fragments: list[Fragment] = []
    last_sung = None
    for time, raw in written:
        # A break inside a run of syllables ends a word, but does not show that spaces mark words.
        text = "\n".join(plain(piece) for piece in _LINE_BREAK.split(BRACKETED_CHORD.sub("", raw[:_LONGEST])))
        text = "\n" if re.fullmatch(r"\s*\d{1,2}[.)]\s*", text) else text  # a verse's number by itself
        if any(map(str.isalnum, text)) and not _HOLD_MARK.fullmatch(text.strip()):
            last_sung = len(fragments)
            fragments.append(Fragment(time, text))
        elif last_sung is not None:
            before = fragments[last_sung]
            if _HOLD_MARK.fullmatch(text.strip()) and time > before.time:
                fragments.append(Fragment(time, NEXT if text.strip() == NEXT else HOLD))
                text = text[len(text.rstrip()) :]
            fragments[last_sung] = Fragment(before.time, (before.text + text)[:_LONGEST])
    return fragments


def _word_goes_on(texts: list[str]) -> list[bool]:
    """For each syllable but the last, whether the next is of the same word."""
    pairs = list(pairwise(texts))
    hyphens = [one.rstrip(" _").endswith(("-", "=")) or two.lstrip(" ").startswith("-") for one, two in pairs]
    gaps = [one[-1].isspace() or two[0].isspace() for one, two in pairs]
    spaces = sum(one.endswith(" ") or two.startswith(" ") for one, two in pairs)
    marked = hyphens
    if spaces and spaces >= 0.2 * len(pairs):
        marked = [hyphen or not gap for hyphen, gap in zip(hyphens, gaps, strict=True)]
    if sum(marked) > 0.05 * len(pairs):
        return marked
    guessed = words_go_on([_bare(text) for text in texts])
    breaks = [one.endswith("\n") or two.startswith("\n") for one, two in pairs]
    return [mark or (guess and not cut) for mark, guess, cut in zip(marked, guessed, breaks, strict=True)]
