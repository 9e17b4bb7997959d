"""A breath, heard before each phrase that follows a long rest."""

from collections.abc import Iterator
from itertools import pairwise

from instrument.song.phrasing import SungNote
from mappings.changes import Change

_SHORTEST_REST_S = 0.5
_LONGEST_S, _SHARE_OF_REST = 0.42, 0.5
_HELD_S = 0.1  # between the breath and the note
_VOLUME = 0.07  # of the part's
_RISE = 0.65  # of the breath's length
_OPEN_THROAT = {
    "breathiness": 1.0,
    "level1": -14.0,
    "bandwidth1": 300.0,
    "bandwidth2": 300.0,
    "mouth.voicing": 1.0,
}


def breaths(notes: list[SungNote], volume: float) -> Iterator[Change]:
    for before, note in pairwise(notes):
        if (rest := note.first_sound - before.end) < _SHORTEST_REST_S:
            continue
        length = min(_SHARE_OF_REST * rest, _LONGEST_S)
        start = note.first_sound - _HELD_S - length
        yield from (Change(start, name, value, 0.0) for name, value in _OPEN_THROAT.items())
        yield Change(start, "volume", _VOLUME * volume, _RISE * length)
        yield Change(start + _RISE * length, "volume", 0.0, (1 - _RISE) * length)
        yield from (Change(note.first_sound - _HELD_S / 2, name, None, 0.0) for name in _OPEN_THROAT)
