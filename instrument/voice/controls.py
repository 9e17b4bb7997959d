"""Numbers the engine's controls: the dimensions, and the hidden controls that the driver sends."""

from collections.abc import Iterable
from types import ModuleType
from typing import Any

from instrument.voice.dimensions import DIMENSIONS

NUMERIC = [name for name, dimension in DIMENSIONS.items() if not dimension.names]
LOW_LEVEL = [name for name, dimension in DIMENSIONS.items() if dimension.rest is None]

CUT_REVERB = "cut_reverb"
BACKING = "backing"
"""The address of a backing track to start, or 0 for none."""
MIXED_DOWN = "mixed_down"
"""The share of a part's volume that was taken off only to balance it with others, and is no softness."""
TRIM = "trim"
"""A part's level in dB before the reverb. Unlike `gain`, it leaves alone what has been sung already."""
_HIDDEN = ["voice", "other_voice", "voice_blend", "source", "tract", CUT_REVERB, MIXED_DOWN, BACKING, TRIM]
_MOUTH = [
    *("on", "voicing", "aspiration", "friction", "nasality", "zero"),
    *(f"formant{number}" for number in (1, 2, 3, 4)),
    *(f"bandwidth{number}" for number in (1, 2, 3)),
    *(f"level{number}" for number in (2, 3, 4)),
    *(f"hiss{number}{end}" for number in (1, 2, 3) for end in ("", "_width", "_level")),
    "hiss_floor",
]
MOUTH_CONTROLS = frozenset(f"mouth.{name}" for name in _MOUTH)
"""What words move."""

CONTROLS = {
    name: index for index, name in enumerate([*NUMERIC, *_HIDDEN, *(f"mouth.{each}" for each in _MOUTH)])
}


def numbered(title: str, names: Iterable[str]) -> Any:
    """Constants for compiled code. Not an IntEnum, which the numba of Intel Macs cannot use as an index."""
    constants = ModuleType(title)
    vars(constants).update({name.upper().replace(".", "_"): index for index, name in enumerate(names)})
    return constants


Control = numbered("Control", CONTROLS)
CONTROL_COUNT = len(CONTROLS)
