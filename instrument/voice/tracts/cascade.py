"""Klatt's tract (JASA 67, 1980) is five resonators in series, whose frequencies decide their levels.

At his 10 kHz, the resonators' images stood in for a real tract's higher poles. Here a zero in each does
that, and the three higher resonances lie beside the chain.
"""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import Lanes, most, root, spread
from instrument.voice.machine.memory import TICK, State
from instrument.voice.resonator import aim_glide, aim_resonator, glide_at, ring_resonator
from instrument.voice.vowels import FORMANTS, RESONANCES

_ZERO_HZ = 1_900.0


@kernel
def cascade_gain(formants: State, hz: Lanes) -> Lanes:
    zero, gain = 1.0 + hz * hz / (_ZERO_HZ * formants.scale * _ZERO_HZ * formants.scale), spread(1.0)
    for index in range(FORMANTS):
        ratio = hz / formants.hz[index]
        off, loss = 1.0 - ratio * ratio, ratio * formants.bandwidth_hz[index] / formants.hz[index]
        gain *= root(zero / (off * off + loss * loss))
    return gain


@kernel
def aim_cascade(section: State, rate: float, at_once: bool) -> None:
    """Leaves the gain that each formant really has in `formants.peak`."""
    formants, highest = section.formants, spread(0.0)
    first_wanted = formants.peak[0]
    for index in range(FORMANTS):
        formants.peak[index] = cascade_gain(formants, formants.hz[index])
        highest = most(highest, formants.peak[index])
    for index in range(RESONANCES):
        hz, bandwidth_hz = formants.hz[index], formants.bandwidth_hz[index]
        if index < FORMANTS:
            formants.peak[index] /= highest
            peak = hz / bandwidth_hz / (highest if index == 0 else spread(1.0))
            aim_glide(section.zeros[index], hz / (_ZERO_HZ * formants.scale), at_once)
        else:
            formants.peak[index] *= formants.peak[0] / first_wanted
            peak = formants.peak[index] * (1.0 if index % 2 == 0 else -1.0)
        aim_resonator(section.resonators[index], hz, bandwidth_hz, peak, rate, at_once)


@kernel
def render_cascade(resonators: State, zeros: State, since_plan: int, signal: State) -> None:
    for frame in range(TICK):
        sample, elapsed = signal[frame], spread(since_plan + frame)
        out = sample
        for index in range(FORMANTS):
            band = ring_resonator(resonators[index], out, elapsed)
            out = resonators[index].imaginary + band * glide_at(zeros[index], elapsed)
        for index in range(FORMANTS, RESONANCES):
            out += ring_resonator(resonators[index], sample, elapsed)
        signal[frame] = out
