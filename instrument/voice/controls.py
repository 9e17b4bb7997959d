"""The engine's controls by number: the dimensions, and what lies behind them."""

from enum import IntEnum
from typing import Any, cast

from instrument.voice.dimensions import DIMENSIONS

NUMERIC = [name for name, dimension in DIMENSIONS.items() if not dimension.names]
LOW_LEVEL = [name for name, dimension in DIMENSIONS.items() if dimension.rest is None]

CUT_REVERB = "cut_reverb"
_HIDDEN = ["voice", "other_voice", "voice_blend", "source", "tract", CUT_REVERB]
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
Control = cast(Any, IntEnum)(
    "Control", {name.upper().replace(".", "_"): index for name, index in CONTROLS.items()}
)
CONTROL_COUNT = len(CONTROLS)
