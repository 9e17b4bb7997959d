"""Predicts how loud the voice and the breath will be after the tract, so that both can be levelled.

So every vowel and pitch is as loud as effort asks, and a harmonic that crosses a formant does not jump out.
"""

import math

from instrument.voice.aspiration import aspiration_density
from instrument.voice.compiling import kernel
from instrument.voice.glottis import glottal_power, opening_weight
from instrument.voice.lanemath import clip, cosine, count_from
from instrument.voice.lanes import WIDTH, Lanes, most, spread, total
from instrument.voice.memory import State
from instrument.voice.parallel import parallel_power
from instrument.voice.tilt import tilt_loss
from instrument.voice.vowels import FORMANTS, RESONANCES

_HARMONICS = 16  # summed one by one; above them, a formant is taken to catch its average share


@kernel
def _passed(formants: State, index: int) -> Lanes:
    """The power that a formant lets through, of a source with a power of 1 in each hertz."""
    return formants.peak[index] * formants.peak[index] * formants.bandwidth_hz[index] * (math.pi / 2.0)


@kernel
def _source_power(section: State, harmonic: Lanes, ripple: Lanes) -> Lanes:
    hz = section.f0_hz * harmonic
    loss = tilt_loss(section.first_tilt, hz) * tilt_loss(section.second_tilt, hz)
    return glottal_power(section.glottis, harmonic, ripple) / loss


@kernel
def voiced_power(section: State) -> Lanes:
    formants, f0_hz = section.formants, section.f0_hz
    weight = opening_weight(section.glottis.damping)
    mean_ripple = 1.0 + weight * weight
    power = spread(0.0)
    # A soloist's lanes are all alike, so they can take a harmonic each.
    for first in range(1, _HARMONICS + 1, WIDTH if section.solo else 1):
        harmonic = count_from(first) if section.solo else spread(first)
        ripple = mean_ripple + 2.0 * weight * cosine(section.glottis.open_quotient * harmonic)
        power += _source_power(section, harmonic, ripple) * parallel_power(formants, f0_hz * harmonic)
    if section.solo:
        power = spread(total(power))
    for index in range(RESONANCES):
        place = most(formants.hz[index] / f0_hz, 1.0)
        unsummed = clip(place - _HARMONICS, 0.0, 1.0) if index < FORMANTS else spread(1.0)
        power += unsummed * _passed(formants, index) * _source_power(section, place, mean_ripple) / f0_hz
    return power


@kernel
def breath_power(formants: State) -> Lanes:
    power = spread(0.0)
    for index in range(RESONANCES):
        power += _passed(formants, index) * aspiration_density(formants.hz[index])
    # The first formant is a low-pass, which also lets through the band below it.
    skirt = formants.peak[0] * formants.bandwidth_hz[0] / formants.hz[0]
    return power + skirt * skirt * formants.hz[0] * aspiration_density(formants.hz[0] * 0.5)
