"""Keeps a living voice's words clear, above all on high notes, which have few harmonics.

It adds to what throat.py has planned. In this file a lane is a resonance.
"""

import math

from instrument.voice.controls import Control
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import spread, with_lane
from instrument.voice.machine.memory import PLAN_FRAMES, State, record

_HIGH_ABOVE = 57.0
# Each is a pair: on any note, and more for each octave that it is high.
_FORMANT_SCALE = (0.0, 0.02)
_FIRST_SCALE = (0.05, 0.0)
_SECOND_DB, _THIRD_DB, _UPPER_DB = (0.7, 1.1), (0.4, -0.6), (-2.4, 0.0)
_FRICTION_DB, _EFFORT, _TENSION = (0.4, 1.3), (-0.04, 0.04), (0.03, -0.05)
_WIDTH_PER_F0 = 0.04
_UNTUNED = (0.45, 1.0)  # tuning a formant to the pitch makes another vowel of it
# Behind a narrowed mouth the pitch sags, which tells a voiced consonant from its neighbours.
_SAG, _VOICELESS_SAG, _NASAL_SAG, _SAG_S = 3.4, 0.4, -0.45, 0.016  # semitones, and seconds
_OPEN_VOICING, _FAINT_VOICING = 0.7, 1 / 12
_DEEPENING = 0.2  # for each octave: a high note's consonants are fainter against its vowels

CLARITY = record(
    width_per_f0="f8",
    tuning=("f8", 2),
    friction="f8",
    deepening="f8",
    sag="f8",
)


@kernel
def plan_clarity(part: State, rate: float) -> None:
    clarity, throat, now = part.clarity, part.throat, part.now
    worded = throat.strength * now[Control.MOUTH_ON]
    high = worded * max(part.pitch - _HIGH_ABOVE, 0.0) / 12.0

    def amount(pair: tuple[float, float]) -> float:
        return pair[0] * worded + pair[1] * high

    throat.effort += amount(_EFFORT)
    throat.tension += amount(_TENSION)
    throat.formant_scale *= 1.0 + amount(_FORMANT_SCALE) + with_lane(spread(0.0), 0, amount(_FIRST_SCALE))
    level_db = with_lane(with_lane(spread(amount(_UPPER_DB)), 0, 0.0), 1, amount(_SECOND_DB))
    throat.level_db += with_lane(level_db, 2, amount(_THIRD_DB))
    clarity.width_per_f0 = _WIDTH_PER_F0 * worded
    clarity.tuning[0], clarity.tuning[1] = 1.0 - _UNTUNED[0] * worded, 1.0 - _UNTUNED[1] * worded
    clarity.friction = math.exp(amount(_FRICTION_DB) * (math.log(10.0) / 20.0))
    clarity.deepening = _DEEPENING * high

    voicing = now[Control.MOUTH_VOICING]
    is_voiced = min(voicing / _FAINT_VOICING, 1.0)
    sag = is_voiced * _SAG * max(_OPEN_VOICING - voicing, 0.0) + (1.0 - is_voiced) * _VOICELESS_SAG
    sag += _NASAL_SAG * now[Control.MOUTH_NASALITY]
    last = clarity.sag if part.age else 0.0
    clarity.sag = last + (sag - last) * min(PLAN_FRAMES / (rate * _SAG_S), 1.0)
    throat.pitch -= throat.freedom * now[Control.MOUTH_ON] * clarity.sag


@kernel
def deepened(clarity: State, voicing: float) -> float:
    if clarity.deepening > 0 and 0 < voicing < _OPEN_VOICING:
        return voicing * (voicing / _OPEN_VOICING) ** clarity.deepening
    return voicing
