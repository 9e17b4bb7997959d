"""Adds vibrato, drift and the heartbeat to a note's pitch, in semitones."""

import math

import numpy as np

from instrument.voice.controls import Control
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import mix, sine
from instrument.voice.machine.lanes import Lanes, floor, lane, scramble, spread
from instrument.voice.machine.memory import LANES, PLAN_FRAMES, TICK, State, record
from instrument.voice.machine.random_numbers import derive, seed_noise, white
from instrument.voice.traits import Trait

# Equal power in bands two octaves apart is pink. Real voices have little wander above 5 Hz.
_DRIFT_HZ = (0.3, 1.2, 4.8)
_DRIFT_TOP_HZ = 5.0
_DRIFT_SOFT, _DRIFT_LOUD = 0.2, 0.05  # semitones at drift 1
_HEART_HZ, _HEART_SOFT, _HEART_LOUD = 1.0, 0.15, 0.01
_TREMOLO_PER_SEMITONE = 0.18

WANDER = record(
    random_state=LANES,
    bands=(LANES, len(_DRIFT_HZ)),
    drift=LANES,
    heart_phase=LANES,
    heartbeat=LANES,
    vibrato_phase=LANES,
    tremolo=LANES,
    unasked="f8",  # semitones that the throat adds, and that a tuner must not hold against the player
)


@kernel
def reset_wander(wander: State, key: np.uint64, vibrato_phase: Lanes) -> None:
    wander.random_state = seed_noise(derive(key, 0))
    for band in range(len(_DRIFT_HZ)):
        wander.bands[band] = spread(0.0)
    wander.drift = wander.heartbeat = spread(0.0)
    wander.vibrato_phase = wander.heart_phase = vibrato_phase


@kernel
def plan_wander(wander: State, rate: float) -> None:
    beat = wander.heart_phase + _HEART_HZ * PLAN_FRAMES / rate
    wander.heart_phase, wander.heartbeat = beat - floor(beat), 0.75 * sine(beat) + 0.4 * sine(2.0 * beat)
    pink = spread(0.0)
    for band in range(len(_DRIFT_HZ)):
        share = math.tau * _DRIFT_HZ[band] * PLAN_FRAMES / rate
        wander.random_state = scramble(wander.random_state)
        wander.bands[band] += white(wander.random_state) * math.sqrt(2.0 * share) - wander.bands[band] * share
        pink += wander.bands[band]
    wander.drift += (pink / math.sqrt(len(_DRIFT_HZ)) - wander.drift) * (
        math.tau * _DRIFT_TOP_HZ * PLAN_FRAMES / rate
    )


@kernel
def render_wander(wander: State, singers: State, part: State, rate: float) -> Lanes:
    now, throat, effort = part.now, part.throat, part.now[Control.EFFORT]
    phase = wander.vibrato_phase + singers.vibrato_rate * (throat.vibrato_rate * TICK / rate)
    wander.vibrato_phase = phase - floor(phase)
    vibrato = sine(phase) * singers.vibrato_depth * throat.vibrato
    wander.tremolo = 1.0 + vibrato * (_TREMOLO_PER_SEMITONE / (1.0 + 0.3 * throat.vibrato))
    drift = wander.drift * (mix(_DRIFT_SOFT, _DRIFT_LOUD, effort) * part.traits[Trait.DRIFT])
    heartbeat = wander.heartbeat * (mix(_HEART_SOFT, _HEART_LOUD, effort) * part.traits[Trait.HEARTBEAT])
    wander.unasked = throat.pitch + lane(vibrato, 0) * (1.0 - part.override[Control.VIBRATO])
    return throat.pitch + vibrato + (drift + heartbeat) * now[Control.DRIFT]
