"""What a mapping, a score or a song hands to the instrument."""

from typing import NamedTuple

EVERY = -1
"""As a part: all of them, and those that start later too."""

MIXED_DOWN = "mixed_down"
"""As a name: the share of a part's volume that is taken off only to make room for other parts."""

LEVEL = "level"
"""As a name: the decibels that the player adds to whatever `gain` is."""

LINE = "line"
"""As a name: the part now sings a line of this name. One above the drone's also forgets all it was told."""
TEXT = "text"
"""As a name: the part begins a syllable that is written so."""
NOTE = "note"
"""As a name: a written note of this pitch begins, or with None ends."""
NOTICE = "notice"
"""As a name: a sentence for the player."""


class Change(NamedTuple):
    """One dimension starts to move. `name` may also be "voice", "source" or "tract", with a name or path."""

    time: float
    """Seconds from the start of the performance."""
    name: str
    value: float | str | None
    """None lets go: back to the resting value, or to the rule that computes it."""
    glide: float | None = None
    """Seconds to arrive, in a straight line. None is just long enough not to click.

    A negative time is a glide that is only there to prevent a click, so a silent voice skips it.
    """
    part: int = EVERY
    """Which line of a chord or score."""
