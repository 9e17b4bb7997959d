"""Predicts how loud the voice and the breath will be after the tract, so that both can be levelled.

So every vowel, pitch and method is as loud as effort asks, and a harmonic that crosses a formant does not
jump out. A tract in series is taken for the parallel one that has the same peaks.
"""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, cosine, count_from
from instrument.voice.machine.lanes import WIDTH, Lanes, lane, most, spread, total
from instrument.voice.machine.memory import State
from instrument.voice.methods import SourceKind, TractKind
from instrument.voice.sources.aspiration import aspiration_density
from instrument.voice.sources.glottis import glottal_power, opening_weight
from instrument.voice.sources.impulses import flat_power
from instrument.voice.sources.tilt import tilt_loss
from instrument.voice.tracts.parallel import parallel_power
from instrument.voice.vowels import FORMANTS, RESONANCES

# Summed one by one; above them, a formant is taken to catch its average share.
_HARMONICS, _OVERTONE_HARMONICS = 16, 24
_OPEN_BANDS, _OPEN_LOW_HZ, _OPEN_TOP = 10, 60.0, 0.42


@kernel
def _passed(formants: State, index: int) -> Lanes:
    """The power that a formant lets through, of a source with a power of 1 in each hertz."""
    return formants.peak[index] * formants.peak[index] * formants.bandwidth_hz[index] * (math.pi / 2.0)


@kernel
def _passed_below(formants: State) -> Lanes:
    """The first formant is a low-pass, which also lets through the band below it."""
    skirt = formants.peak[0] * formants.bandwidth_hz[0] / formants.hz[0]
    return skirt * skirt * formants.hz[0]


@kernel
def _open_band(low_hz: float, band: int, rate: float) -> tuple[Lanes, float]:
    """With no tract, the spectrum is summed in bands. This is the middle and the width of one."""
    step = max(math.log(_OPEN_TOP * rate / low_hz), 0.0) / _OPEN_BANDS
    hz = low_hz * math.exp((band + 0.5) * step)
    return spread(hz), hz * step


@kernel
def _source_power(section: State, harmonic: Lanes, ripple: Lanes, rate: float) -> Lanes:
    hz = section.f0_hz * harmonic
    loss = tilt_loss(section.first_tilt, hz) * tilt_loss(section.second_tilt, hz)
    if section.source.kind == SourceKind.CALM:
        return glottal_power(section.glottis, harmonic, ripple) / loss
    return flat_power(section.f0_hz, rate) / loss


@kernel
def voiced_power(section: State, rate: float) -> Lanes:
    formants, f0_hz, is_open = section.formants, section.f0_hz, section.tract == TractKind.NONE
    weight = opening_weight(section.glottis.damping)
    mean_ripple = 1.0 + weight * weight
    summed = _OVERTONE_HARMONICS if formants.is_whistling else _HARMONICS
    if section.source.kind != SourceKind.CALM and section.source.kind != SourceKind.PULSE:
        summed = 0
    power = spread(0.0)
    # A soloist's lanes are all alike, so they can take a harmonic each.
    for first in range(1, summed + 1, WIDTH if section.solo else 1):
        harmonic = count_from(first) if section.solo else spread(first)
        ripple = mean_ripple + 2.0 * weight * cosine(section.glottis.open_quotient * harmonic)
        response = spread(1.0) if is_open else parallel_power(formants, f0_hz * harmonic)
        power += _source_power(section, harmonic, ripple, rate) * response
    if section.solo:
        power = spread(total(power))
    if is_open:
        for band in range(_OPEN_BANDS):
            hz, width = _open_band((summed + 0.5) * lane(f0_hz, 0) if summed else _OPEN_LOW_HZ, band, rate)
            power += width * _source_power(section, hz / f0_hz, mean_ripple, rate) / f0_hz
        return power
    for index in range(RESONANCES):
        place = most(formants.hz[index] / f0_hz, 1.0)
        unsummed = clip(place - summed, 0.0, 1.0) if index < FORMANTS else spread(1.0)
        power += (
            unsummed * _passed(formants, index) * _source_power(section, place, mean_ripple, rate) / f0_hz
        )
    return power


@kernel
def breath_power(section: State, rate: float) -> Lanes:
    formants, power = section.formants, spread(0.0)
    if section.tract == TractKind.NONE:
        for band in range(_OPEN_BANDS):
            hz, width = _open_band(_OPEN_LOW_HZ, band, rate)
            power += width * aspiration_density(hz)
        return power
    for index in range(RESONANCES):
        power += _passed(formants, index) * aspiration_density(formants.hz[index])
    return power + _passed_below(formants) * aspiration_density(formants.hz[0] * 0.5)
