"""Sends MIDI to a port, and follows it as it goes and comes back."""

import math
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress

from controllers.gestures import Notify
from controllers.midi.ports import choose_backend, open_system
from controllers.midi.returns import PROBE, RETURNS
from controllers.midi.systems.jack_process import SoundingNotes
from controllers.midi.systems.system import VIRTUAL_PORT, Output, System

_SCAN_SECONDS, _REST_SECONDS = 1.0, 3.0
_NOTE_ON = 0x90


class MidiSender:
    """Sends messages to one MIDI port. It is for one thread, which may have to wait."""

    def __init__(self, wanted: str, greeting: Sequence[bytes], notify: Notify) -> None:
        """`greeting` is sent when a port opens, and again in each rest, for a receiver that came late."""
        self._wanted, self._greeting, self._notify = wanted, greeting, notify
        self._system: System | None = None
        self._port: Output | None = None
        self._name: str | None = None
        self._scanned = self._sent = -math.inf
        self._said = ""
        self._notes = SoundingNotes()
        self._has_connected = False

    def connect_if_due(self) -> bool:
        """Tells whether a port has just opened, which knows of no note."""
        if time.monotonic() - self._scanned < _SCAN_SECONDS:
            return False
        self._scanned = time.monotonic()
        try:
            return self._connect()
        except Exception as error:  # each system has errors of its own
            self.close()
            # A server that stops gives several errors in turn, and they are one event to the player.
            what = "has lost its port" if self._has_connected else f"cannot start: {error}"
            self._say(f"MIDI out {what}. It will be tried again, and the rest plays.")
            return False

    def send(self, messages: Iterable[bytes], is_resting: bool = False) -> None:
        messages = list(messages)
        if is_resting and time.monotonic() - self._sent > _REST_SECONDS:
            messages[:0] = [PROBE, *self._greeting]
        elif any(each[0] & 0xF0 == _NOTE_ON for each in messages):
            messages.insert(0, PROBE)
        if not (self._port and messages):
            return
        self._sent = time.monotonic()
        try:
            for message in messages:
                RETURNS.note(message)
                self._port.send(message)
                self._notes.on_message(message)
        except Exception:
            self.close()

    def close(self) -> None:
        """Ends any note that is sounding."""
        self._close_port()
        if self._system:
            with suppress(Exception):
                self._system.close()
        self._system = None

    def _close_port(self) -> None:
        if self._port:
            with suppress(Exception):  # its device may be gone
                for message in self._notes.note_offs():
                    RETURNS.note(message)
                    self._port.send(message)
            with suppress(Exception):
                self._port.close()
        self._port, self._notes = None, SoundingNotes()

    def _connect(self) -> bool:
        system = self._system = self._system or open_system(choose_backend())
        names = [each for each in system.output_names() if not each.startswith(VIRTUAL_PORT)]
        is_own = self._wanted.casefold() == VIRTUAL_PORT.casefold()
        found = [each for each in names if self._wanted.casefold() in each.casefold()]
        name = None if is_own and system.has_virtual_ports else min(found, key=len, default=None)
        if self._port and name == self._name:
            return False
        self._close_port()
        self._name = name
        if name is None and not system.has_virtual_ports:
            there = f"There is {', '.join(names)}" if names else "Make one with loopMIDI"
            self._say(
                f"MIDI out: no port has '{self._wanted}' in its name. {there}. It joins when it is there."
            )
            return False
        self._port, self._sent = system.open_output(name), -math.inf
        self.send([], is_resting=True)
        port = f"'{name}'" if name else f"the virtual port '{VIRTUAL_PORT}'"
        self._say(f"MIDI out: MPE goes to {port}{' again' * self._has_connected}.")
        self._has_connected = True
        return True

    def _say(self, sentence: str) -> None:
        if sentence != self._said:
            self._said = sentence
            self._notify(sentence)
