"""The lines to draw on the playing surface."""

import bisect
from typing import NamedTuple

from mappings.tuning.spelling import spelt
from mappings.tuning.tuning import EQUAL, KEYS, NoteSet, Tuning

_BLACK_KEYS = (1, 3, 6, 8, 10)
_CLEARANCE = 0.35  # semitones between a faint line and a note of the scale


class NoteLine(NamedTuple):
    """One pitch to mark on the playing surface."""

    pitch: float
    label: str
    """The nearest note at the reference pitch, and the cents from it: E4, E♭4, F#4 or E4-14."""
    weight: int
    """2 for the tonic, 1 for the rest of the scale, and 0 for a faint line."""


def note_lines(tuning: Tuning | None = None, attracting: NoteSet | None = None) -> tuple[NoteLine, ...]:
    tuning = tuning or EQUAL
    notes, tonics, names = attracting or tuning.scale
    names = names or tuning.scale.names
    weights = dict.fromkeys(notes, 1)
    nearest = [round(note - tuning.shift) for note in notes]
    if len(nearest) >= len(KEYS) and nearest == list(range(nearest[0], nearest[0] + len(nearest))):
        # With a note for every semitone, the pattern of a piano is what guides the eye.
        weights = {note: int(key % 12 not in _BLACK_KEYS) for note, key in zip(notes, nearest, strict=True)}
    weights |= dict.fromkeys(tonics, 2)
    for pitch in tuning.keys.values():
        above = bisect.bisect(notes, pitch)
        if all(abs(note - pitch) > _CLEARANCE for note in notes[max(above - 1, 0) : above + 1]):
            weights[pitch] = 0
    return tuple(
        NoteLine(pitch, _label(pitch - tuning.shift, names), weight)
        for pitch, weight in sorted(weights.items())
        if KEYS[0] <= pitch <= KEYS[-1]
    )


def _label(note: float, names: tuple[str, ...]) -> str:
    cents = round(100 * (note - round(note)))
    return spelt(note, names) + (f"{cents:+d}" if cents else "")
