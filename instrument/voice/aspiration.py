"""Breath: pink noise in a wide band, which puffs with the glottal flow."""

import math

import numpy as np

from instrument.voice.chance import seed_noise, white
from instrument.voice.compiling import kernel
from instrument.voice.lanemath import clip
from instrument.voice.lanes import Lanes, scramble, spread
from instrument.voice.memory import LANES, TICK, State, record

# White noise and two low-passed copies of it fall by 3 dB an octave, within 1 dB, from 200 Hz to 10 kHz.
_PINK_LOW_HZ, _PINK_LOW_GAIN, _PINK_HIGH_HZ, _PINK_HIGH_GAIN, _PINK_WHITE_GAIN = (
    250.0,
    1.9,
    1800.0,
    0.55,
    0.28,
)
# The band is lower than a real breath's, because the tract's gains rise to make up for the pulse's slope.
_BAND_LOW_HZ, _BAND_HIGH_HZ, _BAND_TOP_HZ = 250.0, 500.0, 2_600.0
_FLOW_LEAK_HZ = 10.0

ASPIRATION = record(
    chance=LANES, pink_low=LANES, pink_high=LANES, below=LANES, band=LANES, top=LANES, flow=LANES, puff=LANES
)


@kernel
def reset_aspiration(aspiration: State, key: np.uint64) -> None:
    aspiration.chance = seed_noise(key)
    aspiration.pink_low = aspiration.pink_high = aspiration.flow = spread(0.0)
    aspiration.below = aspiration.band = aspiration.top = spread(0.0)


@kernel
def aspiration_density(hz: Lanes) -> Lanes:
    """Power in each hertz."""
    square = hz * hz
    band = (square + _BAND_LOW_HZ**2) * (1.0 + square / _BAND_HIGH_HZ**2) * (1.0 + square / _BAND_TOP_HZ**2)
    return 1_000.0 * hz / band


@kernel
def _share(hz: float, rate: float) -> float:
    step = math.tau * hz / rate
    return min(step / (1.0 + 0.5 * step), 1.0)


@kernel
def render_aspiration(aspiration: State, pulses: State, rate: float, out: State) -> None:
    state, scale = aspiration, math.sqrt(rate / 2.0)
    chance, pink_low, pink_high, flow = state.chance, state.pink_low, state.pink_high, state.flow
    below, band, top = state.below, state.band, state.top
    for frame in range(TICK):
        chance = scramble(chance)
        noise = white(chance) * scale
        pink_low += (noise - pink_low) * _share(_PINK_LOW_HZ, rate)
        pink_high += (noise - pink_high) * _share(_PINK_HIGH_HZ, rate)
        pink = pink_low * _PINK_LOW_GAIN + pink_high * _PINK_HIGH_GAIN + noise * _PINK_WHITE_GAIN
        below += (pink - below) * _share(_BAND_LOW_HZ, rate)
        band += (pink - below - band) * _share(_BAND_HIGH_HZ, rate)
        top += (band - top) * _share(_BAND_TOP_HZ, rate)
        flow = flow * (1.0 - _share(_FLOW_LEAK_HZ, rate)) + pulses[frame]
        out[frame] = top * clip(1.0 + flow * state.puff, 0.0, 2.0)
    state.chance, state.pink_low, state.pink_high, state.flow = chance, pink_low, pink_high, flow
    state.below, state.band, state.top = below, band, top
