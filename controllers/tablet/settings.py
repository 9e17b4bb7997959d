"""The settings and inputs of a pen tablet. A mouse or the phone page can stand in for one."""

from typing import ClassVar, Literal

from controllers.connection import Connection, Context
from controllers.device import Device
from controllers.gestures import Input

_WORDS = {"x": "pen, left to right", "y": "pen, bottom to top"}


class TabletDevice(Device):
    """A pen or a mouse over the window."""

    type: Literal["tablet"] = "tablet"

    is_pointer = is_builtin = reads_events = True
    # Only pressure is calibrated, since the pen must stay under its note lines.
    builtin: ClassVar = {
        **dict.fromkeys(("x", "y"), Input(calibrates=False)),
        "wheel": Input(rest=1.0, calibrates=False),
        **dict.fromkeys(("tilt_x", "tilt_y"), Input(low=-1.0, rest=0.0, calibrates=False)),
        "pressure": Input(gates=True),
        **dict.fromkeys(
            ("touch", "near", "eraser", "button1", "button2"), Input(gates=True, calibrates=False)
        ),
    }

    @classmethod
    def connect(cls, context: Context) -> Connection:
        from controllers.tablet.connection import TabletConnection

        return TabletConnection(context)

    def describe(self, name: str, key: str) -> str:
        return _WORDS.get(key, f"pen's {key}")
