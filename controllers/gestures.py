"""What every controller hands on."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

Report = Mapping[str, float | str]
"""Gestures that arrived together, by name: {"tablet.x": 0.41, "tablet.pressure": 0.7}."""

Emit = Callable[[Report], None]
"""Takes a report the moment it arrives, on any thread. The receiver stamps the time."""

Notify = Callable[[str], None]
"""Takes one sentence for the player, such as a device that is missing and how to get it."""

DIRECT = "handsong"
"""Stands for a device in gestures that set a dimension by its own name, such as handsong.pitch."""

VOLUME = f"{DIRECT}.volume"

PANIC = f"{DIRECT}.panic"
"""The event that ends all sound."""

LOST = f"{DIRECT}.lost"
"""The event, named after a device, that says that it has gone and cannot end its own note.

For one of a camera's two hands, it lists that hand's gestures, with spaces between.
"""


class Aside(str):
    """A notice for the terminal alone. The window may be projected, and this is nothing for an audience."""


def is_lost(gesture: str, lost: object) -> bool:
    return isinstance(lost, str) and (gesture.partition(".")[0] == lost or gesture in lost.split())


def with_finger(gesture: str, finger: int) -> str:
    """The name of a gesture for one note of a chord, such as piano#2.bend."""
    return gesture.replace(".", f"#{finger}.", 1)


def split_finger(name: str) -> tuple[str, str]:
    """The plain gesture, and the finger's number, which is empty if there is none."""
    head, dot, key = name.partition(".")
    device, _, finger = head.partition("#")
    return device + dot + key, finger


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
    unit: Literal["note", "semitones"] | None = None
    """An input with a unit can set pitch or bend as it is."""
    rest: float | None = None
    """Its value at rest, such as 0.5 for a centred axis."""
    calibrates: bool = True
    """Calibration may stretch it."""
    starts_low: bool = False
    """It is known to be at `low` before its first report, as a computer key is."""
