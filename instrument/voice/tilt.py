"""The causal half of CALM: first-order low-passes, each set by its loss at 3 kHz."""

import math

from instrument.voice.compiling import kernel
from instrument.voice.lanes import Lanes, spread
from instrument.voice.memory import LANES, PLAN_FRAMES, TICK, State, record

TILT_HZ = 3_000.0
DENORMAL_GUARD = 1e-12  # far below hearing, and far above the numbers that processors handle slowly

TILT = record(out=LANES, pole="f4", pole_step="f4", excess="f8")


@kernel
def aim_tilt(tilt: State, loss_db: float, rate: float, at_once: bool) -> None:
    """The paper's printed formula takes the root of a negative number; this one gives the loss exactly."""
    tilt.excess = math.exp(loss_db * (math.log(10.0) / 10.0)) - 1.0
    nu = 1.0 + (1.0 - math.cos(math.tau * TILT_HZ / rate)) / max(tilt.excess, 1e-12)
    pole = 1.0 / (nu + math.sqrt(nu * nu - 1.0))
    if at_once:
        tilt.pole, tilt.out = pole, spread(0.0)
    tilt.pole_step = (pole - tilt.pole) / PLAN_FRAMES


@kernel
def tilt_loss(tilt: State, hz: Lanes) -> Lanes:
    """The factor by which power falls."""
    return 1.0 + hz * hz * (tilt.excess / TILT_HZ**2)


@kernel
def render_tilts(first: State, second: State, signal: State) -> None:
    first_out, first_pole, second_out, second_pole = first.out, first.pole, second.out, second.pole
    for frame in range(TICK):
        first_pole += first.pole_step
        second_pole += second.pole_step
        first_out = (signal[frame] + DENORMAL_GUARD) * (1.0 - spread(first_pole)) + first_out * first_pole
        second_out = first_out * (1.0 - spread(second_pole)) + second_out * second_pole
        signal[frame] = second_out
    first.out, first.pole, second.out, second.pole = first_out, first_pole, second_out, second_pole
