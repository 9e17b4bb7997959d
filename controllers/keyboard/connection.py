"""Turns the key presses on pygame's queue into gestures."""

from collections.abc import Mapping

import pygame

from controllers.connection import HERE, Connection, Context
from controllers.device import Device
from controllers.gestures import with_finger
from controllers.inputs.held_notes import CHORD, Fingers, HeldNotes, Inputs, report_line
from controllers.keyboard.keys import is_shortcut, key_name
from controllers.keyboard.settings import HELD_KEYS

# By place, so that they lie as a piano's do on any layout. On QWERTY, none is a vowel.
_NOTE_ROW = (*"ZSXDCVGBHNJM", "COMMA", "L", "PERIOD", "SEMICOLON", "SLASH")
_SEMITONES = {getattr(pygame, f"KSCAN_{place}"): step for step, place in enumerate(_NOTE_ROW)}
_OCTAVE_KEYS = {pygame.KSCAN_MINUS: -12, pygame.KSCAN_EQUALS: 12}
_LOWEST_C, _FIRST_C, _HIGHEST_C = 24, 48, 84
_VELOCITY = 0.8
_HELD_BY_KEY = {
    getattr(pygame, f"K_{each if len(each) == 1 else each.upper()}"): each
    for each in HELD_KEYS
    if each != "shift"
}


def _held_name(event: pygame.event.Event) -> str:
    key = getattr(event, "key", 0)
    return "shift" if key in (pygame.K_LSHIFT, pygame.K_RSHIFT) else _HELD_BY_KEY.get(key, "")


class KeyboardConnection(Connection):
    """Reports each press, and the notes that are held, under the name of each keyboard of the mapping."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._devices: Mapping[str, Device] = {}
        self._fingers = Fingers()
        self._held: HeldNotes[int] = HeldNotes()
        self._c = _FIRST_C
        self._down: dict[int, str] = {}
        self._told: dict[str, float] = {}

    def update(self, devices: Mapping[str, Device]) -> None:
        if devices != self._devices:
            self.release()
            self._devices, self._c = dict(sorted(devices.items())), _FIRST_C

    def status(self, name: str) -> str:
        return HERE

    def handle(self, event: pygame.event.Event) -> None:
        if event.type == pygame.KEYDOWN and not is_shortcut(getattr(event, "mod", 0)):
            # By the key and not by what it types, which Shift would change.
            self._down[getattr(event, "scancode", 0)] = _held_name(event)
            self._press(getattr(event, "scancode", 0), key_name(event))
        elif event.type == pygame.KEYUP:
            before = self._held.newest
            self._held.release(getattr(event, "scancode", 0))
            self._down.pop(getattr(event, "scancode", 0), None)
            self._report(report_line(before, self._held.newest, is_struck=False))
        elif event.type == pygame.WINDOWFOCUSLOST:
            self.release()

    def release(self) -> None:
        before = self._held.newest
        self._held.drop(lambda _note: True)
        self._down.clear()
        self._report(report_line(before, None, is_struck=False))

    def _press(self, place: int, key: str) -> None:
        before = self._held.newest
        if place in _OCTAVE_KEYS:
            self._c = min(max(self._c + _OCTAVE_KEYS[place], _LOWEST_C), _HIGHEST_C)
        elif place in _SEMITONES and all(note.key != place for note in self._held.notes):  # not a repeat
            self._held.press(place, self._c + _SEMITONES[place], _VELOCITY)
        self._report(report_line(before, self._held.newest, is_struck=True), key)

    def _report(self, line: Inputs, key: str = "") -> None:
        fingers = self._fingers.changes({note: {} for note in self._held.notes})
        before, self._told = self._told, dict.fromkeys(self._down.values(), 1.0) | {CHORD: self._held.chord}
        now = dict.fromkeys(before, 0.0) | self._told
        moved = {each: value for each, value in now.items() if value != before.get(each, 0.0)}
        report: Inputs = {}
        for name, device in self._devices.items():
            report |= {f"{name}.{each}": value for each, value in moved.items() if each in device.requested}
            if key:
                report[f"{name}.key"] = key
            if device.plays_chords:
                for finger, own in fingers.items():
                    report |= {with_finger(f"{name}.{each}", finger): value for each, value in own.items()}
            else:
                report |= {f"{name}.{each}": value for each, value in line.items()}
        if report:
            self.emit(report)
