"""A MIDI device that plays chords: what belongs to one note is told for that note alone."""

from typing import TYPE_CHECKING

from controllers.inputs.held_notes import Fingers, Inputs, Note
from controllers.midi.decoder import RESET_CONTROLLERS, Decoder, Key
from controllers.midi.settings import MidiDevice

if TYPE_CHECKING:
    from mido import Message


class ChordDecoder(Decoder):
    """`decode` and `forget` give what the notes have in common, and `fingers` the rest."""

    def __init__(self, device: MidiDevice) -> None:
        super().__init__(device)
        self._fingers = Fingers()

    def fingers(self) -> dict[int, Inputs]:
        """What has changed for each note since the last call."""
        return self._fingers.changes({note: self._expression(note) for note in self._held.notes})

    def drop_echo(self) -> None:
        """The newest note was a copy, through a second port, of one that already sounds."""
        newest = self._held.newest
        self._held.drop(lambda note: note is newest)

    def _expression(self, note: Note[Key]) -> Inputs:
        channels, index = self._ports[note.key.port], note.key.channel
        inputs: Inputs = {} if note.pressure is None else {"pressure": note.pressure}
        # Under the pedal a lifted finger's channel goes to another note, whose moves are not this one's.
        if channels.master is not None and note.is_down:
            note.bend = channels[index].bend if channels.is_member(index) else 0.0
        if channels.master is not None:
            inputs["bend"] = note.bend + channels[channels.master].bend
        if channels.is_member(index) and note.is_down:
            if "pressure" in self._movers:
                inputs.setdefault("pressure", channels[index].pressure)
            if "timbre" in self._movers:
                inputs["timbre"] = inputs["cc74"] = channels[index].timbre
        return inputs

    def _take(self, message: "Message", port: str) -> Inputs:
        if message.type == "polytouch":
            for note in self._held.notes:
                if note.key == (port, message.channel, message.note):
                    note.pressure = message.value / 127
        if message.is_cc(RESET_CONTROLLERS):
            for note in self._held.notes:
                if note.key[:2] == (port, message.channel) and note.pressure:
                    note.pressure = 0.0
        return super()._take(message, port)

    def _is_followed(self, port: str, index: int) -> bool:
        return not self._ports[port].is_member(index)

    def _bend(self, port: str, index: int) -> Inputs:
        return super()._bend(port, index) if self._ports[port].master is None else {}

    def _pass_to_newest(self, before: Note[Key] | None, is_struck: bool) -> Inputs:
        return {}
