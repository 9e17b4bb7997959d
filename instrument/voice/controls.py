"""The engine's controls by number: the dimensions, and what lies behind them."""

from enum import IntEnum
from typing import Any, cast

from instrument.voice.dimensions import DIMENSIONS

NUMERIC = [name for name, dimension in DIMENSIONS.items() if not dimension.names]
LOW_LEVEL = [name for name, dimension in DIMENSIONS.items() if dimension.rest is None]

_HIDDEN = ["voice", "other_voice", "voice_blend", "source", "tract"]

CONTROLS = {name: index for index, name in enumerate([*NUMERIC, *_HIDDEN])}
Control = cast(Any, IntEnum)("Control", {name.upper(): index for name, index in CONTROLS.items()})
CONTROL_COUNT = len(CONTROLS)
