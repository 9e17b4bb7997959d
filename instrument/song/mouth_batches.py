"""Works out the mouth's changes a few syllables at a time, because each syllable has dozens."""

import math
from collections.abc import Iterator

from instrument.words.diction import Placed, mouth_changes
from mappings.changes import Change

_SYLLABLES_AT_ONCE = 48
_NEIGHBOURS = 4  # a syllable is shaped only by those near it


def mouthed(placed: list[Placed], part: int) -> Iterator[Change]:
    """What `mouth_changes` gives for all of them at once."""
    if not any(each.segments for each in placed):
        return
    start = -math.inf
    for first in range(0, len(placed), _SYLLABLES_AT_ONCE):
        after = first + _SYLLABLES_AT_ONCE
        end = max(start, placed[after].start) if after < len(placed) else math.inf
        near = placed[max(first - _NEIGHBOURS, 0) : after + _NEIGHBOURS]
        yield from (change for change in mouth_changes(near, part) if start <= change.time < end)
        start = end
