"""Makes a band-limited impulse at any fraction of a sample, from a table of a Kaiser-windowed sinc."""

import numpy as np

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanemath import mix
from instrument.voice.machine.lanes import WIDTH, Lanes
from instrument.voice.machine.rows import lanes_at

TAPS = 16
HALF = TAPS // 2
_PHASES = 256
_BETA = 9.0
_CUTOFF = 0.8  # of Nyquist


def _table() -> np.ndarray:
    offsets = np.arange(TAPS) - (HALF - 1) - np.arange(_PHASES + 1)[:, None] / _PHASES
    taps = np.sinc(_CUTOFF * offsets) * np.i0(_BETA * np.sqrt(1 - (offsets / HALF) ** 2))
    return taps / taps.sum(axis=1, keepdims=True)


_STRIDE = TAPS + WIDTH  # a row of lanes may reach into the zeros on either side of the taps
_TABLE = np.pad(np.pad(_table(), ((0, 0), (0, WIDTH))).ravel(), (WIDTH, 0)).astype(np.float32)


@kernel
def first_tap(time: float) -> int:
    return int(time) - (HALF - 1)


@kernel
def impulse_row(time: float, row: int) -> Lanes:
    """One row of frames, of an impulse at this time. The row must hold at least one of its taps."""
    position = (time - int(time)) * _PHASES
    at = WIDTH + int(position) * _STRIDE + row * WIDTH - first_tap(time)
    return mix(lanes_at(_TABLE, at), lanes_at(_TABLE, at + _STRIDE), position - int(position))
