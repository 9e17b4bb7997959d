"""A note's lyrics in the notation of WrittenNote, and which verse's is sung."""

import re
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element

from instrument.song.song import HOLD
from userfiles.text import plain

_VERSE_NUMBER = re.compile(
    r"^(\(?\d{1,2}(\.?[,&–-] ?\d{1,2})*[.):]+ ?)+(?!\d)|^\d{1,2}([,&–-]\d{1,2})+ (?=\W?[^\W\d])"
)
EVERY_VERSE = 0
# Where a verse lacks this many of another's syllables in a row, they are a refrain and not a melisma.
_SHORTEST_REFRAIN = 4


class Choice(NamedTuple):
    """A note's syllable in each verse, and the verse that is being sung."""

    lyrics: dict[int, str]
    verse: int
    is_apart: bool
    """After a rest or in an ending, where a missing syllable is no melisma."""


def lyrics_of(note: Element) -> dict[int, str]:
    """By verse."""
    lyrics: dict[int, str] = {}
    for place, lyric in enumerate(note.iterfind("lyric"), 1):
        digits = re.findall(r"\d{1,4}", lyric.get("number") or lyric.get("name", ""))  # as in "part1verse2"
        verses = [int(each) for each in re.findall(r"\d{1,2}", lyric.get("time-only", "")[:100])]
        if not verses and re.search("chorus|refrain", f"{lyric.get('number')} {lyric.get('name')}", re.I):
            verses = [EVERY_VERSE]
        if text := _text(lyric):
            for verse in verses or [(int(digits[-1]) or 1) if digits else place]:
                lyrics.setdefault(verse, text)
    return lyrics


def _text(lyric: Element) -> str:
    text, goes_on = "", False
    for element in lyric:
        if element.tag == "elision":
            text += "-" if goes_on else " "
        elif element.tag == "syllabic":
            goes_on = (element.text or "").strip() in ("begin", "middle")
        elif element.tag == "text":
            text += element.text or ""
    text = " ".join(plain(re.sub("[‿_~\ue550-\ue552]", " ", text[:200])).split())
    text = _VERSE_NUMBER.sub("", text)
    goes_on |= text.endswith(("-", "‐"))
    text = text.strip("-‐ ")
    if any(letter.isalnum() for letter in text):
        return text + "-" * goes_on
    if lyric.find("humming") is not None:
        return "mm"
    return HOLD if goes_on or lyric.find("extend") is not None else ""


def choose_lyrics(choices: list[Choice]) -> list[str | None]:
    """The lyric of each note of a line: from its verse, or from the words that all verses share."""
    chosen = [choice.lyrics.get(choice.verse, choice.lyrics.get(EVERY_VERSE)) for choice in choices]
    texted = [index for index, choice in enumerate(choices) if choice.lyrics]
    for is_missing, indices in groupby(texted, lambda index: chosen[index] is None):
        run = list(indices)
        is_shared = len(run) >= _SHORTEST_REFRAIN or run[0] == texted[0]
        for index in run if is_missing else ():
            lyrics, _, is_apart = choices[index]
            if is_shared := is_shared or is_apart:
                chosen[index] = lyrics[min(lyrics)]
    return chosen
