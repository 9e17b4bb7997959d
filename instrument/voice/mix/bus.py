"""A bus holds one tick of stereo sound. Here a lane is a frame, not a singer."""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import count_from, mix
from instrument.voice.machine.lanes import WIDTH, Lanes, fold, magnitude, spread, total
from instrument.voice.machine.memory import LANES, TICK, State, record

ROWS = TICK // WIDTH

BUS = record(left=(LANES, ROWS), right=(LANES, ROWS))


@kernel
def level_of(db: float) -> float:
    return math.exp(db * (math.log(10.0) / 20.0)) if db else 1.0


@kernel
def clear_bus(bus: State) -> None:
    for row in range(ROWS):
        bus.left[row] = bus.right[row] = spread(0.0)


@kernel
def progress(row: int) -> Lanes:
    """How far through the tick each frame of a row ends, from 0 to 1."""
    return count_from(row * WIDTH + 1) * (1.0 / TICK)


@kernel
def ramp_bus(bus: State, before: float, now: float) -> None:
    """Scales a tick by a level that moves in a straight line."""
    for row in range(ROWS):
        level = mix(before, now, progress(row))
        bus.left[row] *= level
        bus.right[row] *= level


@kernel
def sum_lanes(signal: State, row: int, gain: Lanes) -> Lanes:
    """A row of frames, each the weighted sum of its lanes in `signal`."""
    at = row * WIDTH
    early = fold(
        fold(signal[at] * gain, signal[at + 1] * gain), fold(signal[at + 2] * gain, signal[at + 3] * gain)
    )
    late = fold(
        fold(signal[at + 4] * gain, signal[at + 5] * gain), fold(signal[at + 6] * gain, signal[at + 7] * gain)
    )
    return fold(early, late)


@kernel
def bus_weight(bus: State) -> float:
    """The sum of all magnitudes, which is not finite if any sample is not."""
    weight = spread(0.0)
    for row in range(ROWS):
        weight += magnitude(bus.left[row]) + magnitude(bus.right[row])
    return total(weight)
