"""Moves a control to its target, in a straight line that lands exactly."""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.memory import State, record

RAMP = record(target="f8", slope="f8", end="f8")

CONTROL = record(value=RAMP, override=RAMP)
"""`override` goes to 1 when a value is set and back to 0 when it is let go, so it can fade against a rule."""


@kernel
def read_ramp(ramp: State, frame: int) -> float:
    return ramp.target - ramp.slope * max(ramp.end - frame, 0.0)


@kernel
def read_control(part: State, control: int, frame: int) -> float:
    return read_ramp(part.controls[control].value, frame)


@kernel
def _aim(ramp: State, target: float, frame: int, frames: float) -> None:
    ramp.slope = (target - read_ramp(ramp, frame)) / frames if frames > 0 else 0.0
    ramp.target = target
    ramp.end = frame + frames


@kernel
def move_control(control: State, value: float, frame: int, frames: float) -> None:
    """NaN lets go."""
    if math.isnan(value):
        _aim(control.override, 0.0, frame, frames)
        return
    _aim(control.value, value, frame, frames if read_ramp(control.override, frame) > 0 else 0.0)
    if control.override.target < 1:
        _aim(control.override, 1.0, frame, frames)
