"""The notes that a keyboard holds, whether it is a MIDI one or the computer's."""

import itertools
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Generic, TypeVar

from controllers.gestures import Input

Key = TypeVar("Key", bound=Hashable)
Inputs = dict[str, float | str]

GATE_INPUTS = ("gate", "velocity")
"""These are 0 while no key is down."""
KEY_INPUTS = ("note", *GATE_INPUTS, "strike")
NOTE_INPUTS = {
    "note": Input(high=127.0, unit="note"),
    **dict.fromkeys(GATE_INPUTS, Input(gates=True)),
    "strike": Input(is_event=True, words=("on",)),
}
CHORD = "chord"
"""The input that tells which notes are held."""
EXPRESSION_INPUTS = ("bend", "pressure", "timbre", "cc74")
"""These may belong to one note, or to all."""


@dataclass(eq=False)
class Note(Generic[Key]):
    """One note that a key or the sustain pedal holds."""

    key: Key
    """What will release it. A MIDI key names its channel too, where its bend, pressure and timbre live."""
    number: int
    velocity: float
    is_down: bool = True
    """False while only the pedal holds it."""
    is_in_doubt: bool = False
    """Whether its release may have been lost on the way."""
    bend: float = 0.0
    pressure: float | None = None
    """Its own, in a chord."""


class HeldNotes(Generic[Key]):
    """Every note that is held, oldest first."""

    def __init__(self) -> None:
        self.notes: list[Note[Key]] = []
        self._is_sustained = False

    @property
    def newest(self) -> Note[Key] | None:
        return self.notes[-1] if self.notes else None

    @property
    def chord(self) -> float:
        """One bit for each of the twelve notes that is held in any octave, from C up."""
        return float(sum({1 << note.number % 12 for note in self.notes}))

    def press(self, key: Key, number: int, velocity: float) -> None:
        self.drop(lambda note: note.key == key)
        self.notes.append(Note(key, number, velocity))

    def release(self, key: Key) -> None:
        for note in self.notes:
            if note.key == key:
                note.is_down = False
        self.sustain(self._is_sustained)

    def sustain(self, is_on: bool) -> None:
        self._is_sustained = is_on
        if not is_on:
            self.drop(lambda note: not note.is_down)

    def drop(self, is_over: Callable[[Note[Key]], bool]) -> None:
        """Ends notes, whatever the pedal does."""
        self.notes = [note for note in self.notes if not is_over(note)]


class Fingers:
    """Numbers the notes of a chord from 1. A number is free again when its note ends."""

    def __init__(self) -> None:
        self._told: dict[Note, tuple[int, Inputs]] = {}

    def changes(self, held: dict[Note, Inputs]) -> dict[int, Inputs]:
        """What has changed for each finger, given the notes that are held and the expression of each."""
        taken = {finger for finger, _ in self._told.values()}
        changes = {
            self._told.pop(note)[0]: report_line(note, None, False)
            for note in list(self._told)
            if note not in held
        }
        for note, expression in held.items():
            if note not in self._told:
                finger = next(each for each in itertools.count(1) if each not in taken)
                taken.add(finger)
                self._told[note] = finger, expression
                changes[finger] = expression | report_line(None, note, is_struck=True)
            finger, told = self._told[note]
            if moved := {name: value for name, value in expression.items() if told.get(name) != value}:
                told |= moved
                changes[finger] = moved
        return changes


def report_line(before: Note | None, now: Note | None, is_struck: bool) -> Inputs:
    """The inputs that change when a single line of melody passes from one note to another."""
    if now is before:
        return {}
    if now is None:
        return {"gate": 0.0, "velocity": 0.0}  # the note stays, so that its tail keeps its pitch
    strike = {"strike": "on"} if is_struck else {}
    return {"note": float(now.number), **strike, "gate": 1.0, "velocity": now.velocity}
