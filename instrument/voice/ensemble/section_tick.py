"""Mixes one tick of a section's pulses and breath, and sends it through the tract."""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import WIDTH, Lanes, spread
from instrument.voice.machine.memory import TICK, State
from instrument.voice.methods import SourceKind
from instrument.voice.resonator import glide_at
from instrument.voice.sources.aspiration import begin_breath, end_breath, next_breath
from instrument.voice.sources.tilt import DENORMAL_GUARD, begin_tilt, next_tilt
from instrument.voice.tracts.any_tract import render_tract
from instrument.voice.tracts.notch import begin_notch, end_notch, next_notch


@kernel
def breath_level(part: State) -> float:
    return part.phonation.noise * part.mouth.voicing + part.mouth.aspiration


@kernel
def _excite(section: State, voiced: Lanes, voiced_step: Lanes, breath: Lanes, breath_step: Lanes) -> None:
    """Each filter waits on its own last frame, so in one loop all take little longer than one."""
    pulses, signal = section.pulses, section.signal
    aspiration, notch = section.aspiration, section.hypopharynx
    first, second = begin_tilt(section.first_tilt), begin_tilt(section.second_tilt)
    breathing, notching = begin_breath(aspiration), begin_notch(notch)
    for frame in range(TICK):
        noise, breathing = next_breath(aspiration, breathing, pulses[frame])
        first = next_tilt(first, pulses[frame])
        second = next_tilt(second, first[0])
        voiced, breath, pulses[frame] = voiced + voiced_step, breath + breath_step, second[0]
        mixed = second[0] * voiced + (noise * breath + DENORMAL_GUARD)
        signal[frame], notching = next_notch(notch, notching, mixed)
    section.first_tilt.out, section.second_tilt.out = first[0], second[0]
    end_breath(aspiration, breathing)
    end_notch(notch, notching)


@kernel
def sing(section: State, part: State, since_plan: int) -> None:
    """Mixes the source and the breath, each at its gain, and sends them through the tract."""
    pulses, signal = section.pulses, section.signal
    gain, elapsed = section.wander.tremolo * section.singers.gain, spread(since_plan + TICK)
    voiced, breath = section.voiced_gain, section.breath_gain
    section.voiced_gain = gain * section.singers.voicing * glide_at(section.voiced, elapsed)
    section.breath_gain = (
        gain * section.singers.breath * section.aspiration.gain * glide_at(section.breath, elapsed)
    )
    voiced_step, breath_step = (section.voiced_gain - voiced) / TICK, (section.breath_gain - breath) / TICK
    has_own_formants = section.source.kind == SourceKind.FOF
    through, through_step = (spread(0.0), spread(0.0)) if has_own_formants else (voiced, voiced_step)
    _excite(section, through, through_step, breath, breath_step)
    render_tract(section, since_plan)
    if has_own_formants:
        for frame in range(TICK):
            voiced += voiced_step
            signal[frame] += pulses[frame] * (voiced / WIDTH)
