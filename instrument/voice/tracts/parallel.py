"""The parallel tract: five formants and three higher resonances, side by side.

The first is a low-pass, so that a low fundamental is kept. The others are band-passes of alternating
sign, so that their skirts do not cancel between the peaks.
"""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import Lanes, lane, spread, with_lane
from instrument.voice.machine.memory import TICK, State
from instrument.voice.resonator import aim_resonator, ring_resonator, turn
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
    """The squared response of the five formants, as blurred."""
    real = imaginary = spread(0.0)
    for index in range(FORMANTS):
        centre, bandwidth = formants.hz[index], formants.blurred_hz[index]
        off, loss = centre * centre - hz * hz, hz * bandwidth
        scale = _signed_peak(formants, index) * formants.blurred_area[index] / (off * off + loss * loss)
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


# A soloist has lanes to spare, so each lane takes a resonance. The mix adds the lanes up either way.


@kernel
def aim_solo_parallel(resonator: State, formants: State, rate: float, at_once: bool) -> None:
    hz = bandwidth_hz = peak = spread(0.0)
    for index in range(RESONANCES):
        hz = with_lane(hz, index, lane(formants.hz[index], 0))
        bandwidth_hz = with_lane(bandwidth_hz, index, lane(formants.bandwidth_hz[index], 0))
        peak = with_lane(peak, index, lane(_signed_peak(formants, index), 0))
    aim_resonator(resonator, hz, bandwidth_hz, peak, rate, at_once)


@kernel
def render_solo_parallel(resonator: State, since_plan: int, signal: State) -> None:
    first = with_lane(spread(0.0), 0, 1.0)
    real, imaginary, elapsed = resonator.real, resonator.imaginary, spread(since_plan)
    for frame in range(TICK):
        band, real, imaginary = turn(resonator, real, imaginary, spread(lane(signal[frame], 0)), elapsed)
        signal[frame] = band * (1.0 - first) + imaginary * first
        elapsed += 1.0
    resonator.real, resonator.imaginary = real, imaginary
