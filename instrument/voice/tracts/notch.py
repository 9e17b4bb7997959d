"""An anti-resonance: the signal less a band-pass of itself."""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import cosine, sine
from instrument.voice.machine.lanes import Lanes, spread
from instrument.voice.machine.memory import LANES, TICK, State, record

NOTCH = record(
    gain=LANES, first=LANES, second=LANES, inputs=(LANES, 2), bands=(LANES, 2), depth="f8", target="f8"
)


@kernel
def aim_notch(notch: State, hz: Lanes, bandwidth_hz: Lanes, depth: float, rate: float, at_once: bool) -> None:
    tangent = sine(bandwidth_hz * (0.5 / rate)) / cosine(bandwidth_hz * (0.5 / rate))
    notch.second = (1.0 - tangent) / (1.0 + tangent)
    notch.first, notch.gain = cosine(hz / rate) * (1.0 + notch.second), 0.5 * (1.0 - notch.second)
    notch.target = depth
    if at_once:
        notch.depth = depth
    if at_once or notch.depth == 0:
        notch.inputs[0] = notch.inputs[1] = notch.bands[0] = notch.bands[1] = spread(0.0)


@kernel
def render_notch(notch: State, signal: State) -> None:
    depth, step = spread(notch.depth), spread((notch.target - notch.depth) / TICK)
    last, earlier, band, last_band = notch.inputs[0], notch.inputs[1], notch.bands[0], notch.bands[1]
    gain, first, second = notch.gain, notch.first, notch.second
    for frame in range(TICK):
        sample = signal[frame]
        band, last_band = first * band + (gain * (sample - earlier) - second * last_band), band
        last, earlier = sample, last
        depth += step
        signal[frame] = sample - depth * band
    notch.inputs[0], notch.inputs[1], notch.bands[0], notch.bands[1] = last, earlier, band, last_band
    notch.depth = notch.target
