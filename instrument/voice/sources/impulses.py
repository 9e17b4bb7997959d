"""Makes Pampin's sources: a band-limited pulse train, and white noise. Each has a power near 1."""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, count_from
from instrument.voice.machine.lanes import WIDTH, Lanes, lane, scramble
from instrument.voice.machine.memory import TICK, State
from instrument.voice.machine.random_numbers import white
from instrument.voice.sources.periods import is_due, take_period
from instrument.voice.sources.ring import lay_row, take_tick
from instrument.voice.sources.sinc import TAPS, first_tap, impulse_row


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
            start, area = first_tap(time), height * math.sqrt(steady)
            for row in range(start // WIDTH, (start + TAPS - 1) // WIDTH + 1):
                lay_row(ring, singer, row, area * impulse_row(time, row))
            _remove_mean(ring, singer, time, length, area)
    take_tick(ring, periods.frame, out)


@kernel
def _remove_mean(ring: State, singer: int, time: float, length: float, area: float) -> None:
    """Spreads the opposite of a pulse's area over its period, so that the train has no offset."""
    for row in range(int(time) // WIDTH, int(time + length) // WIDTH + 1):
        begun = clip(count_from(row * WIDTH + 1 - time), 0.0, 1.0)
        ended = clip(count_from(row * WIDTH + 1 - time - length), 0.0, 1.0)
        lay_row(ring, singer, row, (ended - begun) * (area / length))


@kernel
def render_noise(random_state: Lanes, out: State) -> Lanes:
    for frame in range(TICK):
        random_state = scramble(random_state)
        out[frame] = white(random_state)
    return random_state
