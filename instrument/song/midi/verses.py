"""Finding the words among a file's lyric and text events."""

import re
from collections import defaultdict
from itertools import groupby
from typing import NamedTuple

from instrument.song.midi.chunks import LYRIC, TEXT
from instrument.song.midi.clock import TimedEvent
from instrument.song.midi.notation import Fragment, in_lyric_notation
from instrument.song.midi.texts import decoded
from userfiles.errors import InputError

_NOT_SUNG = re.compile(r"\s*(@|%|\{[@#])")  # karaoke headers, chord symbols, and tags such as {@LATIN}
_CHORD = re.compile(r"[A-H][#b]?(m|maj|min|dim|aug|sus|add|[-+#b\d])*(/[A-H][#b]?)?")
_SYLLABLE = re.compile(r"[/\\]?\s*(\d{1,2}[.)]\s*)?[^\s\d]{1,12}\s*")
_FEWEST_UNMARKED = 8
MOST_TEXTS = 30_000


class Verse(NamedTuple):
    """One run of words in a track."""

    track: int
    fragments: list[Fragment]


def find_verses(events: list[TimedEvent]) -> list[Verse]:
    """Every run of words in the file, in order of track."""
    texts: dict[tuple[int, int], list[TimedEvent]] = defaultdict(list)
    for event in events:
        if event.kind in (LYRIC, TEXT):
            texts[event.track, event.kind].append(event)
    if sum(map(len, texts.values())) > MOST_TEXTS:
        raise InputError(f"this MIDI file has more than {MOST_TEXTS:,} lyrics. Export it in parts.")
    is_karaoke = any(event.data.startswith(b"@K") for run in texts.values() for event in run)
    found: dict[int, list[Verse]] = {LYRIC: [], TEXT: []}
    for (track, kind), run in sorted(texts.items()):
        written = list(map(Fragment, (event.time for event in run), decoded([event.data for event in run])))
        if kind == TEXT:
            written = _karaoke_words(written, is_karaoke)
        for layer in _layers([fragment for fragment in written if not _NOT_SUNG.match(fragment.text)]):
            if fragments := in_lyric_notation(layer):
                found[kind].append(Verse(track, fragments))
    # Many files carry their words both ways, and some have only a credit as a lyric event.
    lyrics, karaoke = (max((len(v.fragments) for v in found[kind]), default=0) for kind in (LYRIC, TEXT))
    return found[LYRIC if 2 * lyrics >= karaoke else TEXT]


def _karaoke_words(texts: list[Fragment], is_karaoke: bool) -> list[Fragment]:
    """Text events are mostly remarks. They are words if they have karaoke's marks, or look like syllables."""
    first_line = next((index for index, (_, text) in enumerate(texts) if text.startswith(("/", "\\"))), None)
    # Remarks come before the first line, at time zero.
    words = [
        fragment
        for index, fragment in enumerate(texts)
        if fragment.time > 0
        or (index >= first_line if first_line is not None else _SYLLABLE.fullmatch(fragment.text))
    ]
    syllables = {
        time for time, text in words if _SYLLABLE.fullmatch(text) and not _CHORD.fullmatch(text.strip())
    }
    has_header = is_karaoke or any(text.startswith(("@T", "@L")) for _, text in texts)
    if has_header and first_line is not None:
        return words
    fewest = 2 if has_header or first_line is not None else _FEWEST_UNMARKED
    return words if len(syllables) >= max(fewest, 0.6 * len(words)) else []


def _layers(fragments: list[Fragment]) -> list[list[Fragment]]:
    """Where most ticks have several syllables, they are verses, one under another."""
    worded = (fragment for fragment in fragments if any(map(str.isalpha, fragment.text)))
    stacks = [list(stack) for _, stack in groupby(worded, key=lambda fragment: fragment.time)]
    if len(stacks) < 3 or sum(len(stack) > 1 for stack in stacks) < 0.7 * len(stacks):
        return [fragments]
    depth = sorted(map(len, stacks))[len(stacks) // 2]
    return [[stack[layer] for stack in stacks if layer < len(stack)] for layer in range(depth)]
