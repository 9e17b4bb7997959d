"""What this computer can sing in time."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from instrument.patch.setup import Setup
from instrument.studio.speed import NOTE_S, Exercise
from instrument.voice.dimensions import DIMENSIONS

SAFE_LOAD = 0.5
"""The rest of a block's time is left to the sound card's driver and the system."""
MOST_SINGERS = int(DIMENSIONS["choir"].high)
BLOCKS = (32, 64, 128, 256, 512, 1024, 2048)

_SPEED_S, _BLOCK_TRIAL_S, _CHOIR_BLOCKS = 3.0, 1.0, 1_000
_TRIALS = 2  # so that one hiccup of the system does not decide


class Findings(NamedTuple):
    """The speed, choir size and block size that this computer manages."""

    speed: float
    """Times real time."""
    choir: int
    choir_load: float
    block: int | None


def measure(rate: int, progress: Callable[[float], None]) -> Findings:
    soloist = Exercise(rate=rate)
    speeds, end = list[float](), time.monotonic() + _SPEED_S
    while not speeds or time.monotonic() < end:
        speeds.append(1 / soloist.load(60))  # long enough for Windows' coarse clock of processor time
    progress(0.25)
    trials = (block for block in BLOCKS for _ in range(_TRIALS))
    block = next((block for block in trials if _is_safe(_paced_loads(rate, block))), None)
    progress(0.7)
    usual = max(block or BLOCKS[-1], Setup.block)
    choir = largest(lambda singers: _is_safe(_choir_loads(singers, rate, usual)), MOST_SINGERS)
    return Findings(statistics.median(speeds), choir, _warmed(choir, rate).load(4), block)


def largest(fits: Callable[[int], bool], most: int) -> int:
    """The largest count that fits, to within an eighth, and 1 at least."""
    if fits(most):
        return most
    low, high = 1, most
    while high - low > max(1, low // 8):
        middle = (low + high) // 2
        low, high = (middle, high) if fits(middle) else (low, middle)
    return low


def _is_safe(loads: np.ndarray) -> bool:
    return bool(np.percentile(loads, 99.9) < SAFE_LOAD)


def _warmed(singers: int, rate: int) -> Exercise:
    exercise = Exercise(singers, rate)
    exercise.load(2 * NOTE_S)
    return exercise


def _choir_loads(singers: int, rate: int, block: int) -> np.ndarray:
    """Each trial does the same work, so a block's quickest time is its cost without interruptions."""
    count = _CHOIR_BLOCKS * Setup.block // block
    return np.asarray(np.min([_warmed(singers, rate).block_loads(block, count) for _ in range(_TRIALS)], 0))


def _paced_loads(rate: int, block: int) -> np.ndarray:
    """It sleeps between blocks, as a sound card's thread does, so that waking late counts too."""
    exercise, period = _warmed(1, rate), block / rate
    loads = np.empty(max(round(_BLOCK_TRIAL_S / period), 1))
    for index in range(len(loads)):
        due = time.perf_counter() + period
        time.sleep(period)
        lateness = max(time.perf_counter() - due, 0.0)
        loads[index] = lateness / period + exercise.block_loads(block, 1)[0]
    return loads
