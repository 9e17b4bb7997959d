"""Works out the source's parameters from effort, tension, breathiness and hoarseness.

The figures for open quotient, asymmetry and tilt are those of Cantor Digitalis (Feugère, d'Alessandro,
Doval and Perrotin, 2017).
"""

import math

from instrument.voice.controls import Control
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, mix
from instrument.voice.machine.lanes import Lanes
from instrument.voice.machine.memory import State, record
from instrument.voice.traits import PASSAGGIO_SEMITONES, Trait

_LOUDEST_DB = -15.0  # RMS at full volume and effort, which leaves room for a bass's peaks
_EFFORT_RANGE_DB = 14.0
_LIVING_JITTER, _LIVING_SHIMMER = 0.005, 0.035  # at drift 1
# Real men's upper harmonics are far less regular than women's, so the jitter of the edge fades with pitch.
_EDGE_JITTER_S, _RAGGED_NOTE, _CLEAN_NOTE = 3e-5, 53.0, 70.0

PHONATION = record(
    effort="f8",
    open_quotient="f8",
    asymmetry="f8",
    register="f8",
    jitter="f8",
    shimmer="f8",
    edge_jitter_s="f8",
    noise="f8",
    voicing="f8",
    loudness="f8",
)


@kernel
def ruled(part: State, control: int, rule: Lanes) -> Lanes:
    """What a rule computes, unless the player has set the value."""
    return mix(rule, part.now[control], part.override[control])


@kernel
def glottal_tilts(effort: float, register: float) -> tuple[float, float]:
    first_db = mix(27.0 - 21.0 * effort, 45.0 - 36.0 * effort, register)
    return first_db, mix(11.0 - 11.0 * effort, 20.0 - 18.5 * effort, register)


@kernel
def plan_phonation(part: State, out: State) -> None:
    now = part.now
    effort = out.effort = min(max(now[Control.EFFORT] + part.throat.effort, 0.0), 1.0)
    tension = min(max(now[Control.TENSION] + part.throat.tension, 0.0), 1.0)
    breathiness, hoarseness = now[Control.BREATHINESS], now[Control.HOARSENESS]
    drift = now[Control.DRIFT] * part.traits[Trait.DRIFT]

    head = min(max((part.pitch - part.traits[Trait.PASSAGGIO]) / PASSAGGIO_SEMITONES + 0.5, 0.0), 1.0)
    out.register = ruled(part, Control.REGISTER, head * part.traits[Trait.REGISTER])
    centre = mix(0.903 - 0.426 * effort, 0.978 - 0.279 * effort, out.register)
    usual_asymmetry = mix(0.66, 0.55, out.register)
    if tension <= 0.5:
        decades, asymmetry = -2.0 * (1.0 - centre) * tension, mix(0.51, usual_asymmetry, 2.0 * tension)
    else:
        decades, asymmetry = (
            2.0 * centre * (1.0 - tension) - 1.0,
            mix(usual_asymmetry, 0.9, 2.0 * tension - 1.0),
        )
    out.open_quotient = ruled(part, Control.OPEN_QUOTIENT, math.exp(decades * math.log(10.0)))
    out.asymmetry = ruled(part, Control.ASYMMETRY, asymmetry)

    roughness = hoarseness * (0.35 + 0.65 * hoarseness)
    out.jitter = ruled(part, Control.JITTER, _LIVING_JITTER * drift + 0.035 * roughness)
    out.shimmer = ruled(part, Control.SHIMMER, _LIVING_SHIMMER * drift + 0.3 * roughness)
    lowness = min(max((_CLEAN_NOTE - part.pitch) / (_CLEAN_NOTE - _RAGGED_NOTE), 0.0), 1.0)
    out.edge_jitter_s = _EDGE_JITTER_S * lowness * part.throat.freedom * (1.0 - part.override[Control.JITTER])

    noise = 0.6 * breathiness * (0.45 + 0.55 * breathiness)
    out.noise = ruled(part, Control.NOISE, noise * mix(part.throat.breath, 1.0, breathiness))
    out.voicing = 1.0 - breathiness**3
    loudness_db = _LOUDEST_DB - _EFFORT_RANGE_DB * (1.0 - now[Control.EFFORT])
    out.loudness = part.throat.gain * math.exp(loudness_db * (math.log(10.0) / 20.0))


@kernel
def open_quotient_at(part: State, f0_hz: Lanes, rate: float) -> Lanes:
    """The glottal formant lies at f0 / (2 Oq)."""
    from_formant = clip(f0_hz / (2.0 * max(part.now[Control.GLOTTAL_FORMANT], 1.0)), 0.02, 1.0)
    wanted = mix(part.phonation.open_quotient, from_formant, part.override[Control.GLOTTAL_FORMANT])
    return clip(wanted, f0_hz * (2.5 / rate), 1.0)


@kernel
def damping_at(part: State, f0_hz: Lanes, open_quotient: Lanes) -> Lanes:
    """The glottal formant's bandwidth is f0 · damping / Oq."""
    from_asymmetry = 1.0 / math.tan(math.pi * (1.0 - part.phonation.asymmetry))
    from_bandwidth = clip(part.now[Control.GLOTTAL_BANDWIDTH] * open_quotient / f0_hz, 0.03, 6.5)
    return mix(from_asymmetry, from_bandwidth, part.override[Control.GLOTTAL_BANDWIDTH])
