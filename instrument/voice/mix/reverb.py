"""Makes reverb with two stages of diffusion and a feedback delay network. Here a lane is a delay line."""

import math

import numpy as np

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, cosine, count_from, exp, sine
from instrument.voice.machine.lanes import (
    WIDTH,
    Lanes,
    floor,
    fold,
    greatest,
    lane,
    magnitude,
    most,
    spread,
    with_lane,
)
from instrument.voice.machine.memory import LANES, TICK, State, record
from instrument.voice.machine.rows import sample_at
from instrument.voice.mix.bus import ROWS, sum_lanes
from instrument.voice.sources.tilt import DENORMAL_GUARD

_LENGTHS_S = 1e-3 * np.array(
    [
        [1.1, 3.7, 5.9, 8.3, 11.3, 13.1, 16.7, 19.3],
        [37.9, 6.1, 29.3, 12.7, 44.3, 21.1, 2.3, 16.3],
        [53.3, 61.7, 71.9, 83.3, 97.1, 109.7, 127.3, 149.3],
    ]
)
_SIGNS = np.array(
    [[1, -1, 1, 1, -1, 1, -1, -1], [-1, -1, 1, -1, 1, 1, 1, -1], [1, 1, 1, -1, -1, 1, -1, 1]], np.float64
)
_STAGES, _RING = len(_LENGTHS_S), 32_768
_TOP_HZ, _TOP_QUICKER = 5_000.0, 2.2
_SWAY_S = 0.0003  # the lines' lengths wander, so that a held note does not sit on one mode
_WET, _LOUDEST = 0.62, 2.0
_CUT_S, _EMPTYING_S = 0.03, 0.25
_SILENCE, _QUIET_S = 1e-5, 0.25

REVERB = record(
    lengths=(LANES, _STAGES),
    signs=(LANES, _STAGES),
    feedback=LANES,
    damping=LANES,
    damped=LANES,
    sway=LANES,
    out=(LANES, TICK),
    rings=(LANES, _STAGES * _RING),
    frame="i8",
    awake_ticks="i8",
    cut_ticks="i8",
    muffled="f8",
    scale="f8",  # the largest trim of the parts that feed it, which its thresholds follow
    decay_s="f8",  # to fall by 60 dB
)


@kernel
def tune_reverb(reverb: State, decay_s: float, rate: float) -> None:
    if decay_s == reverb.decay_s:
        return
    reverb.decay_s = decay_s
    for stage in range(_STAGES):
        for line in range(WIDTH):
            length = int(_LENGTHS_S[stage, line] * rate) + 1
            reverb.lengths[stage] = with_lane(reverb.lengths[stage], line, length)
            reverb.signs[stage] = with_lane(reverb.signs[stage], line, _SIGNS[stage, line])
    nepers = reverb.lengths[_STAGES - 1] * (math.log(1_000.0) / rate)
    reverb.feedback = exp(nepers * (-1.0 / decay_s))
    excess = exp(nepers * (2.0 * (_TOP_QUICKER - 1.0) / decay_s)) - 1.0
    for line in range(WIDTH):
        corner_hz = _TOP_HZ / math.sqrt(lane(excess, line))
        reverb.damping = with_lane(reverb.damping, line, math.exp(-math.tau * corner_hz / rate))


@kernel
def _delayed(reverb: State, stage: int, frame: int, lengths: Lanes) -> Lanes:
    out = spread(0.0)
    for line in range(WIDTH):
        row = stage * _RING + ((frame - int(lane(lengths, line))) & (_RING - 1))
        out = with_lane(out, line, sample_at(reverb.rings, row * WIDTH + line))
    return out


@kernel
def _scatter(lines: Lanes, alternate: Lanes) -> Lanes:
    """The Hadamard matrix, which gives every line an equal share of each."""
    for _ in range(3):
        lines = fold(lines, lines * alternate)
    return lines * WIDTH**-0.5


@kernel
def cut_reverb(reverb: State, rate: float) -> None:
    """It fades, and stays mute until its lines have emptied."""
    reverb.cut_ticks = int(_EMPTYING_S * rate / TICK) if reverb.awake_ticks else 0


@kernel
def render_reverb(reverb: State, send: State, is_sent: bool, rate: float, bus: State) -> None:
    alternate, last = floor(cosine(0.5 * count_from(0.0)) + 0.5), _STAGES - 1
    to_left = 0.5 + 0.5 * alternate
    sway = reverb.sway + (0.31 + 0.067 * count_from(0.0)) * (TICK / rate)
    reverb.sway = sway - floor(sway)
    lengths = reverb.lengths[last] + sine(sway) * (_SWAY_S * rate)
    fraction, peak = lengths - floor(lengths), spread(0.0)
    loudest = _LOUDEST * reverb.scale
    for index in range(TICK):
        frame = reverb.frame + index
        at = frame & (_RING - 1)
        lines = to_left * sample_at(send.left, index) + (1.0 - to_left) * sample_at(send.right, index)
        # The limiter comes later, and a wild peak would ring for seconds.
        lines = clip(lines, -loudest, loudest)
        for stage in range(last):
            reverb.rings[stage * _RING + at] = lines
            lines = _delayed(reverb, stage, frame, reverb.lengths[stage])
            lines = _scatter(lines * reverb.signs[stage], alternate)
        late = _delayed(reverb, last, frame, lengths)
        late += (_delayed(reverb, last, frame - 1, lengths) - late) * fraction
        reverb.damped = late + (reverb.damped - late) * reverb.damping
        lines += _scatter(reverb.damped * reverb.feedback * reverb.signs[last], alternate)
        reverb.muffled = min(reverb.muffled + 1.0 / (_CUT_S * rate), 1.0) if reverb.cut_ticks else 0.0
        lines *= 1.0 - reverb.muffled
        reverb.rings[last * _RING + at] = lines + DENORMAL_GUARD
        reverb.out[index], peak = lines, most(peak, magnitude(lines))
    reverb.frame += TICK
    reverb.cut_ticks = max(reverb.cut_ticks - 1, 0)
    for row in range(ROWS):
        bus.left[row] += sum_lanes(reverb.out, row, to_left * (0.5 * _WET))
        bus.right[row] += sum_lanes(reverb.out, row, (1.0 - to_left) * (0.5 * _WET))
    is_ringing = is_sent or reverb.cut_ticks > 0 or not greatest(peak) < _SILENCE * reverb.scale
    reverb.awake_ticks = int(_QUIET_S * rate / TICK) if is_ringing else reverb.awake_ticks - 1
