"""Decides which parts of a song are sung, and which are played by instruments."""

import re
from collections import Counter
from typing import NamedTuple

from instrument.song.song import SongPart, WrittenNote

_INSTRUMENT = re.compile(
    r"piano|\bpno|\bpf\b|[kc]lavi|keyb|org[ae]|orgue|guit|gitar|sax|[ck]lar|tromb|trump|tromp|horn|tuba|fl[uûöa]u?t|obo|bassoon"
    r"|fagot|viol|cello|contrab|double|string|electric|acoustic|recorder|har[pf]|cembal|continuo|accomp|drum|pluck"
    r"|brass|wind|synth|\blute|banjo|ukul|harmonium"
)
_SINGER = re.compile(
    r"vo[icxz]|sopran|mezzo|alt|tenor|bari|cho[ir]|cant|chant|sing|stimme|gesang|men\b|^\W*([satb]\W*)+[\di]*$"
)
_SUNG_PROGRAMS = (0, 52, 53, 54, 85)  # 0 is the piano, but also what a file has when it says nothing
_LOWEST, _HIGHEST = 36, 89


class PartInfo(NamedTuple):
    """What a file says of a part."""

    name: str
    program: int = 0
    """General MIDI's, from 0."""
    staves: int = 1
    sound: str = ""


def is_instrument(info: PartInfo, notes: list[WrittenNote]) -> bool:
    """For a part with no words of its own."""
    name = info.name.lower()[:80]
    if _INSTRUMENT.search(name):
        return True
    if _SINGER.search(name) or info.sound.startswith("voice"):
        return False
    if "bass" in name and not 32 <= info.program < 44:
        return not _is_in_reach(notes)
    is_played = info.program not in _SUNG_PROGRAMS or info.staves > 1 or bool(info.sound)
    together = Counter(round(note.start, 2) for note in notes).values()
    return is_played or not _is_in_reach(notes) or 2 * sum(count > 2 for count in together) > len(together)


def with_a_singer(parts: list[SongPart]) -> list[SongPart]:
    """A file for instruments alone has its melodies sung, and all of it if it has none."""
    if not all(part.is_instrument for part in parts):
        return parts
    melodies = [_is_melody(part) for part in parts]
    return [
        part._replace(is_instrument=any(melodies) and not each)
        for part, each in zip(parts, melodies, strict=True)
    ]


def _is_melody(part: SongPart) -> bool:
    return _is_in_reach(part.notes) and len({round(note.start, 2) for note in part.notes}) > 0.9 * len(
        part.notes
    )


def _is_in_reach(notes: list[WrittenNote]) -> bool:
    return all(_LOWEST <= note.key <= _HIGHEST for note in notes)
