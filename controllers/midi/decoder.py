"""MIDI messages in, built-in inputs out. It touches no port and no clock."""

from typing import TYPE_CHECKING, NamedTuple

from controllers.inputs.held_notes import HeldNotes, Inputs, Note, report_line
from controllers.midi.channels import Channels
from controllers.midi.settings import MidiDevice
from controllers.midi.systems.system import GAP

if TYPE_CHECKING:
    from mido import Message

_EXPRESSION, _SUSTAIN, _TIMBRE, RESET_CONTROLLERS = 11, 64, 74, 121
_ALL_SOUND_OFF = 120
_ALL_NOTES_OFF = (123, 124, 125, 126, 127)  # a change of mode ends the notes too
_NAMES = {
    1: "modulation",
    2: "breath",
    4: "foot",
    _EXPRESSION: "expression",
    _SUSTAIN: "sustain",
    _TIMBRE: "timbre",
}
_SPRUNG = ("bend", "pressure", "breath", "cc2", "sustain", "cc64")
"""These return to 0 when the player lets go."""
_RESET_TO_0 = ("modulation", "cc1", "cc65", "cc66", "cc67")  # as the MIDI Association's RP-015 has it


class Key(NamedTuple):
    """One key, with the port and channel that it was played on."""

    port: str
    channel: int
    number: int


class Decoder:
    """One device, which may hear several ports. Its inputs follow the newest note."""

    def __init__(self, device: MidiDevice) -> None:
        self._device = device
        self._held: HeldNotes[Key] = HeldNotes()
        self._ports: dict[str, Channels] = {}
        self._pedals: set[tuple[str, int]] = set()
        self._latest: Key | None = None
        """The note that sounds, or that sounded last."""
        self._movers: dict[str, str] = {}
        """The port that last moved each input."""
        self._is_key_pressure = False

    def decode(self, message: "Message", port: str = "") -> Inputs:
        if message.type == "reset":
            return self.forget(port)
        if message.type == "sysex" and message.bin() == GAP:
            for note in self._held.notes:
                note.is_in_doubt |= note.key.port == port
        if not self._accepts(message):
            return {}
        device, channel = self._device, message.channel
        if port not in self._ports:
            master = (device.channel or 1) - 1 if device.mpe else None
            self._ports[port] = Channels(master, device.bend_range)
        before = self._held.newest
        is_struck = self.is_strike(message)
        if is_struck and not device.plays_chords:  # a line must not fall back to a key that may be up
            self._held.drop(lambda note: note.is_in_doubt)
        if is_struck:
            self._held.press(Key(port, channel, message.note), message.note, message.velocity / 127)
        inputs = {} if is_struck else self._take(message, port)
        inputs |= self._pass_to_newest(before, is_struck)
        self._movers |= dict.fromkeys(inputs, port)
        return inputs

    def is_strike(self, message: "Message") -> bool:
        return bool(message.type == "note_on" and message.velocity > 0 and self._accepts(message))

    def is_panic(self, message: "Message") -> bool:
        return bool(message.type == "reset" or (message.is_cc(_ALL_SOUND_OFF) and self._accepts(message)))

    @property
    def holds_notes(self) -> bool:
        return bool(self._held.notes)

    @property
    def chord(self) -> float:
        return self._held.chord

    def release(self) -> Inputs:
        """Lets go of every note and sustain pedal, and keeps what the channels have been set to."""
        before = self._held.newest
        self._held.drop(lambda _note: True)
        inputs: Inputs = {}
        for port in self._ports:
            inputs |= self._let_go(port, ("sustain", "cc64"))
        return inputs | self._pass_to_newest(before, is_struck=False)

    def forget(self, port: str) -> Inputs:
        """Lets go of all that a port holds, as when it has vanished."""
        before = self._held.newest
        self._held.drop(lambda note: note.key.port == port)
        inputs = self._let_go(port, _SPRUNG)
        inputs |= self._pass_to_newest(before, is_struck=False)
        self._ports.pop(port, None)
        return inputs

    def _accepts(self, message: "Message") -> bool:
        channel, keys = getattr(message, "channel", None), self._device.notes
        if keys and hasattr(message, "note") and not min(keys) <= message.note <= max(keys):
            return False
        return channel is not None and (self._device.mpe or self._device.channel in (None, channel + 1))

    def _take(self, message: "Message", port: str) -> Inputs:
        index, channels = message.channel, self._ports[port]
        match message.type:
            case "note_on" | "note_off":
                self._held.release(Key(port, index, message.note))
            case "pitchwheel":
                channels[index].wheel = message.pitch / (8191 if message.pitch > 0 else 8192)
                return self._bend(port, index)
            case "aftertouch":
                channels[index].pressure = message.value / 127
                if self._is_followed(port, index) and (self._held.notes or not channels.is_member(index)):
                    return {"pressure": channels[index].pressure}
                self._movers.setdefault("pressure", port)
            case "polytouch" if self._held.notes and self._latest == (port, index, message.note):
                self._is_key_pressure = True
                return {"pressure": message.value / 127}
            case "program_change":
                return {"program": str(message.program + 1)}
            case "control_change":
                return self._control(port, index, message.control, message.value)
        return {}

    def _control(self, port: str, index: int, number: int, value: int) -> Inputs:
        channels = self._ports[port]
        if channels.configure(index, number, value):
            return self._bend(port, index) if channels[index].wheel else {}
        if number == _ALL_SOUND_OFF:
            self._held.drop(lambda note: note.key.port == port)
            return {}
        if number in _ALL_NOTES_OFF:  # some keyboards send it whenever the last key lifts, so the pedal wins
            for key in [note.key for note in self._held.notes]:
                if key.port == port and index in (key.channel, channels.master):
                    self._held.release(key)
            return {}
        if number == RESET_CONTROLLERS:
            channels[index].reset()
            full = {name: 1.0 for name in ("expression", "cc11") if self._movers.get(name) == port}
            return self._let_go(port, (*_SPRUNG, *_RESET_TO_0)) | full
        if number == _SUSTAIN:
            (self._pedals.add if value >= 64 else self._pedals.discard)((port, index))
            self._held.sustain(bool(self._pedals))
        if number == _TIMBRE:
            channels[index].timbre = value / 127
            if not self._is_followed(port, index):
                self._movers.setdefault("timbre", port)
                return {}
        inputs: Inputs = {}
        for moved, position in channels[index].control(number, value).items():
            if moved in _NAMES:
                inputs[_NAMES[moved]] = position
            inputs[f"cc{moved}"] = position
        return inputs

    def _is_followed(self, port: str, index: int) -> bool:
        """False for an MPE channel that belongs to another note than the latest."""
        latest = self._latest
        return not self._ports[port].is_member(index) or (latest is not None and latest[:2] == (port, index))

    def _bend(self, port: str, index: int) -> Inputs:
        channels, latest = self._ports[port], self._latest
        if index == channels.master and latest and latest.port == port:
            return {"bend": channels.bend(latest.channel)}
        # A free member channel is being centred for its next note, which must not bend the last one's tail.
        if channels.is_member(index) and not (self._held.notes and self._is_followed(port, index)):
            return {}
        return {"bend": channels.bend(index)}

    def _pass_to_newest(self, before: Note[Key] | None, is_struck: bool) -> Inputs:
        now = self._held.newest
        return {} if now is before else self._follow_note() | report_line(before, now, is_struck)

    def _follow_note(self) -> Inputs:
        """The expression that belongs to the note that now sounds, in place of the last one's."""
        inputs: Inputs = {"pressure": 0.0} if self._is_key_pressure else {}
        self._is_key_pressure = False
        if note := self._held.newest:
            self._latest = note.key
        if self._latest is None or (channels := self._ports[self._latest.port]).master is None:
            return inputs
        index = self._latest.channel
        if note:
            inputs["bend"] = channels.bend(index)
        # A keyboard that never sends one of these must not hold its dimension down.
        if "pressure" in self._movers:
            inputs["pressure"] = channels[index].pressure if note else 0.0
        if note and "timbre" in self._movers:
            inputs["timbre"] = inputs["cc74"] = channels[index].timbre
        return inputs

    def _let_go(self, port: str, names: tuple[str, ...]) -> Inputs:
        self._pedals = {pedal for pedal in self._pedals if pedal[0] != port}
        self._held.sustain(bool(self._pedals))
        return {name: 0.0 for name in names if self._movers.get(name) == port}
