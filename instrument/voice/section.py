"""Up to eight singers of one part, who are computed together: source, tract, and their place in the mix."""

import numpy as np

from instrument.voice.aspiration import ASPIRATION, render_aspiration, reset_aspiration
from instrument.voice.bus import ROWS, sum_lanes
from instrument.voice.chance import derive
from instrument.voice.compiling import kernel
from instrument.voice.formants import FORMANT_SET, plan_formants
from instrument.voice.glottis import (
    GLOTTIS,
    LONGEST_PERIOD,
    flow_scale,
    render_glottis,
    reset_glottis,
    shape_glottis,
)
from instrument.voice.lanemath import clip, exp2
from instrument.voice.lanes import greatest, lane, magnitude, most, root, spread
from instrument.voice.loudness import breath_power, voiced_power
from instrument.voice.memory import LANES, PLAN_TICKS, TICK, State, record
from instrument.voice.parallel import aim_solo_parallel, render_solo_parallel
from instrument.voice.phonation import damping_at, open_quotient_at
from instrument.voice.resonator import GLIDE, RESONATOR, aim_glide, glide_at
from instrument.voice.tilt import DENORMAL_GUARD, TILT, aim_tilt, render_tilts
from instrument.voice.vowels import RESONANCES
from instrument.voice.wander import WANDER, plan_wander, render_wander, reset_wander

_LOWEST_HZ = 16.0
_HIGHEST = 0.2  # of the sample rate
_PUFF = 1.3

SECTION = record(
    pitch=LANES,
    f0_hz=LANES,
    voiced_gain=LANES,
    breath_gain=LANES,
    voiced=GLIDE,
    breath=GLIDE,
    wander=WANDER,
    first_tilt=TILT,
    second_tilt=TILT,
    aspiration=ASPIRATION,
    formants=FORMANT_SET,
    resonators=(RESONATOR, RESONANCES),
    pulses=(LANES, TICK),
    signal=(LANES, TICK),
    solo="i8",
    age="i8",  # ticks since it woke
    glottis=GLOTTIS,
)


@kernel
def reset_section(section: State, key: np.uint64, rate: float) -> None:
    reset_glottis(section.glottis, derive(key, 0))
    reset_aspiration(section.aspiration, derive(key, 1), rate)
    reset_wander(section.wander, derive(key, 2))
    section.voiced_gain = section.breath_gain = spread(0.0)
    section.solo = 1
    section.age = 0


@kernel
def _plan(section: State, part: State, rate: float) -> None:
    phonation, glottis, f0_hz, at_once = part.phonation, section.glottis, section.f0_hz, section.age == 0
    plan_wander(section.wander, rate)

    open_quotient = open_quotient_at(part, f0_hz, rate)
    shape_glottis(glottis, f0_hz, open_quotient, damping_at(part, f0_hz, open_quotient))
    glottis.jitter, glottis.shimmer = phonation.jitter, phonation.shimmer
    aim_tilt(section.first_tilt, phonation.first_tilt_db, rate, at_once)
    aim_tilt(section.second_tilt, phonation.second_tilt_db, rate, at_once)
    section.aspiration.puff = flow_scale(glottis, f0_hz, rate) * (_PUFF * phonation.voicing)

    plan_formants(part, f0_hz, rate, section.formants)
    aim_solo_parallel(section.resonators[0], section.formants, rate, at_once)
    aim_glide(section.voiced, phonation.loudness * phonation.voicing / root(voiced_power(section)), at_once)
    aim_glide(
        section.breath, phonation.loudness * phonation.noise / root(breath_power(section.formants)), at_once
    )


@kernel
def render_section(section: State, part: State, rate: float, bus: State) -> float:
    """Adds one tick to `bus`, and returns its peak."""
    section.pitch = part.pitch + render_wander(section.wander, part.now, rate)
    if section.solo:
        section.pitch = spread(lane(section.pitch, 0))
    lowest_hz = max(_LOWEST_HZ, rate / LONGEST_PERIOD)
    section.f0_hz = clip(440.0 * exp2((section.pitch - 69.0) * (1.0 / 12.0)), lowest_hz, _HIGHEST * rate)
    since_plan = section.age % PLAN_TICKS * TICK
    if since_plan == 0:
        _plan(section, part, rate)
    section.age += 1

    pulses, signal = section.pulses, section.signal
    render_glottis(section.glottis, section.f0_hz, 1, rate, pulses)
    render_aspiration(section.aspiration, pulses, signal)
    render_tilts(section.first_tilt, section.second_tilt, pulses)

    gain, elapsed = section.wander.tremolo * part.gain, spread(since_plan + TICK)
    voiced, breath = section.voiced_gain, section.breath_gain
    section.voiced_gain = gain * glide_at(section.voiced, elapsed)
    section.breath_gain = gain * section.aspiration.gain * glide_at(section.breath, elapsed)
    voiced_step, breath_step = (section.voiced_gain - voiced) / TICK, (section.breath_gain - breath) / TICK
    for frame in range(TICK):
        voiced += voiced_step
        breath += breath_step
        signal[frame] = pulses[frame] * voiced + (signal[frame] * breath + DENORMAL_GUARD)
    render_solo_parallel(section.resonators[0], since_plan, signal)

    peak = spread(0.0)
    for row in range(ROWS):
        out = sum_lanes(signal, row, spread(1.0))
        peak = most(peak, magnitude(out))
        bus.left[row] += out
        bus.right[row] += out
    return greatest(peak)
