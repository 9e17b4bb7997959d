"""Decides when each singer's periods start, and how strong they are. All periodic sources share this."""

import numpy as np

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import WIDTH
from instrument.voice.machine.memory import TICK, State, record
from instrument.voice.machine.random_numbers import derive, gaussian, uniform
from instrument.voice.sources.ring import RING_FRAMES
from instrument.voice.sources.sinc import HALF

LONGEST_PERIOD = RING_FRAMES - 4 * TICK
_GROWL_DEPTH = 0.7

PERIODS = record(
    jitter="f8",
    shimmer="f8",
    growl="f8",
    octaviation="f8",
    frame="i8",
    opening=("f8", WIDTH),  # the frame of each singer's next period
    count=("i8", WIDTH),
    key=("u8", WIDTH),
)


@kernel
def reset_periods(periods: State, key: np.uint64) -> None:
    """A fresh period starts at once, so that an onset does not wait for an old pulse to end."""
    periods.frame = 0
    for singer in range(WIDTH):
        periods.key[singer], periods.count[singer] = derive(key, singer), 0
        periods.opening[singer] = HALF + TICK * singer * uniform(periods.key[singer])


@kernel
def is_due(periods: State, singer: int) -> bool:
    """Whether a period's first band-limited sample falls in this tick."""
    periods.opening[singer] = max(periods.opening[singer], periods.frame + HALF - 1.0)
    return periods.opening[singer] < periods.frame + TICK + HALF - 1


@kernel
def take_period(periods: State, singer: int, steady: float) -> tuple[float, float, float]:
    """The next period's start and length, in frames, and its height."""
    key = periods.key[singer] = derive(periods.key[singer], 0)
    length = min(steady * max(1.0 + periods.jitter * gaussian(key), 0.5), LONGEST_PERIOD)
    height = max(1.0 + periods.shimmer * gaussian(derive(key, 1)), 0.0)
    opening, count = periods.opening[singer], periods.count[singer]
    periods.opening[singer], periods.count[singer] = opening + length, count + 1

    swing = _GROWL_DEPTH * periods.growl
    height *= (1.0 - swing if count & 1 else 1.0 + swing) / (1.0 + 0.45 * swing * swing)
    # Each octave down fades out every second period of those that are left.
    octaves = int(periods.octaviation)
    if count & ((1 << octaves) - 1):
        height = 0.0
    elif count >> octaves & 1:
        height *= 1.0 - (periods.octaviation - octaves)
    return opening, length, height * (1.0 + 0.4 * min(periods.octaviation, 2.0))
