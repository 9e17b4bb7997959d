"""The RT-CALM glottal pulse (D'Alessandro, d'Alessandro, Le Beux and Doval, 2006), before its tilt.

Each period, the anticausal filter H1 is run backwards over two band-limited impulses at their exact
fractional times: one at closure, and one at opening that cancels the ringing. The flow's derivative is
added into a ring. So periods need not be whole samples, and nothing aliases.
"""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import exp
from instrument.voice.machine.lanes import Lanes, lane, root, take_row
from instrument.voice.machine.memory import LANES, TICK, State, record
from instrument.voice.sources.periods import RING, is_due, take_period
from instrument.voice.sources.sinc import HALF, TAPS, impulse_tap

_LEVEL_HZ = 600.0  # pulses of every shape are made about equally strong here, where first formants lie

GLOTTIS = record(
    open_quotient=LANES,
    damping=LANES,  # the paper's ap / bp, which is 1 / tan(π(1 − asymmetry))
    strength=LANES,
)


@kernel
def shape_glottis(glottis: State, f0_hz: Lanes, open_quotient: Lanes, damping: Lanes) -> None:
    glottis.open_quotient, glottis.damping = open_quotient, damping
    ratio = 2.0 * open_quotient * (1.0 + _LEVEL_HZ / f0_hz)
    glottis.strength = (1.0 + damping * damping + ratio * ratio) / ratio * root(f0_hz / _LEVEL_HZ)


@kernel
def opening_weight(damping: Lanes) -> Lanes:
    return exp(-math.pi * damping)


@kernel
def glottal_power(glottis: State, harmonic: Lanes, ripple: Lanes) -> Lanes:
    """The power of one harmonic. `ripple` is |1 + the opening's phasor|², which is 1 on average or more."""
    ratio, damping = 2.0 * glottis.open_quotient * harmonic, glottis.damping
    real, imaginary = 1.0 + damping * damping - ratio * ratio, 2.0 * damping * ratio
    amplitude = glottis.strength * ratio
    return 2.0 * amplitude * amplitude * ripple / (real * real + imaginary * imaginary)


@kernel
def flow_scale(glottis: State, f0_hz: Lanes, rate: float) -> Lanes:
    """Brings the running sum of the pulses to a height of about 1."""
    return f0_hz * (1.0 + 2.0 * glottis.damping) / (glottis.strength * rate)


@kernel
def _add_pulse(
    ring: State, singer: int, opening: float, length: float, damping: float, height: float
) -> None:
    closure = opening + length
    angle = math.pi / length
    radius = math.exp(-damping * angle)
    a1, a2 = 2.0 * radius * math.cos(angle), -radius * radius
    closure_weight = height * radius * math.sin(angle)
    cancelling_weight = closure_weight * math.exp(-math.pi * damping)
    closure_start, opening_start = int(closure) - (HALF - 1), int(opening) - (HALF - 1)
    flow = later_flow = 0.0
    for frame in range(closure_start + TAPS - 1, opening_start - 1, -1):
        drive = 0.0
        if frame >= closure_start:
            drive = closure_weight * impulse_tap(closure - int(closure), frame - closure_start)
        if frame < opening_start + TAPS:
            drive += cancelling_weight * impulse_tap(opening - int(opening), frame - opening_start)
        flow, later_flow = a1 * flow + (a2 * later_flow + drive), flow
        ring[frame & (RING - 1), singer] += later_flow - flow


@kernel
def render_glottis(
    glottis: State, periods: State, ring: State, f0_hz: Lanes, singers: int, rate: float, out: State
) -> None:
    for singer in range(singers):
        while is_due(periods, singer):
            steady = rate / lane(f0_hz, singer)
            opening, period, height = take_period(periods, singer, steady)
            length = max(period * lane(glottis.open_quotient, singer), 1.5)
            height *= steady * lane(glottis.strength, singer)
            _add_pulse(ring, singer, opening, length, lane(glottis.damping, singer), height)
    for frame in range(TICK):
        out[frame] = take_row(ring, (periods.frame + frame) & (RING - 1))
