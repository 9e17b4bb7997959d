"""One MIDI device of a mapping."""

import re
import sys
import time
from collections.abc import Sequence

from mido import Message

from controllers.faults import FaultGuard
from controllers.gestures import LOST, PANIC, Aside, Emit, Notify, with_finger
from controllers.inputs.held_notes import CHORD, Inputs
from controllers.inputs.naming import Naming
from controllers.midi.chords import ChordDecoder
from controllers.midi.decoder import Decoder
from controllers.midi.echoes import Echoes
from controllers.midi.scanner import LOOPBACK, SCANNER
from controllers.midi.settings import CLOCK, MidiDevice
from controllers.midi.systems.rtmidi import PLACE_IN_LIST
from controllers.midi.systems.system import VIRTUAL_PORT

_ALSA_NUMBERS = re.compile(r"\s+\d+:\d+$")  # they change on replugging
_EVENTS = {"strike", "program"}
_TIMING = {"clock", "start", "continue", "stop", "songpos"}
_CLOCK_LOST_SECONDS = 0.5


class MidiListener:
    """Plays from every port that has the device's name in its own. It emits and notifies on any thread."""

    def __init__(self, name: str, device: MidiDevice, emit: Emit, notify: Notify) -> None:
        self._name, self._emit, self._notify = name, emit, notify
        self._part = _ALSA_NUMBERS.sub("", device.name or "")
        self._decoder = ChordDecoder(device) if device.plays_chords else Decoder(device)
        self._naming = Naming(name, device)
        self._ports: Sequence[str] = ()
        self._echoes = Echoes()
        self._is_new = True
        self._fault = self._last_port = ""
        self._guard, self._must_release = FaultGuard(notify), False
        self._wants_clock, self._timekeeper = CLOCK in device.requested, ("", 0.0)
        self._chord = 0.0
        SCANNER.add(self)

    @property
    def has_port(self) -> bool:
        return any(port != VIRTUAL_PORT and LOOPBACK not in port for port in self._ports)

    def close(self) -> None:
        SCANNER.remove(self)
        ports, self._ports = self._ports, ()
        for port in ports:
            self._report(self._decoder.forget(port))

    def release(self) -> None:
        """Never waits. If a scan is running, the notes are forgotten before the next message is read."""
        self._must_release = True
        if SCANNER.lock.acquire(blocking=False):
            try:
                self._release_if_asked()
            finally:
                SCANNER.lock.release()

    def _release_if_asked(self) -> None:
        if self._must_release:
            self._must_release = False
            self._report(self._decoder.release())

    def wants(self, port: str) -> bool:
        part, port = self._part.casefold(), port.casefold()
        # Other programs on Windows show a name with its place in their list, and it may have been copied so.
        return part in port or (sys.platform == "win32" and port.endswith(PLACE_IN_LIST.sub("", part)))

    def on_message(self, port: str, message: Message) -> None:
        if port not in self._ports:
            return
        with self._guard(f"The device '{self._name}'"):  # every MIDI device is read on this one thread
            try:
                self._release_if_asked()
                self._play(port, message)
            except Exception:
                self.release()  # the message may have been a note's end
                raise

    def _play(self, port: str, message: Message) -> None:
        if message.type in _TIMING:
            self._keep_time(port, message)
            return
        if inputs := self._decoder.decode(message, port):
            self._last_port = port
        # A position can bear being told twice, but an event would step or toggle twice.
        is_struck = self._decoder.is_strike(message)
        if (is_struck or inputs.keys() & _EVENTS) and self._echoes.is_echo(time.monotonic(), port, message):
            if is_struck and isinstance(self._decoder, ChordDecoder):
                self._decoder.drop_echo()
            inputs = {name: value for name, value in inputs.items() if name not in _EVENTS}
        self._report(inputs)
        if self._decoder.is_panic(message):
            self._emit({PANIC: "on"})

    def _keep_time(self, port: str, message: Message) -> None:
        """By one port at a time, or a clock that came by two would run at twice its speed."""
        now, (timekeeper, heard) = time.monotonic(), self._timekeeper
        if self._wants_clock and (port == timekeeper or now - heard > _CLOCK_LOST_SECONDS):
            self._timekeeper = port, now
            self._emit(
                self._naming.report(
                    {CLOCK: float(message.pos) if message.type == "songpos" else message.type}
                )
            )

    def on_scan(self, ports: Sequence[str], present: Sequence[str], fault: str) -> None:
        """Told at each scan which of its ports are open, which others there are, and what is wrong."""
        with self._guard(f"The device '{self._name}'"):
            self._release_if_asked()
        before, self._ports = self._ports, ports
        for port in before:
            if port not in ports:
                self._lose(port)
                self._notify(f"{self._name}: MIDI port '{port}' has gone. It plays again when it is back.")
        joined = [f"'{port}'" for port in ports if port not in before and port != VIRTUAL_PORT]
        virtual = f" Other programs can send to '{VIRTUAL_PORT}'." if VIRTUAL_PORT in ports else ""
        if joined:
            self._notify(f"{self._name}: listening to MIDI from {', '.join(joined)}.{virtual}")
        if fault and fault != self._fault:
            sentence = f"{self._name}: {fault}. The rest plays."
            self._notify(sentence if present else Aside(sentence))
        elif self._is_new and not joined:
            fix = "It joins when plugged in" if SCANNER.has_hot_plug else "Plug it in, and start again"
            self._notify(Aside(f"{self._name}: {self._absence(present)}. {fix}.{virtual}"))
        self._is_new, self._fault = False, fault

    def _lose(self, port: str) -> None:
        inputs = self._decoder.forget(port)
        if port in self._echoes.doubled:
            self._echoes.doubled.remove(port)
            inputs |= self._decoder.forget(VIRTUAL_PORT)
        self._report(inputs)
        if port == self._last_port and not self._decoder.holds_notes:  # a pedal may be holding the volume up
            self._emit({LOST: self._name})

    def _absence(self, present: Sequence[str]) -> str:
        if not self._part:
            return "no MIDI device found"
        others = f" (found: {', '.join(present)})" if present else ""
        return f"no MIDI port has '{self._part}' in its name{others}"

    def _report(self, inputs: Inputs) -> None:
        if self._decoder.chord != self._chord:
            self._chord = self._decoder.chord
            inputs = {CHORD: self._chord, **inputs}
        report = dict(self._naming.report(inputs))
        if isinstance(self._decoder, ChordDecoder):
            for finger, own in self._decoder.fingers().items():
                report |= {with_finger(name, finger): each for name, each in self._naming.report(own).items()}
        if report:
            self._emit(report)
