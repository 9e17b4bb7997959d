"""Pampin's sources: a band-limited pulse train, and white noise. Each has a power near 1."""

import math

from instrument.voice.machine.chance import white
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import Lanes, lane, scramble, take_row
from instrument.voice.machine.memory import TICK, State
from instrument.voice.sources.periods import RING, is_due, take_period
from instrument.voice.sources.sinc import HALF, TAPS, impulse_tap


@kernel
def flat_power(f0_hz: Lanes, rate: float) -> Lanes:
    """The power of either source in a band as wide as the fundamental."""
    return f0_hz * (2.0 / rate)


@kernel
def render_impulses(periods: State, ring: State, f0_hz: Lanes, singers: int, rate: float, out: State) -> None:
    for singer in range(singers):
        while is_due(periods, singer):
            steady = rate / lane(f0_hz, singer)
            time, length, height = take_period(periods, singer, steady)
            start, area = int(time) - (HALF - 1), height * math.sqrt(steady)
            for tap in range(TAPS):
                ring[(start + tap) & (RING - 1), singer] += area * impulse_tap(time - int(time), tap)
            _remove_mean(ring, singer, time, length, area)
    for frame in range(TICK):
        out[frame] = take_row(ring, (periods.frame + frame) & (RING - 1))


@kernel
def _remove_mean(ring: State, singer: int, time: float, length: float, area: float) -> None:
    """Spreads the opposite of a pulse's area over its period, so that the train has no offset."""
    first, last = int(time), int(time + length)
    for frame in range(first, last + 1):
        ring[frame & (RING - 1), singer] -= area / length * (min(frame + 1, time + length) - max(frame, time))


@kernel
def render_noise(chance: Lanes, out: State) -> Lanes:
    for frame in range(TICK):
        chance = scramble(chance)
        out[frame] = white(chance)
    return chance
