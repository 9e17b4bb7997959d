"""Applies the causal half of CALM: first-order low-passes, each set by its loss at 3 kHz."""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import Lanes, Running, spread
from instrument.voice.machine.memory import LANES, PLAN_TICKS, State, record

TILT_HZ = 3_000.0
DENORMAL_GUARD = 1e-12  # far below hearing, and far above the numbers that processors handle slowly

TILT = record(out=LANES, share=LANES, step=LANES, excess="f8")


@kernel
def aim_tilt(tilt: State, loss_db: float, rate: float, at_once: bool) -> None:
    """The paper's printed formula takes the root of a negative number; this one gives the loss exactly."""
    tilt.excess = math.exp(loss_db * (math.log(10.0) / 10.0)) - 1.0
    nu = 1.0 + (1.0 - math.cos(math.tau * TILT_HZ / rate)) / max(tilt.excess, 1e-12)
    share = 1.0 - 1.0 / (nu + math.sqrt(nu * nu - 1.0))
    if at_once:
        tilt.share, tilt.out = spread(share), spread(0.0)
    tilt.step = (share - tilt.share) * (1.0 / PLAN_TICKS)


@kernel
def tilt_loss(tilt: State, hz: Lanes) -> Lanes:
    """The factor by which power falls."""
    return 1.0 + hz * hz * (tilt.excess / TILT_HZ**2)


@kernel
def begin_tilt(tilt: State) -> Running:
    """The pole moves once a tick: the output is the filter's own state, so a step leaves no edge in it."""
    tilt.share += tilt.step
    return tilt.out, tilt.share


@kernel
def next_tilt(running: Running, sample: Lanes) -> Running:
    """Its output is the first of the pair."""
    out, share = running
    return out * (1.0 - share) + (sample * share + DENORMAL_GUARD), share
