"""Keeps the output under full scale, and leaves anything quieter untouched."""

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import mix
from instrument.voice.machine.lanes import Lanes, greatest, least, magnitude, most, spread
from instrument.voice.machine.memory import TICK, State, record
from instrument.voice.mix.bus import ROWS, progress

CEILING = 0.98
_RECOVERY_S = 0.15

LIMITER = record(reduction="f8")


@kernel
def _height(bus: State, row: int) -> Lanes:
    return most(most(magnitude(bus.left[row]), magnitude(bus.right[row])), CEILING)


@kernel
def render_limiter(limiter: State, rate: float, bus: State) -> None:
    peak = spread(0.0)
    for row in range(ROWS):
        peak = most(peak, _height(bus, row))
    needed = 1.0 - CEILING / greatest(peak)
    if needed < 1e-6 and limiter.reduction == 0.0:
        return
    recovered = limiter.reduction - (limiter.reduction + 0.01) * TICK / (rate * _RECOVERY_S)
    target = max(recovered, needed if needed >= 1e-6 else 0.0)
    for row in range(ROWS):
        # The tick is its only look-ahead, so a peak early in it is caught by the second term.
        gain = least(1.0 - mix(limiter.reduction, target, progress(row)), CEILING / _height(bus, row))
        bus.left[row] *= gain
        bus.right[row] *= gain
    limiter.reduction = target
