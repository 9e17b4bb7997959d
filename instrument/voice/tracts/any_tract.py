"""Plans a section's tract, whichever kind it is, and sends one tick of `section.signal` through it."""

from instrument.voice.controls import Control
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import least
from instrument.voice.machine.memory import State
from instrument.voice.methods import TractKind
from instrument.voice.tracts.cascade import aim_cascade, render_cascade
from instrument.voice.tracts.equalizer import aim_equalizers, render_equalizer
from instrument.voice.tracts.notch import aim_notch, render_notch
from instrument.voice.tracts.parallel import (
    aim_parallel,
    aim_solo_parallel,
    is_still,
    render_parallel,
    render_solo_parallel,
    render_still_parallel,
)
from instrument.voice.traits import Trait
from instrument.voice.vowels import FORMANTS

_HYPOPHARYNX_HZ, _HYPOPHARYNX_Q, _HYPOPHARYNX_DEPTH = 4_700.0, 2.5, 0.9
_NOSE_Q, _NOSE_DEPTH = 2.0, 0.85


@kernel
def plan_tract(section: State, part: State, rate: float, at_once: bool) -> None:
    formants, tract = section.formants, section.tract
    if tract == TractKind.PARALLEL and section.solo:
        aim_solo_parallel(section.resonators[0], formants, rate, at_once)
    elif tract == TractKind.PARALLEL:
        aim_parallel(section.resonators, formants, rate, at_once)
        section.is_tract_still = part.traits[Trait.STILL_TRACT] > 0 and is_still(section.resonators)
    elif tract == TractKind.CASCADE:
        aim_cascade(section, rate, at_once)
    elif tract == TractKind.EQUALIZER:
        aim_equalizers(section.equalizers, formants, rate, at_once)
    has_notch = (tract == TractKind.PARALLEL or tract == TractKind.CASCADE) and rate > 3 * _HYPOPHARYNX_HZ
    depth = _HYPOPHARYNX_DEPTH * part.traits[Trait.NOTCH] if has_notch else 0.0
    hz = least(formants.scale * (_HYPOPHARYNX_HZ * part.traits[Trait.SIZE]), 0.45 * rate)
    aim_notch(section.hypopharynx, hz, hz / _HYPOPHARYNX_Q, depth, rate, at_once)
    depth = part.now[Control.MOUTH_ON] * part.now[Control.MOUTH_NASALITY] * _NOSE_DEPTH
    if depth > 0 or section.nose.depth > 0:
        hz = least(formants.scale * (part.now[Control.MOUTH_ZERO] * part.traits[Trait.SIZE]), 0.45 * rate)
        aim_notch(section.nose, hz, hz / _NOSE_Q, depth, rate, at_once)


@kernel
def render_tract(section: State, since_plan: int) -> None:
    """The signal has been through the hypopharynx already."""
    signal, tract = section.signal, section.tract
    if section.nose.depth or section.nose.target:
        render_notch(section.nose, signal)
    if tract == TractKind.PARALLEL and section.solo:
        render_solo_parallel(section.resonators[0], since_plan, signal)
    elif tract == TractKind.PARALLEL and section.is_tract_still:
        render_still_parallel(section.resonators, since_plan, signal)
    elif tract == TractKind.PARALLEL:
        render_parallel(section.resonators, since_plan, signal)
    elif tract == TractKind.CASCADE:
        render_cascade(section.resonators, section.zeros, since_plan, signal)
    elif tract == TractKind.EQUALIZER:
        for index in range(FORMANTS):
            render_equalizer(section.equalizers[index], since_plan, signal)
