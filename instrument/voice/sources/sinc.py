"""A band-limited impulse at any fraction of a sample: a Kaiser-windowed sinc, interpolated from a table."""

import numpy as np

from instrument.voice.machine.compiling import kernel

TAPS = 16
HALF = TAPS // 2
_PHASES = 256
_BETA = 9.0
_CUTOFF = 0.8  # of Nyquist


def _table() -> np.ndarray:
    offsets = np.arange(TAPS) - (HALF - 1) - np.arange(_PHASES + 1)[:, None] / _PHASES
    taps = np.sinc(_CUTOFF * offsets) * np.i0(_BETA * np.sqrt(1 - (offsets / HALF) ** 2))
    return taps / taps.sum(axis=1, keepdims=True)


_TABLE = _table()


@kernel
def impulse_tap(fraction: float, tap: int) -> float:
    """For an impulse at time n + fraction, the value of sample n - (HALF - 1) + tap."""
    position = fraction * _PHASES
    phase = int(position)
    return _TABLE[phase, tap] + (_TABLE[phase + 1, tap] - _TABLE[phase, tap]) * (position - phase)
