"""Applies words to a part: they take over its formants, gate its voice and breath, and add friction.

The controls are given for a typical man, and scaled to the voice here. In this file a lane is a resonance.
"""

import math

import numpy as np

from instrument.voice.controls import Control
from instrument.voice.ensemble.ramps import read_control
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import from_db, mix, sine
from instrument.voice.machine.lanes import Lanes, lane, least, root, scramble, spread, total, with_lane
from instrument.voice.machine.memory import LANES, PLAN_TICKS, TICK, State, record
from instrument.voice.machine.random_numbers import seed_noise, white
from instrument.voice.mix.bus import ROWS, progress, sum_lanes
from instrument.voice.resonator import RESONATOR, aim_resonator, ring_resonator
from instrument.voice.rules.clarity import deepened
from instrument.voice.traits import Trait
from instrument.voice.vowels import FORMANTS, SPOKEN_FORMANTS

_FIFTH_ABOVE_HZ, _FIFTH_UNDER_DB, _UPPER_BANDWIDTH_HZ = 550.0, 6.0, 220.0
_USUAL_FOURTH_DB = -22.0  # the voice's higher resonances are as written when the fourth formant is here
_OPEN_GLOTTIS_HZ, _OPEN_GLOTTIS_DB = 250.0, 12.0  # aspiration widens and weakens the first formant
_UPPER_SHARE = 0.7  # of the fourth formant's changes of level, which they follow
_NEAREST_HZ = 250.0  # two formants that met would cancel
_HISSES = 3
_FLOOR_HZ, _FLOOR_WIDTH_HZ = 3_500.0, 9_000.0
_STRIDE = Control.MOUTH_HISS2 - Control.MOUTH_HISS1

MOUTH = record(
    random_state=LANES,
    first=RESONATOR,
    second=RESONATOR,
    signal=(LANES, TICK),
    voicing="f8",
    aspiration="f8",
    friction="f8",
    choir_power="f8",  # of the other singers' friction, which comes late
    phase="f8",
    is_tuned="i8",
)


@kernel
def reset_mouth(mouth: State, key: np.uint64) -> None:
    mouth.random_state, mouth.is_tuned = seed_noise(key), 0
    mouth.friction = mouth.choir_power = mouth.phase = 0.0


@kernel
def _in_character(part: State, hz: Lanes, bandwidth_hz: Lanes, level_db: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """The words decide three formants, in the voice's own proportions. The higher ones stay its own."""
    traits, shape, size = part.traits, part.shape, part.traits[Trait.SIZE]
    own_db = (
        shape.level_db
        - lane(shape.level_db, 0)
        + _UPPER_SHARE * (part.now[Control.MOUTH_LEVEL4] - _USUAL_FOURTH_DB)
    )
    for index in range(SPOKEN_FORMANTS):
        hz = with_lane(hz, index, lane(hz, index) * traits[Trait.WORD_SCALE1 + index] / size)
        width = lane(bandwidth_hz, index) * traits[Trait.WORD_WIDTH1 + index]
        level = lane(level_db, index) + traits[Trait.WORD_LEVEL1 + index] - traits[Trait.RING] * (index == 2)
        bandwidth_hz, level_db = with_lane(bandwidth_hz, index, width), with_lane(level_db, index, level)
    for index in range(SPOKEN_FORMANTS, FORMANTS):
        hz = with_lane(hz, index, max(lane(shape.hz, index), lane(hz, index - 1) + _NEAREST_HZ))
        bandwidth_hz = with_lane(bandwidth_hz, index, lane(shape.bandwidth_hz, index))
        level_db = with_lane(level_db, index, lane(own_db, index))
    return hz, bandwidth_hz, level_db


@kernel
def _shape(part: State) -> None:
    now, shape, size = part.now, part.shape, part.traits[Trait.SIZE]
    breathed = now[Control.MOUTH_ASPIRATION]
    breathed /= breathed + now[Control.MOUTH_VOICING] + 1e-3
    hz, bandwidth_hz = shape.hz, shape.bandwidth_hz
    level_db = shape.level_db + _UPPER_SHARE * (now[Control.MOUTH_LEVEL4] - _USUAL_FOURTH_DB)
    for index in range(FORMANTS):
        fifth = 1.0 if index == FORMANTS - 1 else 0.0
        hz = with_lane(
            hz, index, size * (now[Control.MOUTH_FORMANT1 + min(index, 3)] + fifth * _FIFTH_ABOVE_HZ)
        )
        width = now[Control.MOUTH_BANDWIDTH1 + index] if index < 3 else _UPPER_BANDWIDTH_HZ
        level = now[Control.MOUTH_LEVEL2 + min(index, 3) - 1] - fifth * _FIFTH_UNDER_DB
        if index == 0:
            width, level = width + breathed * _OPEN_GLOTTIS_HZ, -breathed * _OPEN_GLOTTIS_DB
        bandwidth_hz = with_lane(bandwidth_hz, index, width)
        level_db = with_lane(level_db, index, level + (part.traits[Trait.RING] if index >= 2 else 0.0))
    on, living = now[Control.MOUTH_ON], part.traits[Trait.THROAT]
    if living > 0:
        own_hz, own_bandwidth_hz, own_db = _in_character(part, hz, bandwidth_hz, level_db)
        hz, bandwidth_hz = mix(hz, own_hz, living), mix(bandwidth_hz, own_bandwidth_hz, living)
        level_db = mix(level_db, own_db, living)
    shape.hz, shape.bandwidth_hz = mix(shape.hz, hz, on), mix(shape.bandwidth_hz, bandwidth_hz, on)
    shape.level_db = mix(shape.level_db, level_db, on)


@kernel
def _tune_friction(part: State, rate: float) -> None:
    mouth, now = part.mouth, part.now
    hz, width_hz = spread(_FLOOR_HZ), spread(_FLOOR_WIDTH_HZ)
    share_db = with_lane(spread(-200.0), _HISSES, now[Control.MOUTH_HISS_FLOOR])
    for index in range(_HISSES):
        hz = with_lane(hz, index, now[Control.MOUTH_HISS1 + index * _STRIDE])
        width_hz = with_lane(width_hz, index, max(now[Control.MOUTH_HISS1_WIDTH + index * _STRIDE], 50.0))
        share_db = with_lane(share_db, index, now[Control.MOUTH_HISS1_LEVEL + index * _STRIDE])
    hz = least(hz * (math.sqrt(part.traits[Trait.SIZE]) / now[Control.TRACT_SIZE]), 0.42 * rate)
    width_hz, share = least(width_hz, 0.2 * rate), from_db(share_db)
    gain = share / root(width_hz * (0.5 * math.pi / rate) * total(share * share))
    # Two resonators in a row, since one's skirts are too shallow to part /s/ from /ʃ/.
    aim_resonator(mouth.first, hz, width_hz, gain, rate, not mouth.is_tuned)
    aim_resonator(mouth.second, hz, width_hz, spread(1.0), rate, not mouth.is_tuned)
    mouth.is_tuned = 1


@kernel
def plan_mouth(part: State) -> None:
    if part.now[Control.MOUTH_ON] > 0:
        _shape(part)
    else:
        part.mouth.friction, part.mouth.is_tuned = 0.0, 0


@kernel
def follow_mouth(part: State, frame: int) -> None:
    mouth, on = part.mouth, read_control(part, Control.MOUTH_ON, frame)
    mouth.voicing, mouth.aspiration = 1.0, 0.0
    if on > 0:
        mouth.voicing = mix(1.0, deepened(part.clarity, read_control(part, Control.MOUTH_VOICING, frame)), on)
        mouth.aspiration = on * read_control(part, Control.MOUTH_ASPIRATION, frame)


@kernel
def has_many_mouths(part: State) -> bool:
    """Whether each singer of a choir pronounces the words in its own time."""
    return part.choir > 1 and part.throat.strength > 0 and part.now[Control.MOUTH_ON] > 0


@kernel
def render_friction(part: State, frame: int, rate: float) -> None:
    """Adds to the part's bus. A choir's friction is one noise in the middle, with the power of them all."""
    mouth = part.mouth
    if part.age % PLAN_TICKS == 0:
        _tune_friction(part, rate)
    gain = read_control(part, Control.MOUTH_FRICTION, frame) * part.now[Control.MOUTH_ON]
    part.past_friction[part.age % len(part.past_friction)] = gain
    others, mouth.choir_power = mouth.choir_power, 0.0
    if gain == 0 and others == 0 and mouth.friction == 0:
        return
    mouth.phase = (mouth.phase + 440.0 * 2.0 ** ((part.pitch - 69.0) / 12.0) * TICK / rate) % 1.0
    buzz = 0.7 * min(4.0 * mouth.voicing, 1.0) * part.phonation.voicing * lane(sine(spread(mouth.phase)), 0)
    if has_many_mouths(part):
        gain = math.sqrt((gain * part.gain) ** 2 + others)
        gain *= (1.0 + buzz / part.choir) * part.clarity.friction * part.phonation.loudness
    else:
        gain *= (
            (1.0 + buzz) * part.clarity.friction * part.gain * part.phonation.loudness * math.sqrt(part.choir)
        )
    for index in range(TICK):
        mouth.random_state, elapsed = (
            scramble(mouth.random_state),
            spread(part.age % PLAN_TICKS * TICK + index),
        )
        once = ring_resonator(mouth.first, white(mouth.random_state), elapsed)
        mouth.signal[index] = ring_resonator(mouth.second, once, elapsed)
    for row in range(ROWS):
        sound = sum_lanes(mouth.signal, row, spread(1.0)) * mix(mouth.friction, gain, progress(row))
        part.bus.left[row] += sound
        part.bus.right[row] += sound
    mouth.friction = gain
