"""One line of music: its controls, its voice, and the envelope that wakes it and lets it sleep."""

from instrument.voice.compiling import kernel
from instrument.voice.controls import CONTROL_COUNT, Control
from instrument.voice.memory import TICK, State, record
from instrument.voice.phonation import PHONATION, plan_phonation
from instrument.voice.ramps import CONTROL, read_ramp
from instrument.voice.vowelspace import SHAPE, VOWEL_SPACE, approach_vowels, shape_vowel

_ATTACK_S = 0.002
_RELEASE_S = 0.012  # a time constant: from full volume, silence takes 50 ms
_OVERSHOOT = 0.02  # the envelope aims past its target, so that it arrives
_MORPH_S = 0.04

PART = record(
    controls=(CONTROL, CONTROL_COUNT),
    now=("f8", CONTROL_COUNT),
    grip=("f8", CONTROL_COUNT),
    vowels=VOWEL_SPACE,
    shape=SHAPE,
    phonation=PHONATION,
    pitch="f8",
    gain="f8",
    awake="i8",
    age="i8",
    onsets="i8",
    quiet_ticks="i8",
)


@kernel
def read_control(part: State, control: int, frame: int) -> float:
    return read_ramp(part.controls[control].value, frame)


@kernel
def plan_part(part: State, voices: State, frame: int, elapsed_s: float) -> None:
    for control in range(CONTROL_COUNT):
        part.now[control] = read_control(part, control, frame)
        part.grip[control] = read_ramp(part.controls[control].grip, frame)
    now = part.now
    voice, other = voices[int(now[Control.VOICE])], voices[int(now[Control.OTHER_VOICE])]
    approach_vowels(part.vowels, voice, other, now[Control.VOICE_BLEND], min(elapsed_s / _MORPH_S, 1.0))
    shape_vowel(part.vowels, now[Control.OPENNESS], now[Control.FRONTNESS], now[Control.ROUNDING], part.shape)
    plan_phonation(part, part.phonation)


@kernel
def follow_hand(part: State, frame: int, rate: float) -> None:
    """Reads the controls that cannot wait for a plan."""
    part.pitch = read_control(part, Control.PITCH, frame) + read_control(part, Control.BEND, frame)
    volume, tick_s = read_control(part, Control.VOLUME, frame), TICK / rate
    if volume > part.gain:
        part.gain = min(volume, part.gain + (volume - part.gain + _OVERSHOOT) * tick_s / _ATTACK_S)
    else:
        part.gain = max(volume, part.gain - (part.gain - volume + _OVERSHOOT) * tick_s / _RELEASE_S)
