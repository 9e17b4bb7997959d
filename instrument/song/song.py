"""Written music, whichever kind of file it came from."""

from typing import NamedTuple

HOLD = "_"
"""As a lyric, it holds the last syllable."""
USUAL_LOUDNESS = 0.7


class WrittenNote(NamedTuple):
    start: float
    end: float
    """Seconds from the file's time zero, with tempo, ties and repeats worked out."""
    key: float
    """A MIDI note number, before any tuning."""
    lyric: str | None = None
    """As in lyrics: "hap-" goes on in the next note's word."""
    loudness: float = USUAL_LOUDNESS
    """From velocity or dynamics, 0 to 1."""
    bends: tuple[tuple[float, float], ...] = ()
    """Times and semitones."""


class SongPart(NamedTuple):
    name: str
    notes: list[WrittenNote]
    """In order of start. They may overlap, as in a chord."""


class Song(NamedTuple):
    name: str
    parts: list[SongPart]
    """Never empty, and no part is empty."""
