"""The settings and inputs of a MIDI device."""

from functools import partial
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from controllers.connection import Connection, Context
from controllers.device import quantity
from controllers.gestures import Input
from controllers.inputs.held_notes import CHORD, NOTE_INPUTS
from controllers.inputs.named import INPUTS_FIELD, InputEntry, InputName, RenamingDevice, check_source

CLOCK = "clock"
_INPUTS = {
    **NOTE_INPUTS,
    "bend": Input(low=-2.0, high=2.0, unit="semitones", rest=0.0),
    **dict.fromkeys(("timbre", "modulation", "foot", "expression", "sustain"), Input()),
    **dict.fromkeys(("pressure", "breath"), Input(gates=True)),
    "program": Input(is_event=True, words=tuple(str(number) for number in range(1, 129))),
    **{f"cc{number}": Input() for number in range(128)},
}
_Entry = Annotated[InputEntry, AfterValidator(partial(check_source, "midi", _INPUTS))]
_Note = Annotated[float, quantity("note")]


class MidiDevice(RenamingDevice):
    """A keyboard, a pedal or any other controller that sends MIDI."""

    type: Literal["midi"] = "midi"
    channel: int | None = Field(default=None, ge=1, le=16, description="MIDI: hear this channel alone.")
    mpe: bool = Field(default=False, description="MIDI: each note has a channel of its own.")
    bend_range: Annotated[float, Field(ge=0, le=96), quantity("semitones")] | None = Field(
        default=None, description="MIDI: semitones at full bend, until the device says otherwise."
    )
    notes: tuple[_Note, _Note] | None = Field(
        default=None, description="MIDI: hear only the keys from the one to the other, such as [A0, B3]."
    )
    inputs: dict[InputName, _Entry] = INPUTS_FIELD

    builtin = _INPUTS
    on_request = (CLOCK, CHORD)
    is_exclusive = True
    full_scale = 127

    @classmethod
    def connect(cls, context: Context) -> Connection:
        from controllers.midi.connection import MidiConnection
        from controllers.midi.listener import MidiListener

        return MidiConnection(context, MidiListener)
