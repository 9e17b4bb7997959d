"""A section is up to eight singers of one part, whose source and tract are computed together."""

import numpy as np

from instrument.voice.controls import Control
from instrument.voice.ensemble.choir import SINGERS, follow_part, plan_late_formants
from instrument.voice.ensemble.section_tick import breath_level, sing
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, exp2
from instrument.voice.machine.lanes import (
    WIDTH,
    greatest,
    lane,
    magnitude,
    most,
    root,
    spread,
    with_lane,
)
from instrument.voice.machine.memory import LANES, PLAN_TICKS, TICK, State, record
from instrument.voice.machine.random_numbers import derive, seed_noise
from instrument.voice.methods import SourceKind, TractKind
from instrument.voice.mix.bus import ROWS, sum_lanes
from instrument.voice.resonator import GLIDE, RESONATOR, aim_glide
from instrument.voice.rules.formants import FORMANT_SET, plan_formants
from instrument.voice.rules.loudness import breath_power, voiced_power
from instrument.voice.rules.throat import formant_lift
from instrument.voice.rules.wander import WANDER, plan_wander, render_wander, reset_wander
from instrument.voice.sources.air import AIR, plan_air, render_air, reset_air
from instrument.voice.sources.any_source import is_external, plan_source, render_source
from instrument.voice.sources.aspiration import (
    ASPIRATION,
    reset_aspiration,
)
from instrument.voice.sources.external import LEVELLER, SOURCE, render_leveller, reset_leveller
from instrument.voice.sources.glottis import GLOTTIS
from instrument.voice.sources.grains import GRAINS, plan_grains, reset_grains
from instrument.voice.sources.partials import PARTIALS, reset_partials
from instrument.voice.sources.periods import LONGEST_PERIOD, PERIODS, reset_periods
from instrument.voice.sources.ring import RING, wipe
from instrument.voice.sources.sinc import TAPS
from instrument.voice.sources.tilt import TILT
from instrument.voice.tracts.any_tract import plan_tract
from instrument.voice.tracts.equalizer import EQUALIZER
from instrument.voice.tracts.notch import NOTCH
from instrument.voice.vowels import FORMANTS, RESONANCES

_LOWEST_HZ = 16.0
_AIR_TICKS = 2 * PLAN_TICKS  # noise hides the steps
_HIGHEST = 0.2  # of the sample rate

SECTION = record(
    part="i8",
    source=SOURCE,
    tract="i8",
    is_tract_still="i8",
    solo="i8",
    retired="i8",
    age="i8",  # ticks since it woke
    quiet_ticks="i8",
    tilt_db="f8",
    pitch=LANES,
    f0_hz=LANES,
    counted=LANES,  # the lanes of `signal` that are sound
    random_state=LANES,
    voiced_gain=LANES,
    breath_gain=LANES,
    voiced=GLIDE,
    breath=GLIDE,
    singers=SINGERS,
    wander=WANDER,
    periods=PERIODS,
    glottis=GLOTTIS,
    first_tilt=TILT,
    second_tilt=TILT,
    aspiration=ASPIRATION,
    air=AIR,
    formants=FORMANT_SET,
    hypopharynx=NOTCH,
    nose=NOTCH,
    resonators=(RESONATOR, RESONANCES),
    pulses=(LANES, TICK),
    signal=(LANES, TICK),
    zeros=(GLIDE, FORMANTS),
    equalizers=(EQUALIZER, FORMANTS),
    leveller=LEVELLER,
    grains=GRAINS,
    partials=PARTIALS,
    ring=RING,
)


@kernel
def reset_section(section: State, key: np.uint64, rate: float) -> None:
    """Its source, tract and singers have been chosen."""
    periods = section.periods
    for singer in range(WIDTH):
        wipe(section.ring, periods.frame, int(periods.opening[singer]) + TAPS)
    reset_periods(periods, derive(key, 0))
    reset_aspiration(section.aspiration, derive(key, 1), rate)
    reset_wander(section.wander, derive(key, 2), section.singers.vibrato_phase)
    reset_grains(section.grains)
    reset_air(section.air, derive(key, 5))
    if section.source.kind == SourceKind.TIMBRE:
        reset_partials(section.partials, section.source.address, derive(key, 4), rate)
    reset_leveller(section.leveller)
    section.random_state = seed_noise(derive(key, 3))
    section.voiced_gain = section.breath_gain = spread(0.0)
    is_one_lane = section.solo and section.tract != TractKind.PARALLEL
    section.counted = with_lane(spread(0.0), 0, 1.0) if is_one_lane else spread(1.0)
    section.age = section.retired = section.quiet_ticks = 0


@kernel
def _is_lead(section: State) -> bool:
    return lane(section.singers.number, 0) == 0


@kernel
def _has_air(section: State, part: State) -> bool:
    is_voice = section.source.kind == SourceKind.CALM and section.tract != TractKind.NONE
    return is_voice and part.throat.strength > 0 and _is_lead(section)


@kernel
def _plan(section: State, part: State, rate: float) -> None:
    phonation, at_once = part.phonation, section.age == 0
    plan_wander(section.wander, rate)
    plan_source(section, part, rate, at_once)
    scale = section.singers.formant_scale * formant_lift(part.throat, section.pitch)
    plan_late_formants(section.singers, part, section.formants)
    plan_formants(part, section.f0_hz, scale, rate, section.formants)
    if _is_lead(section):
        part.throat.swing = lane(section.pitch, 0) - part.pitch
    if _has_air(section, part) and section.age % _AIR_TICKS == 0:
        plan_air(section.air, section.formants, part, rate)
    plan_tract(section, part, rate, at_once)
    if section.source.kind == SourceKind.FOF:
        power = spread(plan_grains(section, part.now[Control.SKIRT], rate))
    else:
        power = voiced_power(section, rate)
    aim_glide(section.voiced, phonation.loudness * phonation.voicing / root(power), at_once)
    aim_glide(section.breath, phonation.loudness / root(breath_power(section, rate)), at_once)


@kernel
def _place(section: State, bus: State) -> float:
    singers, peak = section.singers, spread(0.0)
    is_centred = _is_lead(section)
    for row in range(ROWS):
        left = sum_lanes(section.signal, row, section.counted * singers.left)
        right = left if is_centred else sum_lanes(section.signal, row, section.counted * singers.right)
        peak = most(peak, most(magnitude(left), magnitude(right)))
        bus.left[row] += left
        bus.right[row] += right
    return greatest(peak)


@kernel
def render_section(section: State, part: State, frame: int, rate: float) -> float:
    """Adds one tick to its part's bus, and returns its peak."""
    follow_part(section.singers, part, 0.0 if section.retired else part.choir, rate)
    section.pitch = section.singers.pitch + render_wander(section.wander, section.singers, part, rate)
    if section.solo:
        section.pitch = spread(lane(section.pitch, 0))
    lowest_hz = max(_LOWEST_HZ, rate / LONGEST_PERIOD)
    section.f0_hz = clip(440.0 * exp2((section.pitch - 69.0) * (1.0 / 12.0)), lowest_hz, _HIGHEST * rate)
    since_plan = section.age % PLAN_TICKS * TICK
    if since_plan == 0:
        _plan(section, part, rate)
    section.age += 1

    external_power = render_source(section, part, frame, rate)
    sing(section, part, since_plan)
    if is_external(section.source.kind):
        voicing = part.phonation.voicing * part.mouth.voicing
        wanted = part.phonation.loudness**2 * (external_power * voicing**2 + breath_level(part) ** 2)
        render_leveller(section.leveller, wanted, section, rate)
    if _has_air(section, part):
        render_air(section, part, rate)
    return _place(section, part.bus)
