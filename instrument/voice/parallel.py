"""The parallel tract: five formants and three higher resonances, side by side.

The first is a low-pass, so that a low fundamental is kept. The others are band-passes of alternating
sign, so that their skirts do not cancel between the peaks.
"""

from instrument.voice.compiling import kernel
from instrument.voice.lanes import Lanes, spread
from instrument.voice.memory import TICK, State
from instrument.voice.resonator import aim_resonator, ring_resonator
from instrument.voice.vowels import FORMANTS, RESONANCES


@kernel
def _signed_peak(formants: State, index: int) -> Lanes:
    return formants.peak[index] * (1.0 if index % 2 == 0 else -1.0)


@kernel
def aim_parallel(resonators: State, formants: State, rate: float, at_once: bool) -> None:
    for index in range(RESONANCES):
        peak = _signed_peak(formants, index)
        aim_resonator(
            resonators[index], formants.hz[index], formants.bandwidth_hz[index], peak, rate, at_once
        )


@kernel
def parallel_power(formants: State, hz: Lanes) -> Lanes:
    """The squared response of the five formants."""
    real = imaginary = spread(0.0)
    for index in range(FORMANTS):
        centre, bandwidth = formants.hz[index], formants.bandwidth_hz[index]
        off, loss = centre * centre - hz * hz, hz * bandwidth
        scale = _signed_peak(formants, index) * bandwidth / (off * off + loss * loss)
        if index == 0:
            real, imaginary = scale * centre * off, 0.0 - scale * centre * loss
        else:
            real, imaginary = real + scale * hz * loss, imaginary + scale * hz * off
    return real * real + imaginary * imaginary


@kernel
def render_parallel(resonators: State, since_plan: int, signal: State) -> None:
    for frame in range(TICK):
        sample, elapsed = signal[frame], spread(since_plan + frame)
        ring_resonator(resonators[0], sample, elapsed)
        out = resonators[0].imaginary
        for index in range(1, RESONANCES):
            out += ring_resonator(resonators[index], sample, elapsed)
        signal[frame] = out
