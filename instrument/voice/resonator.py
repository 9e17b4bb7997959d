"""Computes a resonance as a decaying rotation (the coupled form).

Its pole moves in a straight line inside the unit circle, so it is stable and quiet however fast it is
retuned. The real part of its state is a band-pass, and the imaginary part a resonant low-pass.
"""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import cosine, exp, sine
from instrument.voice.machine.lanes import Lanes, spread
from instrument.voice.machine.memory import LANES, PLAN_FRAMES, State, record

GLIDE = record(start=LANES, step=LANES)
"""A coefficient that moves from one plan to the next."""

RESONATOR = record(real=LANES, imaginary=LANES, cosine=GLIDE, sine=GLIDE, gain=GLIDE)


@kernel
def aim_glide(glide: State, target: Lanes, at_once: bool) -> None:
    glide.start = target if at_once else glide.start + glide.step * PLAN_FRAMES
    glide.step = (target - glide.start) * (1.0 / PLAN_FRAMES)


@kernel
def glide_at(glide: State, since_plan: Lanes) -> Lanes:
    return glide.start + glide.step * since_plan


@kernel
def aim_resonator(
    resonator: State, hz: Lanes, bandwidth_hz: Lanes, peak: Lanes, rate: float, at_once: bool
) -> None:
    radius = exp(bandwidth_hz * (-math.pi / rate))
    aim_glide(resonator.cosine, radius * cosine(hz / rate), at_once)
    aim_glide(resonator.sine, radius * sine(hz / rate), at_once)
    aim_glide(resonator.gain, peak * bandwidth_hz * (math.tau / rate), at_once)
    if at_once:
        resonator.real = resonator.imaginary = spread(0.0)


@kernel
def rotate(
    resonator: State, real: Lanes, imaginary: Lanes, sample: Lanes, since_plan: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """One frame: the band-pass output, and the new state."""
    along, across = glide_at(resonator.cosine, since_plan), glide_at(resonator.sine, since_plan)
    drive = sample * glide_at(resonator.gain, since_plan)
    turned = along * real + (drive - across * imaginary)
    # Half of the impulse response's first sample, or its step would leave a floor under the high frequencies.
    return turned - 0.5 * drive, turned, across * real + along * imaginary


@kernel
def ring_resonator(resonator: State, sample: Lanes, since_plan: Lanes) -> Lanes:
    band, resonator.real, resonator.imaginary = rotate(
        resonator, resonator.real, resonator.imaginary, sample, since_plan
    )
    return band
