"""Makes the breath: pink noise in a wide band, which puffs with the glottal flow."""

import math

import numpy as np

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, exp
from instrument.voice.machine.lanes import Lanes, Running, as_integer, scramble, spread
from instrument.voice.machine.memory import LANES, State, record
from instrument.voice.machine.random_numbers import UNIT_VARIANCE, seed_noise
from instrument.voice.sources.tilt import DENORMAL_GUARD

# Two low-passed copies of white noise fall by 3 dB an octave from 200 Hz to 3 kHz, and faster above.
_PINK_LOW_HZ, _PINK_LOW_GAIN, _PINK_HIGH_HZ, _PINK_HIGH_GAIN = 250.0, 1.9, 2_400.0, 0.75
# The band is lower than a real breath's, because the tract's gains rise to make up for the pulse's slope.
_BAND_LOW_HZ, _BAND_HIGH_HZ, _BAND_TOP_HZ = 250.0, 500.0, 4_500.0
_FLOW_LEAK_HZ = 10.0

_POLE = record(out=LANES, pole=LANES)

ASPIRATION = record(
    random_state=LANES,
    pink_low=_POLE,
    pink_high=_POLE,
    below=_POLE,
    band=_POLE,
    top=_POLE,
    flow=_POLE,
    low_weight=LANES,
    gain=LANES,  # what the output must be multiplied by; the filters leave it out to save work
    puff=LANES,
)


@kernel
def _reset_pole(stage: State, hz: float, rate: float) -> Lanes:
    """Returns the gain that makes it a low-pass of unit gain."""
    stage.out, stage.pole = spread(0.0), exp(spread(-math.tau * hz / rate))
    return 1.0 - stage.pole


@kernel
def reset_aspiration(state: State, key: np.uint64, rate: float) -> None:
    state.random_state = seed_noise(key)
    high = _PINK_HIGH_GAIN * _reset_pole(state.pink_high, _PINK_HIGH_HZ, rate)
    state.low_weight = _PINK_LOW_GAIN * _reset_pole(state.pink_low, _PINK_LOW_HZ, rate) / high
    band = _reset_pole(state.band, _BAND_HIGH_HZ, rate) * _reset_pole(state.top, _BAND_TOP_HZ, rate)
    state.gain = high * band * (UNIT_VARIANCE * math.sqrt(rate / 2.0))
    _reset_pole(state.below, _BAND_LOW_HZ, rate)
    _reset_pole(state.flow, _FLOW_LEAK_HZ, rate)


@kernel
def aspiration_density(hz: Lanes) -> Lanes:
    """Power in each hertz."""
    square = hz * hz
    band = (square + _BAND_LOW_HZ**2) * (1.0 + square / _BAND_HIGH_HZ**2) * (1.0 + square / 3_000.0**2)
    return 1_200.0 * hz / band


@kernel
def begin_breath(state: State) -> Running:
    flow = state.flow.out + DENORMAL_GUARD  # a silent source would let it decay for ever
    return (
        state.random_state,
        state.pink_low.out,
        state.pink_high.out,
        state.below.out,
        state.band.out,
        state.top.out,
        flow,
    )


@kernel
def next_breath(state: State, running: Running, pulse: Lanes) -> tuple[Lanes, Running]:
    random_state, low, high, last_below, band, top, flow = running
    random_state = scramble(random_state)
    noise = as_integer(random_state)
    low = low * state.pink_low.pole + noise
    high = high * state.pink_high.pole + noise
    below = last_below * state.below.pole + (low * state.low_weight + high)
    band = band * state.band.pole + (below - last_below)
    top = top * state.top.pole + band
    flow = flow * state.flow.pole + pulse
    return top * clip(1.0 + flow * state.puff, 0.0, 2.0), (random_state, low, high, below, band, top, flow)


@kernel
def end_breath(state: State, running: Running) -> None:
    state.random_state, state.pink_low.out, state.pink_high.out = running[0], running[1], running[2]
    state.below.out, state.band.out, state.top.out, state.flow.out = (
        running[3],
        running[4],
        running[5],
        running[6],
    )
