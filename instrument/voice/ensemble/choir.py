"""Gives each singer of a part its own timing, tuning, vibrato, tract and place. Singer 0 leads."""

import numpy as np

from instrument.voice.ensemble.section_tick import breath_level
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, cosine, sine
from instrument.voice.machine.lanes import WIDTH, lane, spread, with_lane
from instrument.voice.machine.memory import LANES, PLAN_TICKS, TICK, State, record
from instrument.voice.machine.random_numbers import derive, uniform
from instrument.voice.rules.mouth import has_many_mouths
from instrument.voice.vowels import SPOKEN_FORMANTS

HISTORY = 256
"""Ticks of a part's pitch, gain and words that are kept for the singers who come late."""
PAST_PLANS = HISTORY // PLAN_TICKS
LATEST_S = 0.04

_DETUNE = (
    0.075  # semitones. No singer is within half of it of the lead, since the two could cancel for seconds
)
_TRACT_SPREAD, _RATE_SPREAD, _DEPTH_SPREAD = 0.06, 0.12, 0.3
_WIDEST = 0.9
_GOLDEN = 0.618034
_JOIN_S = 0.04

SINGERS = record(
    number=LANES,
    detune=LANES,
    formant_scale=LANES,
    vibrato_rate=LANES,
    vibrato_depth=LANES,
    vibrato_phase=LANES,
    left=LANES,
    right=LANES,
    presence=LANES,
    pitch=LANES,
    gain=LANES,
    voicing=LANES,
    breath=LANES,
    late_ticks=("i8", WIDTH),
)


@kernel
def _around_one(key: np.uint64, number: int, reach: float) -> float:
    return 1.0 + reach * (2.0 * uniform(derive(key, number)) - 1.0)


@kernel
def init_singers(singers: State, key: np.uint64, first: int, solo: bool, rate: float) -> None:
    """The same key and number give the same singer on every note."""
    place = spread(0.0)
    for index in range(WIDTH):
        number = first if solo else first + index
        own, differs = derive(key, number), 1.0 if number else 0.0
        singers.number = with_lane(singers.number, index, number)
        detune = _DETUNE * _around_one(own, 5, 0.5) * (1.0 if number % 4 < 2 else -1.0)
        singers.detune = with_lane(singers.detune, index, differs * detune)
        scale = _around_one(own, 0, differs * _TRACT_SPREAD)
        singers.formant_scale = with_lane(singers.formant_scale, index, scale)
        speed, depth = (
            _around_one(own, 1, differs * _RATE_SPREAD),
            _around_one(own, 2, differs * _DEPTH_SPREAD),
        )
        singers.vibrato_rate = with_lane(singers.vibrato_rate, index, speed)
        singers.vibrato_depth = with_lane(singers.vibrato_depth, index, depth)
        singers.vibrato_phase = with_lane(singers.vibrato_phase, index, differs * uniform(derive(own, 3)))
        late = differs * uniform(derive(own, 4)) * LATEST_S * rate / TICK
        singers.late_ticks[index] = min(int(late), HISTORY - 1)
        # In pairs, one to each side, so that a choir of any size is balanced.
        distance = (0.42 + _GOLDEN * ((number - 1) // 2)) % 1.0
        place = with_lane(place, index, differs * _WIDEST * distance * (1.0 if number % 2 else -1.0))
    singers.left, singers.right = (
        2.0**0.5 * cosine(0.125 + 0.125 * place),
        2.0**0.5 * sine(0.125 + 0.125 * place),
    )
    if first == 0:
        singers.left = singers.right = spread(1.0)
    singers.presence = spread(0.0)


@kernel
def follow_part(singers: State, part: State, wanted: float, rate: float) -> None:
    """Each singer's pitch and gain for this tick. `wanted` is how many of the part's singers should sing."""
    singers.voicing, singers.breath = spread(part.mouth.voicing), spread(breath_level(part))
    if wanted >= 1 and lane(singers.number, 0) == 0 and lane(singers.presence, 0) == 1:
        singers.pitch, singers.gain = spread(part.pitch), spread(part.gain)
        return
    step = TICK / (_JOIN_S * rate) if part.age else 1.0
    singers.presence += clip(clip(wanted - singers.number, 0.0, 1.0) - singers.presence, -step, step)
    pitch, gain = spread(part.pitch), spread(part.gain)
    if lane(singers.number, 0) > 0:
        for index in range(WIDTH):
            then = max(part.age - singers.late_ticks[index], 0) % HISTORY
            has_begun = part.age >= singers.late_ticks[index]
            pitch = with_lane(pitch, index, part.past_pitch[then])
            gain = with_lane(gain, index, part.past_gain[then] if has_begun else 0.0)
    singers.pitch = pitch + singers.detune
    singers.gain = gain * sine(0.25 * singers.presence)
    if lane(singers.number, 0) > 0 and has_many_mouths(part):
        _follow_words(singers, part)


@kernel
def _follow_words(singers: State, part: State) -> None:
    for index in range(WIDTH):
        then = max(part.age - singers.late_ticks[index], 0) % HISTORY
        voicing = part.past_voicing[then]
        singers.voicing = with_lane(singers.voicing, index, voicing)
        singers.breath = with_lane(
            singers.breath, index, part.phonation.noise * voicing + part.past_aspiration[then]
        )
        if index == 0 or lane(singers.number, index) != lane(
            singers.number, 0
        ):  # or all lanes are one singer
            part.mouth.choir_power += (part.past_friction[then] * lane(singers.gain, index)) ** 2


@kernel
def plan_late_formants(singers: State, part: State, formants: State) -> None:
    """How far each singer's formants are behind the lead's, as a ratio and in dB."""
    is_late = lane(singers.number, 0) > 0 and has_many_mouths(part)
    for formant in range(SPOKEN_FORMANTS):
        ratio, db = spread(1.0), spread(0.0)
        for index in range(WIDTH if is_late else 0):
            then = max(part.age - singers.late_ticks[index], 0) // PLAN_TICKS % PAST_PLANS
            ratio = with_lane(ratio, index, lane(part.past_hz[then], formant) / lane(part.shape.hz, formant))
            db = with_lane(db, index, lane(part.past_level_db[then] - part.shape.level_db, formant))
        formants.late_ratio[formant], formants.late_db[formant] = ratio, db
