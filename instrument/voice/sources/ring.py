"""Holds pulses that were computed ahead, until their tick comes.

A pulse is laid a row at a time, and a row is eight frames of one singer. A tick is taken with a lane for
each singer, so each square of eight rows is turned about its diagonal on the way out.
"""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import WIDTH, Lanes, spread
from instrument.voice.machine.memory import LANES, TICK, State
from instrument.voice.machine.rows import transpose

RING_FRAMES = 8_192
RING = (LANES, RING_FRAMES)
_LAST_ROW = RING_FRAMES // WIDTH - 1


@kernel
def lay_row(ring: State, singer: int, row: int, frames: Lanes) -> None:
    ring[(row & _LAST_ROW) * WIDTH + singer] += frames


@kernel
def wipe(ring: State, start: int, end: int) -> None:
    """`start` begins a tick."""
    for frame in range(start, end + -end % WIDTH):
        ring[frame & (RING_FRAMES - 1)] = spread(0.0)


@kernel
def take_tick(ring: State, start: int, out: State) -> None:
    for frame in range(0, TICK, WIDTH):
        transpose(ring, (start + frame) & (RING_FRAMES - 1), out, frame)
    wipe(ring, start, start + TICK)
