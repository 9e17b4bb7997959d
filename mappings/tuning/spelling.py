"""Spells notes for a key, so that E♭ major has A♭ and not G#."""

import re
from collections.abc import Iterable, Sequence

from userfiles.units import note_name, parse_note

_BY_FIFTHS = [letter + sign for sign in ("♭", "", "#") for letter in "FCGDAEB"]
_FIFTHS_ABOVE_TONIC = (0, -5, 2, -3, 4, -1, 6, 1, -4, 3, -2, 5)
"""For each semitone: the minor second, the major second, and so on."""
_FLATS = ("D♭", "E♭", "G♭", "A♭", "B♭")


def written_names(notes: Iterable[str]) -> tuple[str, ...]:
    """The letter and sign of each note or scale that begins with them: E♭ for eb, Eb4 or "Eb major"."""
    found = (re.match(r"([a-g])([#♯b♭]?)(?![a-z])", each.strip().lower()) for each in notes)
    return tuple(each[1].upper() + each[2].replace("b", "♭").replace("♯", "#") for each in found if each)


def scale_names(scale: str, steps: Sequence[float]) -> tuple[str, ...]:
    """The notes of a named scale. One that would need a double sharp or flat is left out."""
    tonic = _BY_FIFTHS.index((written_names([scale]) or ("C",))[0])
    semitones = {round(step) % 12 for step in steps}
    if len(semitones) == 12:  # only the tonic says anything of the key
        semitones = {0, 2, 4, 5, 7, 9, 11}
    # Beside a perfect fourth, the tritone is a lowered fifth.
    places = (
        tonic + (-6 if each == 6 and 5 in semitones else _FIFTHS_ABOVE_TONIC[each]) for each in semitones
    )
    return tuple(_BY_FIFTHS[place] for place in places if 0 <= place < len(_BY_FIFTHS))


def spelt(note: float, names: Sequence[str]) -> str:
    """The nearest note and its octave. Outside `names`, a flat key goes on for two more flats."""
    flattest = min((_BY_FIFTHS.index(each) for each in names if "♭" in each), default=len(_BY_FIFTHS))
    for name in (*names, *(each for each in _FLATS if _BY_FIFTHS.index(each) >= flattest - 2)):
        octaves, rest = divmod(round(note) - round(parse_note(f"{name}4")), 12)
        if not rest:
            return f"{name}{4 + octaves}"
    return note_name(note)
