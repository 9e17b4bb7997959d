"""Plans a section's source, whichever kind it is, and renders its next tick into `section.pulses`."""

import math

from instrument.voice.controls import Control
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import WIDTH, lane, spread
from instrument.voice.machine.memory import TICK, State
from instrument.voice.methods import SourceKind, TractKind
from instrument.voice.rules.phonation import damping_at, glottal_tilts, open_quotient_at, ruled
from instrument.voice.sources.external import render_sound
from instrument.voice.sources.glottis import flow_scale, render_glottis, shape_glottis
from instrument.voice.sources.grains import render_grains
from instrument.voice.sources.impulses import render_impulses, render_noise
from instrument.voice.sources.partials import render_partials
from instrument.voice.sources.tilt import TILT_HZ, aim_tilt
from instrument.voice.traits import Trait

_USUAL_EFFORT = 0.7  # a voice's levels are what comes out at this effort
_GLOTTAL_CORNER_HZ, _RECORDED_CORNER_HZ = 150.0, 1_500.0  # above which each source falls by itself
_LOW_PASS_DB = 20.0  # both papers give a tract in series a low-passed pulse
_PUFF = 1.3


@kernel
def is_external(kind: int) -> bool:
    return kind >= SourceKind.INPUT


@kernel
def _tilts(section: State, effort: float, register: float) -> tuple[float, float]:
    kind = section.source.kind
    if kind == SourceKind.CALM:
        return glottal_tilts(effort, register)
    if kind == SourceKind.TIMBRE:
        return 0.0, 0.0  # its partials follow effort by themselves
    is_low_passed = not is_external(kind) and (
        section.tract == TractKind.CASCADE or section.tract == TractKind.EQUALIZER
    )
    return 15.0 * (1.0 - effort) + (_LOW_PASS_DB if is_low_passed else 0.0), 10.0 * (1.0 - effort) ** 2


@kernel
def _slope(loss_db: float) -> float:
    return (math.exp(loss_db * (math.log(10.0) / 10.0)) - 1.0) / TILT_HZ**2


@kernel
def plan_source(section: State, part: State, rate: float, at_once: bool) -> None:
    phonation, periods, glottis, f0_hz = part.phonation, section.periods, section.glottis, section.f0_hz
    periods.jitter, periods.shimmer = phonation.jitter, phonation.shimmer
    periods.growl, periods.octaviation = part.now[Control.GROWL], part.now[Control.OCTAVIATION]

    # A tilt that is set is the paper's single filter.
    first_db, second_db = _tilts(section, phonation.effort, phonation.register)
    first_db, second_db = ruled(part, Control.TILT, first_db), second_db * (1.0 - part.override[Control.TILT])
    aim_tilt(section.first_tilt, first_db, rate, at_once)
    aim_tilt(section.second_tilt, second_db, rate, at_once)
    section.tilt_db = first_db + second_db

    slopes, kind = section.formants.source_slopes, section.source.kind
    first_db, second_db = _tilts(section, _USUAL_EFFORT, part.traits[Trait.USUAL_REGISTER])
    slopes[0], slopes[1], slopes[2] = _slope(first_db), _slope(second_db), 0.0
    section.aspiration.puff = spread(0.0)
    if kind == SourceKind.CALM:
        slopes[2] = _GLOTTAL_CORNER_HZ**-2
        open_quotient = open_quotient_at(part, f0_hz, rate)
        shape_glottis(glottis, f0_hz, open_quotient, damping_at(part, f0_hz, open_quotient))
        glottis.edge_jitter_s = phonation.edge_jitter_s if section.solo else 0.0  # a choir blurs itself
        section.aspiration.puff = flow_scale(glottis, f0_hz, rate) * (
            _PUFF * phonation.voicing * min(part.mouth.voicing, 1.0)
        )
    elif is_external(kind):
        slopes[2] = _RECORDED_CORNER_HZ**-2


@kernel
def render_source(section: State, part: State, frame: int, rate: float) -> float:
    """Returns the power of sound from outside, and otherwise 0."""
    kind, periods, out, power = section.source.kind, section.periods, section.pulses, 0.0
    singers = 1 if section.solo else WIDTH
    if kind == SourceKind.CALM:
        render_glottis(section.glottis, periods, section.ring, section.f0_hz, singers, rate, out)
    elif kind == SourceKind.PULSE:
        render_impulses(periods, section.ring, section.f0_hz, singers, rate, out)
    elif kind == SourceKind.NOISE:
        section.random_state = render_noise(section.random_state, out)
    elif kind == SourceKind.FOF:
        render_grains(section.grains, periods, lane(section.f0_hz, 0), rate, out)
    elif kind == SourceKind.TIMBRE:
        power = render_partials(
            section.partials, section.source.address, part, lane(section.f0_hz, 0), rate, out
        )
    else:
        power = render_sound(section.source, frame, out)
    periods.frame += TICK
    return power
