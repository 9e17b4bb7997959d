"""Makes an anti-resonance, by subtracting a band-pass of the signal from the signal."""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import cosine, sine
from instrument.voice.machine.lanes import Lanes, Running, spread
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
def begin_notch(notch: State) -> Running:
    depth, step = spread(notch.depth), spread((notch.target - notch.depth) / TICK)
    return notch.inputs[0], notch.inputs[1], notch.bands[0], notch.bands[1], depth, step


@kernel
def next_notch(notch: State, running: Running, sample: Lanes) -> tuple[Lanes, Running]:
    last, earlier, last_band, earlier_band, depth, step = running
    band = notch.first * last_band + (notch.gain * (sample - earlier) - notch.second * earlier_band)
    return sample - (depth + step) * band, (sample, last, band, last_band, depth + step, step)


@kernel
def end_notch(notch: State, running: Running) -> None:
    notch.inputs[0], notch.inputs[1], notch.bands[0], notch.bands[1] = (
        running[0],
        running[1],
        running[2],
        running[3],
    )
    notch.depth = notch.target


@kernel
def render_notch(notch: State, signal: State) -> None:
    running = begin_notch(notch)
    for frame in range(TICK):
        signal[frame], running = next_notch(notch, running, signal[frame])
    end_notch(notch, running)
