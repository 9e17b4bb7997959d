"""Written music, whichever kind of file it came from."""

from typing import NamedTuple

HOLD = "_"
"""As a lyric, it holds the last syllable."""
USUAL_LOUDNESS = 0.7
ALL_VERSES = "all"
MOST_VERSES = 32
"""That are sung in turn."""
NO_TEMPO = "The file gives no tempo, so it goes at 120. --tempo sets another."


def unsung_verses(count: int, unsung: int) -> str:
    return f"Of its {count} verses, {unsung} will not be sung. --verse all sings each in turn."


class WrittenNote(NamedTuple):
    """One note as a file gives it."""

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
    swells: tuple[tuple[float, float], ...] = ()
    """Times, and shares of its level, from MIDI's volume and expression."""
    rings_until: float = 0.0
    """When the pedal lets go of it, on an instrument."""


class SongPart(NamedTuple):
    """The notes of one singer or instrument."""

    name: str
    notes: list[WrittenNote]
    """In order of start. They may overlap, as in a chord."""
    is_instrument: bool = False


class Song(NamedTuple):
    """A piece of written music, as parts of timed notes."""

    name: str
    parts: list[SongPart]
    """Never empty, and no part is empty."""
    tempo: float = 120.0
    """Crotchets a minute at the start."""
    notices: tuple[str, ...] = ()
    """Each names something in the file that is left out."""
    language: str | None = None
    """As the file marks it."""

    def retimed(self, stretch: float, delay: float = 0.0) -> "Song":
        def moved(note: WrittenNote) -> WrittenNote:
            bends, swells = (
                tuple((time * stretch + delay, value) for time, value in each)
                for each in (note.bends, note.swells)
            )
            start, end, rings = (each * stretch + delay for each in (note.start, note.end, note.rings_until))
            return note._replace(start=start, end=end, bends=bends, swells=swells, rings_until=rings)

        parts = [part._replace(notes=list(map(moved, part.notes))) for part in self.parts]
        return self._replace(parts=parts, tempo=self.tempo / stretch)
