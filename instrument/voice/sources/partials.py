"""Plays a timbre's table (partial_frames.py) with a bank of sine oscillators, so that nothing can alias.

In this file a lane is a partial, or a band of noise.
"""

import math

import numpy as np

from instrument.voice.controls import Control
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, cosine, count_from, exp2, mix, sine
from instrument.voice.machine.lanes import (
    WIDTH,
    Lanes,
    floor,
    greatest,
    lane,
    least,
    magnitude,
    root,
    scramble,
    spread,
    total,
)
from instrument.voice.machine.memory import LANES, TICK, State, record
from instrument.voice.machine.random_numbers import seed_noise, white
from instrument.voice.machine.rows import lanes_at, sample_at
from instrument.voice.methods import USUAL_RMS
from instrument.voice.resonator import RESONATOR, aim_resonator, ring_resonator
from instrument.voice.sources.partial_frames import HEADER, MOST_PARTIALS, NOISE_BANDS_HZ

_ROWS = MOST_PARTIALS // WIDTH
_TRUE_EFFORT, _SLOPE = 0.6, 1.5  # amplitude goes as frequency to the power _SLOPE · (effort − _TRUE_EFFORT)
_TOP, _FADE = 0.47, 0.03  # of the sample rate
_SLEW_S = 0.002  # so that a note struck again does not click
_LOWEST_BAND_HZ = float(NOISE_BANDS_HZ[0])

PARTIALS = record(
    phases=(LANES, _ROWS),
    amplitudes=(LANES, _ROWS),
    wanted=(LANES, _ROWS),
    random_state=LANES,
    band_gain=LANES,
    bands=(RESONATOR, 2),
    time="f8",
    strikes="i8",
)


@kernel
def reset_partials(bank: State, table: int, key: np.uint64, rate: float) -> None:
    for row in range(_ROWS):
        # Phases that grow with the square of the number keep the peaks low (Schroeder, 1970).
        # The modes of a struck note start together, which their beats depend on.
        number = count_from(row * WIDTH) * sample_at(table, 4)
        bank.phases[row], bank.amplitudes[row] = 0.0309 * number * number, spread(0.0)
    hz = _LOWEST_BAND_HZ * exp2(count_from(0.0))
    width_hz = least(0.9 * hz, 0.2 * rate)
    for stage in range(2):
        aim_resonator(bank.bands[stage], least(hz, 0.4 * rate), width_hz, spread(1.0), rate, True)
    bank.band_gain = clip(0.45 * rate - hz, 0.0, 1.0) / root(width_hz * (0.5 * math.pi / rate))
    bank.random_state, bank.time, bank.strikes = seed_noise(key), 0.0, -1


@kernel
def _position(table: int, time: float) -> float:
    """In frames. Past the loop's end it goes back and forth, which needs no join."""
    position, first, last = time / sample_at(table, 1), sample_at(table, 2), sample_at(table, 3)
    if position <= last:
        return position
    span = last - first
    return first + abs((position - last) % (2.0 * span) - span) if span > 0 else last


@kernel
def _between(table: int, at: int, stride: int, share: float) -> Lanes:
    return mix(lanes_at(table, at), lanes_at(table, at + (stride if share > 0 else 0)), share) / USUAL_RMS


@kernel
def _add_row(bank: State, row: int, turns: Lanes, target: Lanes, out: State) -> None:
    amplitude, phase = bank.amplitudes[row], bank.phases[row]
    step, along, across = (target - amplitude) * (1.0 / TICK), cosine(turns), sine(turns)
    real, imaginary = cosine(phase), sine(phase)
    for frame in range(TICK):
        amplitude += step
        out[frame] += imaginary * amplitude
        real, imaginary = along * real - across * imaginary, across * real + along * imaginary


@kernel
def render_partials(bank: State, table: int, part: State, f0_hz: float, rate: float, out: State) -> float:
    """Returns the power."""
    strikes = part.strikes if sample_at(table, 4) else part.strikes + part.leaps  # a piano has no legato
    if bank.strikes != strikes:
        bank.strikes, bank.time = strikes, 0.0
    bank.time += TICK / rate
    rows, position = int(sample_at(table, 0)), _position(table, bank.time)
    count, share = rows * WIDTH, position % 1.0
    at, slope = (
        HEADER + 2 * count + int(position) * (count + WIDTH),
        _SLOPE * (part.now[Control.EFFORT] - _TRUE_EFFORT),
    )

    written = brightened = spread(1e-20)
    for row in range(rows):
        heard = clip((_TOP - lanes_at(table, HEADER + row * WIDTH) * (f0_hz / rate)) / _FADE, 0.0, 1.0)
        amplitude = heard * _between(table, at + (row + 1) * WIDTH, count + WIDTH, share)
        bank.wanted[row] = amplitude * exp2(lanes_at(table, HEADER + count + row * WIDTH) * slope)
        written, brightened = (
            written + amplitude * amplitude,
            brightened + bank.wanted[row] * bank.wanted[row],
        )

    noise = _between(table, at, count + WIDTH, share)
    gain, has_noise = noise * bank.band_gain, greatest(noise) > 0
    for frame in range(TICK):
        out[frame] = spread(0.0)
        if has_noise:
            bank.random_state = scramble(bank.random_state)
            once = ring_resonator(bank.bands[0], white(bank.random_state), spread(0.0))
            out[frame] = gain * ring_resonator(bank.bands[1], once, spread(0.0))

    levelling, slew = math.sqrt(total(written) / total(brightened)), min(TICK / (_SLEW_S * rate), 1.0)
    for row in range(rows):
        turns = lanes_at(table, HEADER + row * WIDTH) * (f0_hz / rate)
        target = mix(bank.amplitudes[row], bank.wanted[row] * levelling + 1e-12, slew)
        if greatest(magnitude(target) + magnitude(bank.amplitudes[row])) > 1e-7:
            _add_row(bank, row, turns, target, out)
        phase = bank.phases[row] + turns * TICK
        bank.phases[row], bank.amplitudes[row] = phase - floor(phase), target
    power = 0.0
    for frame in range(TICK):
        out[frame] = spread(total(out[frame]))
        power += lane(out[frame], 0) ** 2
    return power / TICK
