"""Removes what a lyric sheet has besides its words: verse numbers, headings, repeat signs and chords."""

import re

from instrument.words.text.written import CHORD, VERSE_NUMBER

_SECTION = r"(?:\d(?:st|nd|rd|th) |last |final |repeat )?"
_SECTION += r"(?:(?:pre-?)?chorus|verse|bridge|intro|outro|refrain|coda|stanza)(?: ?(?:\d+|[ivx]+\b))?"
_HEADING = re.compile(rf"^[\s#*(]*{_SECTION}(?:[\s*).:]*$|[*)]*\s*:|\))", re.I)
_NUMBER_ALONE = re.compile(r"\s*\(?(?:\d{1,2}|[IVX]{2,4})[.)]\s*")
_REPEAT = re.compile(
    r"\|{1,2}:|:\|{1,2}|[𝄆𝄇]|[(\[](?:repeat|bis|[x×] ?\d|\d ?[x×])[^)\]]{0,20}[)\]]"
    r"|(?<!\S)(?:[x×]\d|\d[x×])\s*$",
    re.I,
)


def only_lyrics(text: str) -> str:
    """Unchanged if nothing else would be left."""
    lines = [VERSE_NUMBER.sub("", _HEADING.sub("", _REPEAT.sub(" ", line))) for line in text.splitlines()]
    kept = "\n".join(line for line in lines if not (_NUMBER_ALONE.fullmatch(line) or _is_chords(line)))
    return kept if kept.strip() else text


def _is_chords(line: str) -> bool:
    """Bare letters are chords only when they are spread over words, for the alphabet is a song too."""
    names = line.replace("|", " ").split()
    return (
        bool(names)
        and all(re.fullmatch(CHORD, each) for each in names)
        and (max(map(len, names)) > 1 or "  " in line.rstrip())
    )
