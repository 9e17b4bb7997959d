"""Computes elementary functions of lanes, to about one part in a million."""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import (
    WIDTH,
    Lanes,
    floor,
    least,
    magnitude,
    most,
    spread,
    whole_power_of_two,
    with_lane,
)

_LN2 = math.log(2)
_OCTAVES_PER_DB = math.log2(10) / 20


@kernel
def clip(x: Lanes, low: Lanes, high: Lanes) -> Lanes:
    return least(most(x, low), high)


@kernel
def mix(start: Lanes, end: Lanes, share: Lanes) -> Lanes:
    return start + (end - start) * share


@kernel
def count_from(first: float) -> Lanes:
    values = spread(0.0)
    for index in range(WIDTH):
        values = with_lane(values, index, index)
    return values + first


@kernel
def exp2(x: Lanes) -> Lanes:
    x = clip(x, -100.0, 100.0)
    whole = floor(x + 0.5)
    y = (x - whole) * _LN2
    series = 1.0 + y * (1.0 + y * (1 / 2 + y * (1 / 6 + y * (1 / 24 + y * (1 / 120 + y * (1 / 720))))))
    return series * whole_power_of_two(whole)


@kernel
def exp(x: Lanes) -> Lanes:
    return exp2(x * (1 / _LN2))


@kernel
def from_db(db: Lanes) -> Lanes:
    return exp2(db * _OCTAVES_PER_DB)


@kernel
def sine(turns: Lanes) -> Lanes:
    near = turns - floor(turns + 0.5)
    x = most(least(near, 0.5 - near), -0.5 - near) * math.tau
    y = x * x
    return x * (1.0 + y * (-1 / 6 + y * (1 / 120 + y * (-1 / 5040 + y * (1 / 362_880 - y * 2.4e-8)))))


@kernel
def cosine(turns: Lanes) -> Lanes:
    return sine(0.25 - magnitude(turns - floor(turns + 0.5)))
