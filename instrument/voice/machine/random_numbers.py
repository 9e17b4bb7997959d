"""Makes random numbers that depend only on the seed."""

import math

import numpy as np

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import WIDTH, Lanes, as_integer, scramble, spread, with_lane

UNIT_VARIANCE = math.sqrt(3) / 2**31


@kernel
def derive(key: np.uint64, number: int) -> np.uint64:
    """A new key for each number: the SplitMix64 finaliser."""
    bits = np.uint64(key) + np.uint64(number + 1) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@kernel
def uniform(key: np.uint64) -> float:
    return float(key >> np.uint64(11)) / 2.0**53


@kernel
def gaussian(key: np.uint64) -> float:
    """The sum of four uniform numbers: close to normal, and never beyond 3.5 deviations."""
    whole = 0.0
    for shift in range(0, 64, 16):
        whole += float((key >> np.uint64(shift)) & np.uint64(0xFFFF))
    return (whole / 65_535 - 2.0) * math.sqrt(3.0)


@kernel
def uniform_lanes(key: np.uint64) -> Lanes:
    values = spread(0.0)
    for index in range(WIDTH):
        values = with_lane(values, index, uniform(derive(key, index)))
    return values


@kernel
def seed_noise(key: np.uint64) -> Lanes:
    return scramble(scramble(uniform_lanes(key) + 1.0))


@kernel
def white(state: Lanes) -> Lanes:
    """The noise of variance 1 that a state of `scramble` stands for."""
    return as_integer(state) * UNIT_VARIANCE
