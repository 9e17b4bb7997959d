"""The settings and inputs of a joystick or gamepad."""

from functools import partial
from typing import Annotated, Literal

from pydantic import AfterValidator

from controllers.connection import Connection, Context
from controllers.gestures import Input
from controllers.inputs.named import INPUTS_FIELD, InputEntry, InputName, RenamingDevice, check_source

# These two are in SDL's order for game controllers.
PAD_AXES = ("left_x", "left_y", "right_x", "right_y", "left_trigger", "right_trigger")
PAD_BUTTONS = (
    *("a", "b", "x", "y", "back", "guide", "start", "left_stick", "right_stick"),
    *("left_shoulder", "right_shoulder", "up", "down", "left", "right"),
)
_AXES = 8
_BUTTONS = 32

_CENTRED = Input(rest=0.5)

_INPUTS = {
    **dict.fromkeys(PAD_AXES[:4], _CENTRED),
    **dict.fromkeys(PAD_AXES[4:], Input(gates=True)),
    "button": Input(is_event=True, words=(*PAD_BUTTONS, *(str(n + 1) for n in range(_BUTTONS)))),
    **{f"axis{n + 1}": _CENTRED for n in range(_AXES)},
    **{f"button{n + 1}": Input(gates=True) for n in range(_BUTTONS)},
}
_Entry = Annotated[InputEntry, AfterValidator(partial(check_source, "joystick", _INPUTS))]


class JoystickDevice(RenamingDevice):
    """A gamepad, or a joystick of any layout."""

    type: Literal["joystick"] = "joystick"
    inputs: dict[InputName, _Entry] = INPUTS_FIELD

    builtin = _INPUTS
    reads_events = True

    @classmethod
    def connect(cls, context: Context) -> Connection:
        from controllers.joystick.connection import Joystick, JoystickConnection

        return JoystickConnection(context, Joystick)
