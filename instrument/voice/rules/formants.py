"""Works out each singer's formants from the vowel's shape, by a singer's rules.

The figures for the larynx, the jaw and high notes are those of Cantor Digitalis (Feugère, d'Alessandro,
Doval and Perrotin, 2017).
"""

import math

from instrument.voice.controls import Control
from instrument.voice.dimensions import RESTING_EFFORT
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, from_db, mix
from instrument.voice.machine.lanes import Lanes, lane, least, most, root, spread
from instrument.voice.machine.memory import LANES, State, record
from instrument.voice.rules.phonation import ruled
from instrument.voice.traits import Trait
from instrument.voice.vowels import FORMANTS, RESONANCES, SPOKEN_FORMANTS

_ABOVE_HARMONIC_HZ = 50.0
_JAW_HZ = 140.0  # over all of effort
# The source's two low-passes can be no steeper than 12 dB an octave, which leaves a soft voice too bright.
_SOFTEST_DB, _SOFTENED_HZ = -8.0, (1_200.0, 2_200.0)
_BANDWIDTH_PER_F0 = 0.16  # a higher note's glottis is open for longer, which damps the tract
_LEVELLED_ABOVE_HZ = 170.0
_HIGHEST = 0.45  # of the sample rate
_STRIDE = Control.FORMANT2 - Control.FORMANT1

FORMANT_SET = record(
    scale=LANES,  # of every frequency, against the voice's own
    late_ratio=(LANES, SPOKEN_FORMANTS),  # of a singer who is behind the lead in the words
    late_db=(LANES, SPOKEN_FORMANTS),
    hz=(LANES, RESONANCES),
    bandwidth_hz=(LANES, RESONANCES),
    level_db=(LANES, RESONANCES),
    peak=(LANES, RESONANCES),  # the filter's gain at its centre
    # The formant as the levelling sees it: wider and lower, with the same power.
    blurred_hz=(LANES, RESONANCES),
    blurred_area=(LANES, RESONANCES),
    source_slopes=("f8", 3),  # 1 / corner², for each way in which the source usually falls
    is_whistling="i8",
)


@kernel
def _source_loss(formants: State, hz: Lanes) -> Lanes:
    loss = spread(1.0)
    for index in range(3):
        loss *= 1.0 + hz * hz * formants.source_slopes[index]
    return root(loss)


@kernel
def _sing_overtone(overtone: float, f0_hz: Lanes, out: State) -> None:
    """The second formant narrows onto one harmonic, the first keeps the drone, and the rest give way."""
    share, harmonic = min(overtone / 2.0, 1.0), max(overtone, 2.0)
    # It lingers on each harmonic, and widens on the way to the next so that the two cross-fade.
    way = min(max((harmonic % 1.0 - 0.15) / 0.7, 0.0), 1.0)
    way = way * way * (3.0 - 2.0 * way)
    out.hz[0] = mix(out.hz[0], least(out.hz[0], most(1.6 * f0_hz, 240.0)), share)
    out.hz[1] = mix(out.hz[1], f0_hz * (math.floor(harmonic) + way), share)
    out.bandwidth_hz[0] = mix(out.bandwidth_hz[0], 120.0, share)
    out.bandwidth_hz[1] = mix(out.bandwidth_hz[1], f0_hz * (0.09 + 2.4 * way * (1.0 - way)), share)
    out.level_db[1] = mix(out.level_db[1], out.level_db[0] + 3.0 - 10.0 * way * (1.0 - way), share)
    for index in range(2, RESONANCES):
        out.level_db[index] -= 20.0 * share


@kernel
def plan_formants(part: State, f0_hz: Lanes, own_scale: Lanes, rate: float, out: State) -> None:
    shape, traits, now = part.shape, part.traits, part.now
    throat, clarity, effort = part.throat, part.clarity, part.phonation.effort
    larynx = mix(1.0, 0.975 + 0.000125 * least(f0_hz, 1_200.0), traits[Trait.LARYNX])
    out.scale = own_scale * larynx / now[Control.TRACT_SIZE]
    soft_db = _SOFTEST_DB * max(1.0 - effort / RESTING_EFFORT, 0.0) * (1.0 - part.override[Control.TILT])
    for index in range(RESONANCES):
        hz = lane(shape.hz * throat.formant_scale, index) * out.scale
        if index < SPOKEN_FORMANTS:
            hz *= out.late_ratio[index]
        if index == 0:
            hz += least(hz / 500.0, 1.0) * (_JAW_HZ * (effort - traits[Trait.JAW_EFFORT]) * traits[Trait.JAW])
        if index < 2:
            hz = mix(
                hz,
                most(hz, f0_hz * (index + 1) + _ABOVE_HARMONIC_HZ),
                traits[Trait.TUNING] * clarity.tuning[index],
            )
        own = lane(shape.bandwidth_hz, index) / now[Control.TRACT_SIZE]
        damped = f0_hz * (_BANDWIDTH_PER_F0 + clarity.width_per_f0)
        out.hz[index], out.bandwidth_hz[index] = hz, root(own * own + damped * damped)
        softened = clip((hz - _SOFTENED_HZ[0]) * (1.0 / (_SOFTENED_HZ[1] - _SOFTENED_HZ[0])), 0.0, 1.0)
        out.level_db[index] = lane(shape.level_db + throat.level_db, index) + soft_db * softened
        if index < SPOKEN_FORMANTS:
            out.level_db[index] += out.late_db[index]
    out.is_whistling = now[Control.OVERTONE] > 0
    if out.is_whistling:
        _sing_overtone(now[Control.OVERTONE], f0_hz, out)

    # A low note's harmonics are close enough to stay even, and levelling each would flatten the formants.
    unlevelled = mix(0.8, clip(2.0 - f0_hz / _LEVELLED_ABOVE_HZ * 2.0, 0.0, 0.8), traits[Trait.CROSSING])
    blur_hz = f0_hz * unlevelled * max(1.0 - now[Control.OVERTONE] / 2.0, 0.0)
    for index in range(RESONANCES):
        hz, bandwidth_hz, level_db = out.hz[index], out.bandwidth_hz[index], out.level_db[index]
        if index < FORMANTS:
            hz = ruled(part, Control.FORMANT1 + index * _STRIDE, hz)
            bandwidth_hz = ruled(part, Control.BANDWIDTH1 + index * _STRIDE, bandwidth_hz)
            level_db = ruled(part, Control.LEVEL1 + index * _STRIDE, level_db)
        out.hz[index] = clip(hz, 50.0, _HIGHEST * rate)
        out.bandwidth_hz[index] = clip(bandwidth_hz, 5.0, 0.1 * rate)
        out.blurred_hz[index] = most(out.bandwidth_hz[index], blur_hz)
        out.blurred_area[index] = root(out.blurred_hz[index] * out.bandwidth_hz[index])
        out.level_db[index] = level_db
        out.peak[index] = from_db(level_db) * _source_loss(out, out.hz[index])
