"""A tuning: the pitch at which each key sounds. A pitch is a MIDI number at A4 = 440 Hz, with a fraction."""

import bisect
import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from mappings.tuning.scala import Keymap, Scale
from userfiles.errors import InputError
from userfiles.units import DimensionLike, note_name

MIDDLE_C = 60
IN_TUNE_CENTS = 10
KEYS = range(128)
_LOWEST, _HIGHEST = -12.0, 132.0  # past both ends of the voice
_MOST_NOTES = 20_000
_RAISED = 0.7  # a half-flat note goes on the key above it, as on an Arabic keyboard


class NoteSet(NamedTuple):
    """The pitches of a scale, in every octave."""

    notes: tuple[float, ...]
    """Sorted."""
    tonics: tuple[float, ...] = ()
    names: tuple[str, ...] = ()
    """How its key spells its notes, such as E♭, where that is known."""


def repeated(pitches: Iterable[float], period: float) -> NoteSet:
    """The pitches in every period. The first is the tonic."""
    pattern, period = list(pitches), abs(period)
    most = _MOST_NOTES // (2 * len(pattern))

    def copies(pitch: float) -> list[float]:
        if period < 1e-6:
            return [pitch]
        nearest = pitch + round((MIDDLE_C - pitch) / period) * period
        reach = min(math.ceil((_HIGHEST - MIDDLE_C) / period) + 1, most)
        every = (round(nearest + count * period, 9) for count in range(-reach, reach + 1))
        return [each for each in every if _LOWEST <= each <= _HIGHEST] or [nearest]

    notes = {each for pitch in pattern for each in copies(pitch)}
    return NoteSet(tuple(sorted(notes)), tuple(copies(pattern[0])))


@dataclass(frozen=True, eq=False)
class Tuning:
    """Gives the pitch at which each key or written note sounds."""

    keys: dict[int, float]
    """The pitch of each key that is mapped, from the lowest key up."""
    scale: NoteSet
    shift: float = 0.0
    """The semitones from 440 Hz up to the reference pitch. The other fields include it."""

    @property
    def notes(self) -> tuple[float, ...]:
        """Every pitch of it, sorted, beyond the ends of the keyboard too."""
        return self.scale.notes

    def pitch(self, key: float) -> float | None:
        """None for an unmapped key. A fraction lies between the mapped keys on either side of it."""
        key = min(max(key, KEYS[0]), KEYS[-1])
        if key == int(key):
            return self.keys.get(int(key))
        mapped = list(self.keys)
        index = bisect.bisect(mapped, key)
        if index in (0, len(mapped)):
            return None
        below, above = mapped[index - 1 : index + 1]
        return self.keys[below] + (self.keys[above] - self.keys[below]) * (key - below) / (above - below)

    def note(self, number: float) -> float:
        """A note meant by its name, not its place on the keys: its key's pitch, if twelve make an octave."""
        pitch = self.pitch(number)
        if pitch is not None:
            octave = self.pitch(number + (12 if number < MIDDLE_C else -12))
            if octave is not None and abs(abs(octave - pitch) - 12) < 0.5:
                return pitch
        return number + self.shift

    def value(self, dimension: DimensionLike, number: float) -> float:
        """What a written note sets a dimension to."""
        pitch = self.pitch(number) if dimension.name == "pitch" else self.note(number)
        if pitch is None:
            raise InputError(
                f"the keymap leaves key {number:g} ({note_name(number)}) unmapped. "
                "Use another key, or a frequency in Hz."
            )
        return float(min(max(pitch, dimension.low), dimension.high))

    def resting(self, dimensions: Iterable[DimensionLike], given: Collection[str]) -> dict[str, float]:
        """Where the notes that nothing has set, such as the drone's, come to rest."""
        return {
            each.name: self.note(each.rest)
            for each in dimensions
            if each.unit == "note" and each.name not in given and isinstance(each.rest, float | int)
        }


def is_key(dimension: DimensionLike, written: object) -> bool:
    """Whether a value is a note for the tuning to place. A frequency is not."""
    return dimension.unit == "note" and not str(written).strip().lower().endswith("hz")


def on_nearest_keys(
    letter: float, steps: tuple[float, ...], shift: float, names: tuple[str, ...] = ()
) -> Tuning:
    """A named scale retunes the keys nearest to its notes, and leaves the others as they are."""
    scale = repeated((letter + step for step in steps), 12)
    retuned = {math.floor(note + _RAISED): note for note in scale.notes}
    shifted = NoteSet(
        tuple(each + shift for each in scale.notes), tuple(each + shift for each in scale.tonics), names
    )
    return Tuning({key: retuned.get(key, key) + shift for key in KEYS}, shifted, shift)


def on_keymap(scale: Scale, keymap: Keymap | None, shift: float) -> Tuning:
    keymap = keymap or Keymap(KEYS, MIDDLE_C, MIDDLE_C, MIDDLE_C, 0, ())
    pattern: list[float | None] = list(scale.degrees)
    period = scale.period
    if keymap.degrees:
        pattern = [None if degree is None else scale.interval(degree) for degree in keymap.degrees]
        period = scale.interval(keymap.octave_degree) if keymap.octave_degree else period

    def interval(key: int) -> float | None:
        repeats, index = divmod(key - keymap.middle_key, len(pattern))
        step = pattern[index]
        return None if step is None else step + repeats * period

    origin = keymap.reference_pitch + shift - (interval(keymap.reference_key) or 0.0)
    keys = {key: origin + step for key in keymap.keys if (step := interval(key)) is not None}
    return Tuning(keys, repeated((origin + step for step in pattern if step is not None), period), shift)


EQUAL = on_nearest_keys(0, tuple(range(12)), 0.0)
