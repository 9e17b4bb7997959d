"""Makes the RT-CALM glottal pulse (D'Alessandro, d'Alessandro, Le Beux and Doval, 2006), before its tilt.

Each period, the anticausal filter H1 is run backwards over two band-limited impulses at their exact
fractional times: one at closure, and one at opening that cancels the ringing. The flow's derivative is
added into a ring. So periods need not be whole samples, and nothing aliases.

A living voice's folds do not meet in quite the same way twice, so the sharp edge of each closure comes a
little early or late. That blurs the harmonics above 3 kHz, keeps their power, and leaves the rest alone.
"""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, cosine, count_from, exp, sine
from instrument.voice.machine.lanes import WIDTH, Lanes, four_later, lane, one_later, root, spread, two_later
from instrument.voice.machine.memory import LANES, State, record
from instrument.voice.machine.random_numbers import derive, gaussian
from instrument.voice.sources.periods import is_due, take_period
from instrument.voice.sources.ring import lay_row, take_tick
from instrument.voice.sources.sinc import TAPS, first_tap, impulse_row

_LEVEL_HZ = 600.0  # pulses of every shape are made about equally strong here, where first formants lie
_EDGE_S = 7e-5  # the edge is the closure's second difference over this time, which peaks at 7 kHz

GLOTTIS = record(
    open_quotient=LANES,
    damping=LANES,  # the paper's ap / bp, which is 1 / tan(π(1 − asymmetry))
    strength=LANES,
    edge_jitter_s="f8",  # the standard deviation of the edge's time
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
def _rung(drive: Lanes, along: Lanes, across: Lanes) -> tuple[Lanes, Lanes]:
    """What one row of drive leaves in the filter's state at each of its frames, in three doublings."""
    later = one_later(drive)
    real, imaginary = drive + later * lane(along, WIDTH - 1), later * lane(across, WIDTH - 1)
    more = _turned(two_later(real), two_later(imaginary), lane(along, WIDTH - 2), lane(across, WIDTH - 2))
    real, imaginary = real + more[0], imaginary + more[1]
    more = _turned(four_later(real), four_later(imaginary), lane(along, WIDTH - 4), lane(across, WIDTH - 4))
    return real + more[0], imaginary + more[1]


@kernel
def _turned(real: Lanes, imaginary: Lanes, along: Lanes, across: Lanes) -> tuple[Lanes, Lanes]:
    return real * along - imaginary * across, real * across + imaginary * along


@kernel
def _impulse(time: float, row: int) -> Lanes:
    is_in_row = -WIDTH < row * WIDTH - first_tap(time) < TAPS
    return impulse_row(time, row) if is_in_row else spread(0.0)


@kernel
def _edge(time: float, width: float, row: int) -> Lanes:
    return 0.5 * _impulse(time, row) - 0.25 * (_impulse(time - width, row) + _impulse(time + width, row))


@kernel
def _edge_reach(edge: tuple[float, float]) -> float:
    lateness, width = edge
    return abs(lateness) + width if lateness else 0.0


@kernel
def _add_pulse(
    ring: State,
    singer: int,
    opening: float,
    length: float,
    damping: float,
    height: float,
    edge: tuple[float, float],
) -> None:
    """H1 is one complex pole here. Each lane holds its power for as many frames as are left of a row.

    `edge` is how late the closure's edge comes, and its width, in frames.
    """
    closure, turns = opening + length, (WIDTH - count_from(0.0)) * (0.5 / length)
    radius = exp(turns * (-math.tau * damping))
    along, across = radius * cosine(turns), radius * sine(turns)
    # These turn the state into the flow's derivative.
    of_real, of_imaginary = -height * lane(across, WIDTH - 1), height * (1.0 - lane(along, WIDTH - 1))
    free_real, free_imaginary = (
        along * of_real + across * of_imaginary,
        along * of_imaginary - across * of_real,
    )
    (lateness, width), reach = edge, _edge_reach(edge)
    opens, closes, closed = first_tap(opening), first_tap(closure - reach), first_tap(closure + reach) + TAPS
    real = imaginary = spread(0.0)
    for row in range((closed - 1) // WIDTH, opens // WIDTH - 1, -1):
        frames = real * free_real + imaginary * free_imaginary
        real, imaginary = _turned(real, imaginary, lane(along, 0), lane(across, 0))
        is_closing, is_opening = (row + 1) * WIDTH > closes, row * WIDTH < opens + TAPS
        if is_closing or is_opening:
            drive = _impulse(closure, row)
            if lateness:
                drive += _edge(closure + lateness, width, row) - _edge(closure, width, row)
            if is_opening:
                drive += impulse_row(opening, row) * opening_weight(spread(damping))
            rung = _rung(drive, along, across)
            frames += rung[0] * of_real + rung[1] * of_imaginary
            frames *= clip(count_from(row * WIDTH + 1 - opens), 0.0, 1.0)
            real, imaginary = real + lane(rung[0], 0), imaginary + lane(rung[1], 0)
        lay_row(ring, singer, row, frames)


@kernel
def render_glottis(
    glottis: State, periods: State, ring: State, f0_hz: Lanes, singers: int, rate: float, out: State
) -> None:
    for singer in range(singers):
        while is_due(periods, singer):
            steady = rate / lane(f0_hz, singer)
            opening, period, height = take_period(periods, singer, steady)
            edge = glottis.edge_jitter_s * rate * gaussian(derive(periods.key[singer], 2)), _EDGE_S * rate
            length = max(min(period * lane(glottis.open_quotient, singer), period - _edge_reach(edge)), 1.5)
            height *= steady * lane(glottis.strength, singer)
            _add_pulse(ring, singer, opening, length, lane(glottis.damping, singer), height, edge)
    take_tick(ring, periods.frame, out)
