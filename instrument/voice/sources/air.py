"""Adds a living voice's high noise, which pulses with the glottis, through eight resonances up to 14 kHz.

Here a lane is a resonance, with noise of its own. A choir shares its lead singer's air, in the middle.
"""

import math

import numpy as np

from instrument.voice.controls import Control
from instrument.voice.dimensions import RESTING_EFFORT
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, cosine, exp, from_db, mix, sine
from instrument.voice.machine.lanes import WIDTH, as_integer, lane, least, root, scramble, spread, with_lane
from instrument.voice.machine.memory import LANES, TICK, State, record
from instrument.voice.machine.random_numbers import UNIT_VARIANCE, derive, seed_noise
from instrument.voice.mix.bus import ROWS, progress, sum_lanes
from instrument.voice.traits import Trait

# The first two lie on the third and fourth formants. The rest are a tenor's on "a".
_ON_FORMANTS = 2
_HZ = (0.0, 0.0, 4_500.0, 5_900.0, 7_200.0, 9_100.0, 11_200.0, 13_200.0)
_BANDS = (0, 0, 1, 1, 1, 2, 2, 2)
_SHARES_DB = (-3.0, -3.0, -2.5, -7.0, -6.0, -4.0, -3.5, -8.0)  # of each one's band
_Q = 16.0
# For each octave by which the second formant lies above that of "a".
_USUAL_F2_HZ, _FRONT_DB = 1_150.0, 3.0
_FRONT_MOVES = (0.0, 0.0, 0.05, -0.04, 0.08, 0.06, -0.05, 0.04)
_EFFORT_DB = 9.0
_USUAL_NOISE, _MOST = 0.05, 2.0  # its levels hold at a breathiness of about 15%
_PUFF = 0.7
# Words weaken the voice as the mouth narrows. Air is muffled more, since little that is high gets out.
_OPEN_VOICING, _CLOSED_VOICING, _CLOSED_SHARE = 0.8, 0.55, 0.4
_HIGHEST = 0.45  # of the sample rate

AIR = record(
    random_state=(LANES, 2),  # used by turns, so that neither waits for its own last number
    last=LANES,
    earlier=LANES,
    first=LANES,
    second=LANES,
    drive=LANES,
    signal=(LANES, TICK),
    gain="f8",
)


@kernel
def reset_air(air: State, key: np.uint64) -> None:
    air.random_state[0], air.random_state[1], air.gain = seed_noise(key), seed_noise(derive(key, WIDTH)), 0.0
    air.last = air.earlier = air.drive = air.first = air.second = spread(0.0)


@kernel
def plan_air(air: State, formants: State, part: State, rate: float) -> None:
    scale = lane(formants.scale, 0)
    front = math.log2(lane(formants.hz[1], 0) / (_USUAL_F2_HZ * scale))
    scale *= math.sqrt(part.traits[Trait.SIZE])
    hz = level_db = spread(0.0)
    for index in range(WIDTH):
        own_hz = _HZ[index] * scale * (1.0 + _FRONT_MOVES[index] * front)
        hz = with_lane(hz, index, lane(formants.hz[2 + index], 0) if index < _ON_FORMANTS else own_hz)
        level_db = with_lane(level_db, index, _SHARES_DB[index] + part.traits[Trait.LOW_AIR + _BANDS[index]])
    dimmed_db = lane(formants.level_db[6], 0) - lane(part.shape.level_db, 6)  # as the higher resonances are
    level_db += _FRONT_DB * front + _EFFORT_DB * (part.phonation.effort - RESTING_EFFORT) + dimmed_db
    turns, fits = least(hz / rate, _HIGHEST), clip((_HIGHEST * rate - hz) / 500.0, 0.0, 1.0)
    radius = exp(turns * (-math.pi / _Q))
    air.first, air.second = 2.0 * radius * cosine(turns), radius * radius
    # Gives the difference of white noise a power of 1 behind the two poles.
    unit = root(2.0 - 2.0 * air.second) * sine(turns) / (2.0 * sine(0.5 * turns)) * UNIT_VARIANCE
    air.drive = fits * from_db(level_db) * unit


@kernel
def _let_out(part: State) -> float:
    """The share of the air that the mouth lets out."""
    narrowed = min(max((_OPEN_VOICING - part.mouth.voicing) / (_OPEN_VOICING - _CLOSED_VOICING), 0.0), 1.0)
    closed = max(narrowed, part.now[Control.MOUTH_ON] * part.now[Control.MOUTH_NASALITY])
    return mix(1.0, _CLOSED_SHARE, closed)


@kernel
def render_air(section: State, part: State, rate: float) -> None:
    """Adds to the part's bus."""
    air, phonation, mouth = section.air, part.phonation, part.mouth
    breath = min(math.sqrt(phonation.noise / _USUAL_NOISE), _MOST) * mouth.voicing * _let_out(part)
    breath += _MOST * mouth.aspiration
    gain = (
        breath
        * lane(section.singers.gain, 0)
        * part.throat.strength
        * phonation.loudness
        * math.sqrt(part.choir)
    )
    if gain == 0 and air.gain == 0:
        return
    older, newer, last, earlier = air.random_state[0], air.random_state[1], air.last, air.earlier
    drive, first, second = air.drive, air.first, air.second
    for frame in range(TICK):
        older, newer = newer, scramble(older)
        driven = drive * (as_integer(newer) - as_integer(older)) - second * earlier
        last, earlier = first * last + driven, last
        air.signal[frame] = last
    air.random_state[0], air.random_state[1], air.last, air.earlier = older, newer, last, earlier

    # It is strongest as the glottis closes.
    step = lane(section.f0_hz, 0) / rate
    phase = (section.periods.frame - TICK - section.periods.opening[0]) * step
    phase -= lane(section.glottis.open_quotient, 0)
    depth = _PUFF * phonation.voicing * min(mouth.voicing, 1.0)
    for row in range(ROWS):
        done = progress(row)
        puff = 1.0 + depth * cosine(phase + done * (TICK * step))
        sound = sum_lanes(air.signal, row, spread(1.0)) * puff * mix(air.gain, gain, done)
        part.bus.left[row] += sound
        part.bus.right[row] += sound
    air.gain = gain
