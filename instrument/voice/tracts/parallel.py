"""The parallel tract is five formants and three higher resonances, side by side.

The first is a low-pass, so that a low fundamental is kept. The others are band-passes of alternating
sign, so that their skirts do not cancel between the peaks.
"""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import Lanes, Running, greatest, lane, magnitude, most, spread, with_lane
from instrument.voice.machine.memory import TICK, State
from instrument.voice.resonator import aim_resonator, glide_at, ring_resonator, rotate
from instrument.voice.vowels import FORMANTS, RESONANCES

# In a frame. Held still for a tick, a resonance that moves more slowly is wrong by under -60 dB.
_STILL_POLE, _STILL_GAIN = 8e-6, 6e-5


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


@kernel
def is_still(resonators: State) -> bool:
    excess = spread(0.0)
    for index in range(RESONANCES):
        each = resonators[index]
        excess = most(excess, most(magnitude(each.cosine.step), magnitude(each.sine.step)) - _STILL_POLE)
        excess = most(excess, magnitude(each.gain.step) - magnitude(each.gain.start) * _STILL_GAIN)
    return greatest(excess) == 0


@kernel
def _held(resonator: State, since_plan: Lanes) -> Running:
    along, across = glide_at(resonator.cosine, since_plan), glide_at(resonator.sine, since_plan)
    return resonator.real, resonator.imaginary, along, across, glide_at(resonator.gain, since_plan)


@kernel
def _rung(held: Running, sample: Lanes) -> Running:
    real, imaginary, along, across, gain = held
    turned = along * real + (sample * gain - across * imaginary)
    return turned, across * real + along * imaginary, along, across, gain


@kernel
def render_still_parallel(resonators: State, since_plan: int, signal: State) -> None:
    """`render_parallel` in half the time. Only named values stay in registers, so there is no inner loop."""
    middle = spread(since_plan + (TICK - 1) / 2)
    a, b = _held(resonators[0], middle), _held(resonators[1], middle)
    c, d = _held(resonators[2], middle), _held(resonators[3], middle)
    e, f = _held(resonators[4], middle), _held(resonators[5], middle)
    g, h = _held(resonators[6], middle), _held(resonators[7], middle)
    direct = -0.5 * (b[4] + c[4] + d[4] + e[4] + f[4] + g[4] + h[4])
    for frame in range(TICK):
        sample = signal[frame]
        a, b, c, d = _rung(a, sample), _rung(b, sample), _rung(c, sample), _rung(d, sample)
        e, f, g, h = _rung(e, sample), _rung(f, sample), _rung(g, sample), _rung(h, sample)
        signal[frame] = direct * sample + ((a[1] + b[0]) + (c[0] + d[0])) + ((e[0] + f[0]) + (g[0] + h[0]))
    ended = a, b, c, d, e, f, g, h
    for index in range(RESONANCES):
        resonators[index].real, resonators[index].imaginary = ended[index][0], ended[index][1]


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
        band, real, imaginary = rotate(resonator, real, imaginary, spread(lane(signal[frame], 0)), elapsed)
        signal[frame] = band * (1.0 - first) + imaginary * first
        elapsed += 1.0
    resonator.real, resonator.imaginary = real, imaginary
