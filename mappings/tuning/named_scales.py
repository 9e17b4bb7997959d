"""Scales by name, such as "D dorian". docs/tuning.md says where the unequal ones come from."""

import math
import re
from fractions import Fraction

from userfiles.errors import unknown
from userfiles.units import parse_note


def _ratios(written: str) -> tuple[float, ...]:
    return tuple(12 * math.log2(Fraction(each)) for each in written.split())


_MAJOR, _MINOR = (0, 2, 4, 5, 7, 9, 11), (0, 2, 3, 5, 7, 8, 10)
_RAST = _ratios("1 9/8 27/22 4/3 3/2 27/16 81/44")

MODES: dict[str, tuple[float, ...]] = {
    "chromatic": tuple(range(12)),
    "major": _MAJOR,
    "minor": _MINOR,
    "harmonic minor": (0, 2, 3, 5, 7, 8, 11),
    "melodic minor": (0, 2, 3, 5, 7, 9, 11),
    "ionian": _MAJOR,
    "dorian": (0, 2, 3, 5, 7, 9, 10),
    "phrygian": (0, 1, 3, 5, 7, 8, 10),
    "lydian": (0, 2, 4, 6, 7, 9, 11),
    "mixolydian": (0, 2, 4, 5, 7, 9, 10),
    "aeolian": _MINOR,
    "locrian": (0, 1, 3, 5, 6, 8, 10),
    "pentatonic": (0, 2, 4, 7, 9),
    "major pentatonic": (0, 2, 4, 7, 9),
    "minor pentatonic": (0, 3, 5, 7, 10),
    "blues": (0, 3, 5, 6, 7, 10),
    "whole tone": (0, 2, 4, 6, 8, 10),
    "just": _ratios("1 16/15 9/8 6/5 5/4 4/3 45/32 3/2 8/5 5/3 9/5 15/8"),
    "pythagorean": _ratios("1 256/243 9/8 32/27 81/64 4/3 729/512 3/2 128/81 27/16 16/9 243/128"),
    "raga bhairav": _ratios("1 16/15 5/4 4/3 3/2 8/5 15/8"),
    "raga bhairavi": _ratios("1 16/15 6/5 4/3 3/2 8/5 9/5"),
    "raga bhupali": _ratios("1 9/8 5/4 3/2 5/3"),
    "raga kafi": _ratios("1 9/8 6/5 4/3 3/2 5/3 9/5"),
    "raga malkauns": _ratios("1 6/5 4/3 8/5 16/9"),
    "raga todi": _ratios("1 256/243 32/27 45/32 3/2 128/81 15/8"),
    "raga yaman": _ratios("1 9/8 5/4 45/32 3/2 27/16 15/8"),
    "maqam bayati": _ratios("1 13/12 32/27 4/3 3/2 128/81 16/9"),
    "maqam hijaz": _ratios("1 16/15 5/4 4/3 3/2 13/8 16/9"),
    "maqam kurd": _ratios("1 256/243 32/27 4/3 3/2 128/81 16/9"),
    "maqam nahawand": _ratios("1 9/8 32/27 4/3 3/2 128/81 15/8"),
    "maqam rast": _RAST,
    "maqam saba": _ratios("1 13/12 32/27 81/64 3/2 128/81 16/9"),
    # Rast from its third degree, so that E sikah starts on E half-flat.
    "maqam sikah": tuple(step - 4 for step in (*_RAST[2:], 12, 12 + _RAST[1])),
}
"""Semitones above the note that the scale is named on."""

_FULL_NAMES = {name.removeprefix("raga ").removeprefix("maqam "): name for name in MODES}


def letter_step(text: str) -> float | None:
    """The semitones above C of a note with no octave, such as F#."""
    return parse_note(f"{text}4") % 12 if re.fullmatch(r"[A-Ga-g][#bB♯♭♮]?", text) else None


def find_mode(name: str) -> tuple[float, tuple[float, ...]]:
    """The semitones from C up to the scale's letter, and its steps. With no letter it is on C."""
    words = re.split(r"[\s_-]+", name.strip())
    letter = letter_step(words[0]) if len(words) > 1 else None
    mode = " ".join(words if letter is None else words[1:]).lower()
    if mode not in MODES and mode not in _FULL_NAMES:
        raise unknown("scale", mode, _FULL_NAMES)
    return letter or 0.0, MODES[_FULL_NAMES.get(mode, mode)]
