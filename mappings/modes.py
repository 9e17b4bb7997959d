"""Scales by name, such as "D dorian"."""

import re

from userfiles.errors import unknown
from userfiles.units import parse_quantity

_MAJOR, _MINOR = (0, 2, 4, 5, 7, 9, 11), (0, 2, 3, 5, 7, 8, 10)

MODES: dict[str, tuple[float, ...]] = {
    "chromatic": tuple(range(12)),
    "major": _MAJOR,
    "minor": _MINOR,
    "ionian": _MAJOR,
    "dorian": (0, 2, 3, 5, 7, 9, 10),
    "phrygian": (0, 1, 3, 5, 7, 8, 10),
    "lydian": (0, 2, 4, 6, 7, 9, 11),
    "mixolydian": (0, 2, 4, 5, 7, 9, 10),
    "aeolian": _MINOR,
    "locrian": (0, 1, 3, 5, 6, 8, 10),
}
"""Semitones above the tonic."""


def scale_notes(name: str) -> tuple[float, ...]:
    """Every note of a scale, in order, to past both ends of the voice. With no tonic it is on C."""
    words = re.split(r"[\s_-]+", name.strip())
    has_tonic = len(words) > 1 and re.fullmatch(r"[A-Ga-g][#b♯♭]?", words[0])
    tonic = parse_quantity(f"{words.pop(0)}0", "note") % 12 if has_tonic else 0
    mode = " ".join(words).lower()
    if mode not in MODES:
        raise unknown("scale", mode, MODES)
    return tuple(tonic + octave + step for octave in range(-12, 132, 12) for step in MODES[mode])
