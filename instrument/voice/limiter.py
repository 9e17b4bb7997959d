"""Keeps the output under full scale, and leaves anything quieter untouched."""

from instrument.voice.compiling import kernel
from instrument.voice.memory import TICK, State, record

CEILING = 0.98
_RECOVERY_S = 0.15

LIMITER = record(reduction="f8")


@kernel
def render_limiter(limiter: State, rate: float, frames: State) -> None:
    peak = 0.0
    for frame in range(TICK):
        peak = max(peak, abs(frames[frame, 0]), abs(frames[frame, 1]))
    if peak <= CEILING and limiter.reduction == 0.0:
        return
    recovered = limiter.reduction - (limiter.reduction + 0.01) * TICK / (rate * _RECOVERY_S)
    target = max(recovered, 1.0 - CEILING / max(peak, CEILING))
    step = (target - limiter.reduction) / TICK
    for frame in range(TICK):
        # The tick is its only look-ahead, so a peak early in it is caught by the last term.
        height = max(abs(frames[frame, 0]), abs(frames[frame, 1]), CEILING)
        gain = min(1.0 - limiter.reduction - step * (frame + 1), CEILING / height)
        frames[frame, 0] *= gain
        frames[frame, 1] *= gain
    limiter.reduction = target
