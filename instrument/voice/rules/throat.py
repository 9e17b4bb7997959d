"""Applies the rules of a voice file's `life`, which add to what the player controls.

`shading` makes a soft note duller, laxer and airier. `inflection` opens into each note, joins it to the
next and relaxes out of it. A still note grows a vibrato. All that moves by itself fades out with `drift`.
In this file a lane is a resonance. docs/measurements.md says how the figures were found.
"""

import math

import numpy as np

from instrument.voice.controls import Control
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import mix
from instrument.voice.machine.lanes import Lanes, lane, magnitude, scramble, spread, with_lane
from instrument.voice.machine.memory import LANES, PLAN_FRAMES, State, record
from instrument.voice.machine.random_numbers import seed_noise, white
from instrument.voice.methods import SourceKind
from instrument.voice.traits import Trait

_FULL_VOLUME, _SOFTEST_VOLUME = 0.8, 0.08  # a voice's table holds at the first
_FULL_DRIFT = 0.4
_SOFTENING_S = 0.06

# For a tenth of the volume.
_SOFT_EFFORT, _SOFT_TENSION, _SOFT_BREATH, _SOFT_DB = -0.85, -0.2, 0.95, -10.0
_SOFT_F1, _SOFT_F2 = 0.22, -0.07  # each formant is divided by 1 plus this
# For a mouth that has yet to open.
_SHUT_EFFORT, _SHUT_TENSION, _SHUT_DB = -0.13, -0.12, -6.5
_SHUT_F1, _SHUT_F2 = 0.56, 0.08
_OPENING_S, _RELAXING_S = 0.09, 0.06
# Between two joined notes the mouth shuts a little, and the level dips.
_JOIN_SHUT, _JOIN_DIP, _JOIN_S, _JOIN_EASING_S = 0.4, 0.18, 0.036, 0.02
_SCOOP, _SCOOP_S = 0.35, 0.05  # semitones
_OVERSHOOT, _OVERSHOOT_S, _HALF_OVERSHOT = 0.33, 0.045, 3.0  # semitones at most, and the leap that gives half
# For each semitone above the pitch of the last moments, as in a vibrato.
_RAISED_EFFORT, _RAISED_FORMANTS, _RECENT_S = 0.095, 0.013, 0.35
_SWAY_HZ, _SWAY_FORMANTS, _SWAY_EFFORT, _SWAY_DEPTH, _SWAY_RATE = 0.9, 0.01, 0.017, 0.1, 0.035
# Its own vibrato waits for a still hand, and gives way to a moving one.
_STILL_SEMITONES, _STILL_S, _BLOOM_S, _WILT_S = 0.1, 0.15, 0.28, 0.1
# From C5 to E5 it widens, in proportion so that a straight voice stays straight, up to an opera singer's.
_WIDENING_FROM, _WIDENED_AT, _WIDENING, _WIDEST = 72.0, 76.0, 2.4, 0.58

_SWAY = record(rough=LANES, smooth=LANES)

THROAT = record(
    random_state=LANES,
    formant_sway=_SWAY,
    body_sway=_SWAY,
    near_pitch="f8",
    recent_pitch="f8",
    softness="f8",  # in tenfold falls of volume
    shut="f8",
    joining="f8",
    still_s="f8",
    bloom="f8",
    leap="f8",
    since_leap_s="f8",
    sung_s="f8",
    swing="f8",  # semitones: where the lead singer is in its vibrato
    # What it does to the voice.
    strength="f8",  # of all these rules, which are for the glottal source alone
    freedom="f8",
    formant_scale=LANES,
    level_db=LANES,
    effort="f8",
    tension="f8",
    breath="f8",
    gain="f8",
    pitch="f8",
    vibrato="f8",
    vibrato_rate="f8",
)


@kernel
def reset_throat(throat: State, key: np.uint64) -> None:
    throat.random_state = seed_noise(key)
    for sway in (throat.formant_sway, throat.body_sway):
        throat.random_state = scramble(throat.random_state)
        sway.rough = sway.smooth = 0.7 * white(throat.random_state)
    throat.softness = throat.shut = 1.0
    throat.joining = throat.still_s = throat.bloom = throat.leap = throat.sung_s = throat.swing = 0.0


@kernel
def begin_leap(throat: State, semitones: float, seconds: float) -> None:
    """It overshoots once it has arrived."""
    throat.leap, throat.since_leap_s = semitones / (abs(semitones) + _HALF_OVERSHOT), -seconds


@kernel
def _raised(throat: State, pitch: Lanes) -> Lanes:
    semitones = pitch - throat.recent_pitch
    return semitones / (1.0 + 0.5 * magnitude(semitones))


@kernel
def formant_lift(throat: State, pitch: Lanes) -> Lanes:
    """Of each singer: the larynx rides up and down with the pitch."""
    return 1.0 + (throat.freedom * _RAISED_FORMANTS) * _raised(throat, pitch)


@kernel
def _pass_time(throat: State, pitch: float, is_sung: bool, step_s: float) -> None:
    share = math.tau * _SWAY_HZ * step_s
    for sway in (throat.formant_sway, throat.body_sway):
        throat.random_state = scramble(throat.random_state)
        sway.rough += white(throat.random_state) * (2.0 * math.sqrt(share)) - sway.rough * share
        sway.smooth += (sway.rough - sway.smooth) * share
    throat.near_pitch += (pitch - throat.near_pitch) * (step_s / _JOIN_S)
    throat.recent_pitch += (pitch - throat.recent_pitch) * (step_s / _RECENT_S)
    moved = abs(pitch - throat.near_pitch)
    throat.joining += (moved * moved / (moved * moved + 1.0) - throat.joining) * (step_s / _JOIN_EASING_S)
    throat.shut += (
        -throat.shut * step_s / _OPENING_S if is_sung else (1.0 - throat.shut) * step_s / _RELAXING_S
    )
    throat.still_s = throat.still_s + step_s if is_sung and moved < _STILL_SEMITONES else 0.0
    is_still = throat.still_s > _STILL_S
    throat.bloom += (1.0 - throat.bloom) * step_s / _BLOOM_S if is_still else -throat.bloom * step_s / _WILT_S
    throat.sung_s += step_s
    throat.since_leap_s += step_s


@kernel
def _soften(throat: State, volume: float, is_sung: bool, step_s: float) -> None:
    """Slowly, and not in a release: a softer pulse closes later, so a quick change bends the pitch."""
    wanted = math.log10(_FULL_VOLUME / min(max(volume, _SOFTEST_VOLUME), 1.0))
    if wanted < throat.softness:
        throat.softness = wanted
    elif is_sung:
        throat.softness += (wanted - throat.softness) * step_s / _SOFTENING_S


@kernel
def _colour(part: State, inflection: float) -> None:
    throat, traits = part.throat, part.traits
    wordless = 1.0 - part.now[Control.MOUTH_ON]  # words move the mouth themselves
    soft = throat.strength * traits[Trait.SHADING] * throat.softness
    shut = inflection * wordless * min(throat.shut + _JOIN_SHUT * throat.joining, 1.0)
    throat.breath = math.exp(_SOFT_BREATH * soft)
    soft *= 0.5 + 0.5 * wordless  # or soft words would be mumbled
    raised = lane(_raised(throat, spread(part.pitch)), 0) + throat.swing
    moving = _RAISED_EFFORT * raised + _SWAY_EFFORT * lane(throat.body_sway.smooth, 0)
    throat.effort = _SOFT_EFFORT * soft + _SHUT_EFFORT * shut + throat.freedom * moving
    throat.tension = _SOFT_TENSION * soft + _SHUT_TENSION * shut
    throat.gain = 1.0 - inflection * wordless * _JOIN_DIP * throat.joining
    soft *= wordless
    narrowed = with_lane(spread(0.0), 0, _SOFT_F1 * soft + _SHUT_F1 * shut)
    narrowed = with_lane(narrowed, 1, _SOFT_F2 * soft + _SHUT_F2 * shut)
    swayed = throat.formant_sway.smooth * (throat.freedom * wordless * _SWAY_FORMANTS)
    throat.formant_scale = (1.0 + swayed) / (1.0 + narrowed)
    dimmed_db = _SOFT_DB * soft + _SHUT_DB * shut
    throat.level_db = with_lane(with_lane(spread(dimmed_db), 0, 0.0), 1, 0.5 * dimmed_db)


@kernel
def _own_vibrato(usual: float, pitch: float) -> float:
    high = min(max((pitch - _WIDENING_FROM) / (_WIDENED_AT - _WIDENING_FROM), 0.0), 1.0)
    return mix(usual, max(usual, min(_WIDENING * usual, _WIDEST)), high * high * (3.0 - 2.0 * high))


@kernel
def plan_throat(part: State, rate: float) -> None:
    throat, now, traits = part.throat, part.now, part.traits
    throat.strength = traits[Trait.THROAT] if now[Control.SOURCE] == SourceKind.CALM.value else 0.0
    throat.freedom = throat.strength * min(now[Control.DRIFT] / _FULL_DRIFT, 1.0)
    if part.age == 0:
        throat.near_pitch = throat.recent_pitch = part.pitch
    is_sung, step_s = part.controls[Control.VOLUME].value.target > 0, PLAN_FRAMES / rate
    _pass_time(throat, part.pitch, is_sung, step_s)
    _soften(throat, part.gain / max(1.0 - now[Control.MIXED_DOWN], 0.01), is_sung, step_s)
    inflection = throat.freedom * traits[Trait.INFLECTION]
    _colour(part, inflection)

    after = min(max(throat.since_leap_s, 0.0) / _OVERSHOOT_S, 30.0)
    overshoot = _OVERSHOOT * throat.leap * after * math.exp(1.0 - after)
    overshoot *= 1.0 - now[Control.MOUTH_ON]  # a short vowel would be all overshoot
    throat.pitch = inflection * (overshoot - _SCOOP * math.exp(-min(throat.sung_s / _SCOOP_S, 30.0)))
    sway = throat.body_sway.smooth
    own = _own_vibrato(traits[Trait.OWN_VIBRATO], throat.near_pitch)
    own *= throat.freedom * throat.bloom * (1.0 + _SWAY_DEPTH * lane(sway, 1))
    throat.vibrato = mix(own, now[Control.VIBRATO], part.override[Control.VIBRATO])
    throat.vibrato_rate = now[Control.VIBRATO_RATE] * (1.0 + throat.freedom * _SWAY_RATE * lane(sway, 2))
