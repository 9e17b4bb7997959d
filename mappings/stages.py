"""The stages between a gesture and its position, which runs from 0 to 1."""

import math
from collections.abc import Callable

from controllers.profile import Input

Stage = Callable[[float], float]

CURVES: dict[str, Stage] = {
    "linear": lambda position: position,
    "slow-start": lambda position: position * position,
    "fast-start": lambda position: position * (2 - position),
    "s-curve": lambda position: position * position * (3 - 2 * position),
}

TICK = 1 / 256
"""Seconds between the steps of a smoothed value. A power of two, so that the times of ticks are exact."""

_SETTLED = 1e-5
_CAUGHT_UP = 0.005


def shaping(sent: Input, dead_zone: float, curve: str) -> tuple[Stage, ...]:
    """The stages that have no memory, in order."""
    stages: list[Stage] = []
    if dead_zone:
        stages.append(lambda position: max(position - dead_zone, 0.0) / (1 - dead_zone))
    if curve != "linear":
        stages.append(CURVES[curve])
    if sent.low < 0:
        stages = [_from_centre(stage) for stage in stages]
    return (lambda value: min(max((value - sent.low) / (sent.high - sent.low), 0.0), 1.0), *stages)


def _from_centre(stage: Stage) -> Stage:
    """An input such as tilt rests in the middle, so it is shaped outwards on both sides."""
    return lambda position: 0.5 + math.copysign(stage(abs(2 * position - 1)), position - 0.5) / 2


def catch_up(position: float, before: float, now: float) -> float:
    """Where `position` goes when a control that is elsewhere moves from `before` to `now`.

    Both cover the same share of what is left of their travel. So nothing jumps, every movement is
    heard, and they meet by the end.
    """
    if now > before:
        position += (now - before) * (1 - position) / (1 - before)
    elif now < before:
        position += (now - before) * position / before
    return now if abs(position - now) < _CAUGHT_UP else position


def smooth(position: float, goal: float, time_constant: float) -> float:
    """One tick of a one-pole low-pass filter, which lands exactly."""
    remaining = (position - goal) * math.exp(-TICK / time_constant)
    return goal if abs(remaining) < _SETTLED else goal + remaining
