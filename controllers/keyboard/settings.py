"""The settings and inputs of the computer's keyboard."""

from string import ascii_lowercase, digits
from typing import ClassVar, Literal

from controllers.connection import Connection, Context
from controllers.device import Device
from controllers.gestures import Input
from controllers.inputs.held_notes import CHORD, NOTE_INPUTS

_KEY_WORDS = (
    *("left", "right", "up", "down", "space", "return", "enter", "backspace", "tab", "escape"),
    *("insert", "delete", "home", "end", "page up", "page down", "caps lock", "menu"),
    *(f"{side} {key}" for side in ("left", "right") for key in ("shift", "ctrl", "alt", "meta")),
    *(f"f{number}" for number in range(1, 16)),
    *(f"[{key}]" for key in "0123456789+-*/."),  # the number pad
)

HELD_KEYS = (
    *ascii_lowercase,
    *digits,
    *("space", "left", "right", "up", "down", "return", "backspace", "shift"),
)
"""The computer's keys that are inputs of their own: 1 while they are down."""
NOTE_KEYS = "z s x d c v g b h n j m , l . ; /"


class KeyboardDevice(Device):
    """The computer's keys, as events, as buttons and as a row of notes."""

    type: Literal["keyboard"] = "keyboard"

    has_computer_keys = is_builtin = reads_events = True
    builtin: ClassVar = {
        "key": Input(is_event=True, words=_KEY_WORDS),
        **NOTE_INPUTS,
        **dict.fromkeys(HELD_KEYS, Input(gates=True, calibrates=False, starts_low=True)),
    }
    on_request = (*HELD_KEYS, CHORD)

    @classmethod
    def connect(cls, context: Context) -> Connection:
        from controllers.keyboard.connection import KeyboardConnection

        return KeyboardConnection(context)

    def describe(self, name: str, key: str) -> str:
        if key in HELD_KEYS:
            return f"the key {key}"
        return f"keys {NOTE_KEYS}" if key == "note" else "the note keys"
