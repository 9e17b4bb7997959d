"""Profiles: what a device is, and which inputs it offers to a mapping."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from userfiles.files import Files, Kind, TextFile
from userfiles.yamlfile import load_model

PROFILES = Kind("profile", Path(__file__).parent / "profiles")

DeviceType = Literal["tablet", "keyboard"]


@dataclass(frozen=True)
class Input:
    """The values that one input of a device sends."""

    low: float = 0.0
    high: float = 1.0
    is_event: bool = False
    """Sends a name each time that something happens, where others send their position."""
    gates: bool = False
    """Falls to `low` when the player lets go."""
    words: tuple[str, ...] = ()
    """The events whose names are longer than one character."""


_KEY_WORDS = (
    *("left", "right", "up", "down", "space", "return", "enter", "backspace", "tab", "escape"),
    *("insert", "delete", "home", "end", "page up", "page down", "caps lock", "menu"),
    *(f"{side} {key}" for side in ("left", "right") for key in ("shift", "ctrl", "alt", "meta")),
    *(f"f{number}" for number in range(1, 16)),
    *(f"[{key}]" for key in "0123456789+-*/."),  # the number pad
)


_INPUTS: dict[DeviceType, dict[str, Input]] = {
    "tablet": {
        **dict.fromkeys(("x", "y"), Input()),
        **dict.fromkeys(("tilt_x", "tilt_y"), Input(low=-1.0)),
        **dict.fromkeys(("pressure", "touch", "near", "eraser", "button1", "button2"), Input(gates=True)),
    },
    "keyboard": {"key": Input(is_event=True, words=_KEY_WORDS)},
}


class Device(BaseModel):
    """What a profile says of a device."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    type: DeviceType = Field(description="How the device is read.")
    about: str = Field(default="", description="One line for lists.")

    def offers(self) -> dict[str, Input]:
        """Its inputs, by name."""
        return _INPUTS[self.type]


def load_profile(name_or_path: str | Path, files: Files, beside: TextFile | None = None) -> Device:
    return load_model(files.open(PROFILES, name_or_path, beside), Device)
