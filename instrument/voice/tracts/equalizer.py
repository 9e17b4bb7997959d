"""Maher's tract (AES 99, 1995) is five Regalia–Mitra equalizers in cascade.

Each is F = ((1 + K) + (1 − K)·A) / 2, around an all-pass lattice A with b = −cos ω and
a = (1 − tan(Ω/2)) / (1 + tan(Ω/2)). The lattice is normalised: two rotations, which cannot gain energy
at any setting, however fast they are ramped.
"""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, cosine, sine
from instrument.voice.machine.lanes import Lanes, root, spread
from instrument.voice.machine.memory import LANES, TICK, State, record
from instrument.voice.resonator import GLIDE, aim_glide, glide_at
from instrument.voice.vowels import FORMANTS, RESONANCES

_FIRST_PEAK = 40.0  # over the floor between the formants
_LEAST_BOOST, _MOST_BOOST = 2.5, 400.0

EQUALIZER = record(
    inner=LANES, outer=LANES, a=GLIDE, a_rest=GLIDE, b=GLIDE, b_rest=GLIDE, k=GLIDE, boost=LANES
)


@kernel
def aim_equalizer(band: State, hz: Lanes, bandwidth_hz: Lanes, rate: float, at_once: bool) -> None:
    tangent = sine(bandwidth_hz * (0.5 / rate)) / cosine(bandwidth_hz * (0.5 / rate))
    aim_glide(band.a, (1.0 - tangent) / (1.0 + tangent), at_once)
    aim_glide(band.a_rest, 2.0 * root(tangent) / (1.0 + tangent), at_once)
    across, along = sine(hz / rate), cosine(hz / rate)
    length = root(across * across + along * along)
    aim_glide(band.b, 0.0 - along / length, at_once)
    aim_glide(band.b_rest, across / length, at_once)
    aim_glide(band.k, band.boost, at_once)
    if at_once:
        band.inner = band.outer = spread(0.0)


@kernel
def _gain_at(bands: State, formants: State, hz: Lanes) -> Lanes:
    gain = spread(1.0)
    for index in range(FORMANTS):
        off, loss = formants.hz[index] * formants.hz[index] - hz * hz, hz * formants.bandwidth_hz[index]
        boosted = loss * bands[index].boost
        gain *= root((off * off + boosted * boosted) / (off * off + loss * loss))
    return gain


@kernel
def aim_equalizers(bands: State, formants: State, rate: float, at_once: bool) -> None:
    """The bands overlap, so their boosts are found in rounds. Leaves the true gains in `formants.peak`."""
    if at_once:
        for index in range(FORMANTS):
            bands[index].boost = spread(_LEAST_BOOST)
    for _ in range(24 if at_once else 2):
        for index in range(FORMANTS):
            wanted = _FIRST_PEAK * formants.peak[index] / formants.peak[0]
            boost = bands[index].boost * root(wanted / _gain_at(bands, formants, formants.hz[index]))
            bands[index].boost = clip(boost, _LEAST_BOOST, _MOST_BOOST)
    for index in range(RESONANCES):
        formants.peak[index] = _gain_at(bands, formants, formants.hz[index])
    for index in range(FORMANTS):
        aim_equalizer(bands[index], formants.hz[index], formants.bandwidth_hz[index], rate, at_once)


@kernel
def render_equalizer(band: State, since_plan: int, signal: State) -> None:
    inner, outer, elapsed = band.inner, band.outer, spread(since_plan)
    for frame in range(TICK):
        a, a_rest = glide_at(band.a, elapsed), glide_at(band.a_rest, elapsed)
        b, b_rest = glide_at(band.b, elapsed), glide_at(band.b_rest, elapsed)
        sample = signal[frame]
        passed, forward = a * sample + a_rest * outer, a_rest * sample - a * outer
        outer, inner = b * forward + b_rest * inner, b_rest * forward - b * inner
        signal[frame] = 0.5 * (sample + passed + glide_at(band.k, elapsed) * (sample - passed))
        elapsed += 1.0
    band.inner, band.outer = inner, outer
