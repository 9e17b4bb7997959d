"""How notes are written and ruled."""

from instrument.stage.window import palette
from userfiles.units import note_name


def label(note: int) -> str:
    return note_name(note).replace("#", "♯")


def is_natural(note: int) -> bool:
    return note % 12 not in (1, 3, 6, 8, 10)


def line_colour(note: int) -> palette.Colour:
    if note % 12 == 0:
        return palette.OCTAVE
    return palette.LINE if is_natural(note) else palette.FAINT
