"""From a vowel's shape to each singer's formants."""

from instrument.voice.compiling import kernel
from instrument.voice.controls import Control
from instrument.voice.lanemath import clip, from_db
from instrument.voice.lanes import Lanes, lane, most, root, spread
from instrument.voice.memory import LANES, State, record
from instrument.voice.phonation import ruled
from instrument.voice.vowels import FORMANTS, RESONANCES

# The source's corners at effort 0.7. A voice's levels are what comes out at that effort.
_SOURCE_CORNERS_HZ = (150.0, 750.0, 2_800.0)
_ABOVE_HARMONIC_HZ = 50.0
_BANDWIDTH_PER_F0 = 0.16  # a higher note's glottis is open for longer, which damps the tract
_LEVELLED_ABOVE_HZ = 170.0
_HIGHEST = 0.45  # of the sample rate
_STRIDE = Control.FORMANT2 - Control.FORMANT1

FORMANT_SET = record(
    hz=(LANES, RESONANCES),
    bandwidth_hz=(LANES, RESONANCES),
    level_db=(LANES, RESONANCES),
    peak=(LANES, RESONANCES),  # the filter's gain at its centre
    # The formant as the levelling sees it: wider and lower, with the same power.
    blurred_hz=(LANES, RESONANCES),
    blurred_area=(LANES, RESONANCES),
)


@kernel
def _source_loss(hz: Lanes) -> Lanes:
    loss = spread(1.0)
    for corner in _SOURCE_CORNERS_HZ:
        loss *= 1.0 + hz * hz * (1.0 / corner**2)
    return root(loss)


@kernel
def plan_formants(part: State, f0_hz: Lanes, rate: float, out: State) -> None:
    shape = part.shape
    # A low note's harmonics are close enough to stay even, and levelling each would flatten the formants.
    blur_hz = f0_hz * clip(2.0 - f0_hz / _LEVELLED_ABOVE_HZ * 2.0, 0.0, 0.8)
    for index in range(RESONANCES):
        hz = spread(lane(shape.hz, index))
        if index < 2:
            hz = most(hz, f0_hz * (index + 1) + _ABOVE_HARMONIC_HZ)
        own, damped = lane(shape.bandwidth_hz, index), f0_hz * _BANDWIDTH_PER_F0
        bandwidth_hz = root(own * own + damped * damped)
        level_db = spread(lane(shape.level_db, index))
        if index < FORMANTS:
            hz = ruled(part, Control.FORMANT1 + index * _STRIDE, hz)
            bandwidth_hz = ruled(part, Control.BANDWIDTH1 + index * _STRIDE, bandwidth_hz)
            level_db = ruled(part, Control.LEVEL1 + index * _STRIDE, level_db)
        out.hz[index] = clip(hz, 50.0, _HIGHEST * rate)
        out.bandwidth_hz[index] = clip(bandwidth_hz, 5.0, 0.1 * rate)
        out.blurred_hz[index] = most(out.bandwidth_hz[index], blur_hz)
        out.blurred_area[index] = root(out.blurred_hz[index] * out.bandwidth_hz[index])
        out.level_db[index] = level_db
        out.peak[index] = from_db(level_db) * _source_loss(out.hz[index])
