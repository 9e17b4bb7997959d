"""A part is one line of music. This follows its controls, voice and envelope, and mixes it."""

import math

from instrument.voice.controls import CONTROL_COUNT, Control
from instrument.voice.ensemble.choir import HISTORY, PAST_PLANS
from instrument.voice.ensemble.ramps import CONTROL, move_control, read_control, read_ramp
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import mix
from instrument.voice.machine.memory import LANES, PLAN_FRAMES, PLAN_TICKS, TICK, State, record
from instrument.voice.mix.bus import BUS, ROWS, level_of, progress
from instrument.voice.rules.clarity import CLARITY, plan_clarity
from instrument.voice.rules.mouth import MOUTH, follow_mouth, plan_mouth
from instrument.voice.rules.phonation import PHONATION, plan_phonation
from instrument.voice.rules.throat import THROAT, begin_leap, plan_throat
from instrument.voice.traits import TRAIT_COUNT, Trait
from instrument.voice.vowelspace import SHAPE, VOWEL_SPACE, approach_vowels, shape_vowel

DRONE_PART = 32
"""The parts below it are the first singer's, or a song's. Those above hear only what is sent to each."""
GUEST_PARTS = range(DRONE_PART + 1, 65)
"""For the other singers."""
HARMONY_PARTS = range(GUEST_PARTS.stop, 73)
LOOP_PARTS = range(HARMONY_PARTS.stop, 137)
PARTS = LOOP_PARTS.stop
MOST_SECTIONS = 33
"""Sections for one part: the lead singer's, and enough for the largest choir."""

# Time constants. The envelope arrives in about three of them.
_QUICKEST_ATTACK_S, _SLOWEST_ATTACK_S, _RELEASE_S = 0.001, 0.02, 0.012
_LIVING_RELEASE_S = 0.018
_SUDDEN_RISE, _URGENCY_S = 0.7, 0.06
_OVERSHOOT = 0.02  # the envelope aims past its target, so that it arrives
_LEAP_S, _LEAP_SEMITONES = 0.1, 0.8
_MORPH_S, _MORPH_LASTS = 0.04, 12  # a time constant, and how many of them it takes to arrive

VOICE = record(vowels=VOWEL_SPACE, traits=("f8", TRAIT_COUNT))

_FADER = record(before="f8", now="f8")

PART = record(
    controls=(CONTROL, CONTROL_COUNT),
    now=("f8", CONTROL_COUNT),
    override=("f8", CONTROL_COUNT),
    vowels=VOWEL_SPACE,
    traits=("f8", TRAIT_COUNT),
    shape=SHAPE,
    phonation=PHONATION,
    mouth=MOUTH,
    throat=THROAT,
    clarity=CLARITY,
    bus=BUS,
    left=_FADER,
    right=_FADER,
    width=_FADER,
    send=_FADER,
    trim="f8",
    pitch="f8",
    gain="f8",
    urgency="f8",
    moves_until="f8",  # frames after which there is nothing to work out again
    morphs_until="f8",
    peak="f8",
    choir="f8",
    source="i8",
    tract="i8",
    awake="i8",
    age="i8",
    onsets="i8",
    leaps="i8",  # times that the pitch has gone to another note, as from a key
    strikes="i8",  # times that the volume has been sent up from 0
    quiet_ticks="i8",
    section_count="i8",
    sections=("i8", MOST_SECTIONS),
    past_pitch=("f4", HISTORY),
    past_gain=("f4", HISTORY),
    past_voicing=("f4", HISTORY),
    past_aspiration=("f4", HISTORY),
    past_friction=("f4", HISTORY),
    past_hz=(LANES, PAST_PLANS),
    past_level_db=(LANES, PAST_PLANS),
)


@kernel
def take_change(part: State, control: int, value: float, start: int, frames: float, rate: float) -> None:
    if control == Control.VOLUME and value > 0:
        part.strikes += part.controls[control].value.target == 0
    if control == Control.PITCH and frames < _LEAP_S * rate:
        leap = value - part.controls[control].value.target
        part.leaps += abs(leap) > _LEAP_SEMITONES
        if abs(leap) > _LEAP_SEMITONES and part.gain > 0:
            begin_leap(part.throat, leap, frames / rate)
    move_control(part.controls[control], value, start, frames)
    if Control.VOICE <= control <= Control.VOICE_BLEND:
        frames += _MORPH_LASTS * _MORPH_S * rate
        part.morphs_until = max(part.morphs_until, start + frames)
    if control > Control.VOLUME:  # the first three are read every tick anyway
        part.moves_until = max(part.moves_until, start + frames + 3 * PLAN_FRAMES)


@kernel
def _morph(part: State, voices: State, share: float) -> None:
    now = part.now
    voice, other = voices[int(now[Control.VOICE])], voices[int(now[Control.OTHER_VOICE])]
    approach_vowels(part.vowels, voice.vowels, other.vowels, now[Control.VOICE_BLEND], share)
    for trait in range(TRAIT_COUNT):
        wanted = mix(voice.traits[trait], other.traits[trait], now[Control.VOICE_BLEND])
        has_arrived = abs(wanted - part.traits[trait]) < 1e-4
        part.traits[trait] = wanted if has_arrived else mix(part.traits[trait], wanted, share)


@kernel
def plan_part(part: State, voices: State, frame: int, rate: float) -> None:
    if part.age == 0 or frame <= part.moves_until:
        now = part.now
        for control in range(Control.MOUTH_ON + 1):
            now[control] = read_control(part, control, frame)
            part.override[control] = read_ramp(part.controls[control].override, frame)
        for control in range(Control.MOUTH_ON + 1, CONTROL_COUNT if now[Control.MOUTH_ON] > 0 else 0):
            now[control] = read_control(part, control, frame)
        if part.age == 0 or frame <= part.morphs_until:
            _morph(part, voices, min(PLAN_FRAMES / (rate * _MORPH_S), 1.0) if part.age else 1.0)
        shape_vowel(
            part.vowels, now[Control.OPENNESS], now[Control.FRONTNESS], now[Control.ROUNDING], part.shape
        )
        plan_mouth(part)
    at = part.age // PLAN_TICKS % PAST_PLANS
    part.past_hz[at], part.past_level_db[at] = part.shape.hz, part.shape.level_db
    plan_throat(part, rate)
    plan_clarity(part, rate)
    plan_phonation(part, part.phonation)


@kernel
def follow_controls(part: State, frame: int, rate: float) -> None:
    """Reads the controls that cannot wait for a plan."""
    part.pitch = read_control(part, Control.PITCH, frame) + read_control(part, Control.BEND, frame)
    follow_mouth(part, frame)
    volume, tick_s = read_control(part, Control.VOLUME, frame), TICK / rate
    if volume > part.gain:
        # The further the hand has run ahead of the voice, the sharper the attack.
        ahead = min((part.controls[Control.VOLUME].value.target - part.gain) / _SUDDEN_RISE, 1.0)
        part.urgency = max(ahead, part.urgency * (1.0 - tick_s / _URGENCY_S))
        ease = (1.0 - part.urgency) ** 2 * part.traits[Trait.ATTACK]
        attack_s = mix(_QUICKEST_ATTACK_S, _SLOWEST_ATTACK_S, ease)
        part.gain = min(volume, part.gain + (volume - part.gain + _OVERSHOOT) * tick_s / attack_s)
    else:
        release_s = mix(_RELEASE_S, _LIVING_RELEASE_S, part.throat.freedom)
        part.gain = max(volume, part.gain - (part.gain - volume + _OVERSHOOT) * tick_s / release_s)
        part.urgency = 0.0
    at = part.age % HISTORY
    part.past_pitch[at], part.past_gain[at], part.past_friction[at] = part.pitch, part.gain, 0.0
    part.past_voicing[at], part.past_aspiration[at] = part.mouth.voicing, part.mouth.aspiration


@kernel
def _move(fader: State, value: float, at_once: bool) -> None:
    fader.before, fader.now = value if at_once else fader.now, value


@kernel
def _move_faders(part: State, frame: int) -> None:
    pan, reverb = read_control(part, Control.PAN, frame), read_control(part, Control.REVERB, frame)
    dry, at_once = 1.0 - 0.6 * reverb * reverb, part.age == 0
    gain = dry / math.sqrt(min(max(read_control(part, Control.CHOIR, frame), 1.0), part.choir))
    part.trim = level_of(read_control(part, Control.TRIM, frame))
    gain *= part.trim
    _move(part.left, gain * math.sqrt(1.0 - pan), at_once)
    _move(part.right, gain * math.sqrt(1.0 + pan), at_once)
    _move(part.width, 0.5 * (1.0 - abs(pan)), at_once)
    _move(part.send, reverb / dry, at_once)


@kernel
def mix_part(part: State, frame: int, out: State, send: State) -> bool:
    """Pans it, and tells whether any of it goes to the reverb."""
    if part.age == 0 or frame <= part.moves_until or part.left.before != part.left.now:
        _move_faders(part, frame)
    is_sent = part.send.before > 0 or part.send.now > 0
    if not is_sent and part.left.before == part.left.now == part.right.before == part.right.now == 1.0:
        for row in range(ROWS):
            out.left[row] += part.bus.left[row]
            out.right[row] += part.bus.right[row]
        return False
    for row in range(ROWS):
        done, left, right = progress(row), part.bus.left[row], part.bus.right[row]
        middle, side = 0.5 * (left + right), (left - right) * mix(part.width.before, part.width.now, done)
        left = (middle + side) * mix(part.left.before, part.left.now, done)
        right = (middle - side) * mix(part.right.before, part.right.now, done)
        out.left[row] += left
        out.right[row] += right
        if is_sent:
            send.left[row] += left * mix(part.send.before, part.send.now, done)
            send.right[row] += right * mix(part.send.before, part.send.now, done)
    return is_sent
