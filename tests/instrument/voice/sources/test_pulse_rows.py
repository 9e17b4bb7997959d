"""The pulse is computed a row at a time in float32. Here it is beside the paper's filter, run plainly."""

import numba
import numpy as np
import pytest
from scipy import signal

from instrument.voice.machine.lanes import WIDTH
from instrument.voice.machine.memory import LANES, TICK, allocate, pointer_reader, record
from instrument.voice.sources.glottis import _add_pulse
from instrument.voice.sources.ring import RING, RING_FRAMES, take_tick
from instrument.voice.sources.sinc import HALF, TAPS, _table

BENCH = record(ring=RING, out=(LANES, TICK))
bench_at = pointer_reader(BENCH)


@numba.njit
def lay(address, singer, opening, length, damping):
    _add_pulse(bench_at(address).ring, singer, opening, length, damping, 1.0, (0.0, 0.0))


@numba.njit
def take(address, start):
    take_tick(bench_at(address).ring, start, bench_at(address).out)


def plainly(opening, length, damping):
    angle, drive, table = np.pi / length, np.zeros(RING_FRAMES), _table()
    for time, weight in (opening + length, 1.0), (opening, np.exp(-np.pi * damping)):
        phases, first = np.linspace(0, 1, len(table)), int(time) - HALF + 1
        drive[first : first + TAPS] += [weight * np.interp(time % 1, phases, tap) for tap in table.T]
    radius = np.exp(-damping * angle)
    poles = [1, -2 * radius * np.cos(angle), radius**2]
    pulse = signal.lfilter(np.array([-1, 1]) * radius * np.sin(angle), poles, drive[::-1])[::-1]
    return pulse * (np.arange(RING_FRAMES) > int(opening) - HALF)


@pytest.mark.parametrize("length", [1.5, 9.3, 16.0, 131.7, 2_900.2])
@pytest.mark.parametrize("damping", [0.05, 0.7, 5.0])
def test_a_pulse_is_the_filters_own_in_its_singers_lane_and_across_the_rings_end(length, damping):
    for singer in range(WIDTH):
        bench, opening, start = allocate(BENCH), 7 + 1.37 * singer, RING_FRAMES - TICK
        lay(bench.ctypes.data, singer, start + opening, length, damping)
        ticks = []
        for frame in range(start, start + RING_FRAMES, TICK):
            take(bench.ctypes.data, frame)
            ticks.append(bench["out"]["lanes"][0].copy())
        sound, wanted = np.concatenate(ticks), plainly(opening, length, damping)
        assert np.abs(sound[:, singer] - wanted).max() < 2e-4 * np.abs(wanted).max()
        assert not np.delete(sound, singer, axis=1).any() and not bench["ring"]["lanes"].any()
