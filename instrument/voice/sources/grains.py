"""Makes Rodet's formant wave functions (FOF): each period starts a decaying sinusoid for each formant.

A grain opens with half a cosine, whose length sets the width of the formant's skirt. After that it only
decays, so it joins the sum of all earlier grains, and a long tail costs nothing.
In this file a lane is a formant, not a singer.
"""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import clip, cosine, count_from, exp, sine
from instrument.voice.machine.lanes import (
    WIDTH,
    Lanes,
    floor,
    lane,
    least,
    most,
    spread,
    total,
    with_lane,
)
from instrument.voice.machine.memory import LANES, TICK, State, record
from instrument.voice.machine.rows import sample_at
from instrument.voice.sources.periods import is_due, take_period
from instrument.voice.sources.tilt import DENORMAL_GUARD, tilt_loss
from instrument.voice.vowels import RESONANCES

_MOST_OPENING = 24

_GRAIN = record(real=LANES, imaginary=LANES, age="f8", attack="f8")

GRAINS = record(
    turns=LANES,
    decay=LANES,
    height=LANES,
    tail=_GRAIN,
    opening=(_GRAIN, _MOST_OPENING),
    window=(LANES, TICK // WIDTH),
    count="i8",
    attack="f8",
)


@kernel
def reset_grains(grains: State) -> None:
    grains.count = 0
    grains.tail.real = grains.tail.imaginary = spread(0.0)


@kernel
def _across(values: State) -> Lanes:
    """The first singer's value for each resonance."""
    row = spread(0.0)
    for index in range(RESONANCES):
        row = with_lane(row, index, lane(values[index], 0))
    return row


@kernel
def _attack_power(damping: Lanes, offset: Lanes) -> Lanes:
    """The squared transform of the attack. Both arguments are in half turns over its length."""
    left = exp(-math.pi * damping)
    real, imaginary = 1.0 + damping * damping - offset * offset, 2.0 * damping * offset
    ripple = 1.0 + left * left + 2.0 * left * cosine(0.5 * offset)
    return 0.25 * ripple / (real * real + imaginary * imaginary)


@kernel
def plan_grains(section: State, skirt_s: float, rate: float) -> float:
    """Returns the power that they will have after the tilt."""
    grains, formants, f0_hz = section.grains, section.formants, lane(section.f0_hz, 0)
    hz, bandwidth_hz, peak = _across(formants.hz), _across(formants.bandwidth_hz), _across(formants.peak)
    skirt_s = min(skirt_s, 0.5 * _MOST_OPENING / f0_hz)
    damping = bandwidth_hz * skirt_s
    on_peak = _attack_power(damping, spread(0.0))
    grains.attack, grains.turns, grains.decay = skirt_s * rate, hz / rate, bandwidth_hz * (math.pi / rate)
    transform = 0.5 * (1.0 + exp(-math.pi * damping)) / (1.0 + damping * damping)
    grains.height = cosine(count_from(0.0) * 0.5) * peak * bandwidth_hz * (math.pi / f0_hz) / transform

    blurred_hz, caught = _across(formants.blurred_hz), spread(0.0)
    sharpness = bandwidth_hz / blurred_hz
    for near in range(-1, 3):
        harmonic = floor(hz / f0_hz) + near
        off_hz = harmonic * f0_hz - hz
        skirt = _attack_power(damping, 2.0 * off_hz * skirt_s * sharpness) / on_peak
        shape = sharpness / (1.0 + 4.0 * off_hz * off_hz / (blurred_hz * blurred_hz))
        caught += clip(harmonic, 0.0, 1.0) * shape * skirt
    caught = most(caught, 0.03 * least(bandwidth_hz / f0_hz, 1.0))  # a skirt's null is not to be levelled
    loss = tilt_loss(section.first_tilt, hz) * tilt_loss(section.second_tilt, hz)
    return total(0.5 * peak * peak * caught / loss)


@kernel
def _begin(grains: State, age: float, height: float) -> None:
    """`age` is negative: the grain's exact start still lies ahead."""
    grain, size = grains.opening[grains.count], grains.height * height * exp(0.0 - grains.decay * age)
    grain.real, grain.imaginary = size * cosine(grains.turns * age), size * sine(grains.turns * age)
    grain.age, grain.attack = age, grains.attack
    grains.count += 1


@kernel
def _ring(grain: State, along: Lanes, across: Lanes, window: State, out: State) -> None:
    real, imaginary = grain.real, grain.imaginary
    for frame in range(TICK):
        out[frame] += imaginary * sample_at(window, frame)
        real, imaginary = along * real - across * imaginary, across * real + along * imaginary
    grain.real, grain.imaginary = real, imaginary


@kernel
def render_grains(grains: State, periods: State, f0_hz: float, rate: float, out: State) -> None:
    while is_due(periods, 0):
        time, _, height = take_period(periods, 0, rate / f0_hz)
        if height > 0 and grains.count < _MOST_OPENING:
            _begin(grains, periods.frame - time, height)
    radius, tail = exp(0.0 - grains.decay), grains.tail
    along, across = radius * cosine(grains.turns), radius * sine(grains.turns)
    for frame in range(TICK):
        out[frame], grains.window[frame // WIDTH] = spread(0.0), spread(1.0)
    tail.real += DENORMAL_GUARD
    _ring(tail, along, across, grains.window, out)
    for index in range(grains.count - 1, -1, -1):
        grain = grains.opening[index]
        for row in range(TICK // WIDTH):
            opened = clip(count_from(grain.age + row * WIDTH) / grain.attack, 0.0, 1.0)
            grains.window[row] = 0.5 - 0.5 * cosine(0.5 * opened)
        _ring(grain, along, across, grains.window, out)
        grain.age += TICK
        if grain.age >= grain.attack:
            tail.real, tail.imaginary = tail.real + grain.real, tail.imaginary + grain.imaginary
            grains.count -= 1
            last = grains.opening[grains.count]
            grain.real, grain.imaginary, grain.age, grain.attack = (
                last.real,
                last.imaginary,
                last.age,
                last.attack,
            )
    for frame in range(TICK):
        out[frame] = spread(total(out[frame]))
