"""How loud a sound is, moment by moment."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from instrument.studio.analysis.frames import Series, frames

SILENCE_DB = -120.0
_WINDOW_S = 0.04


def track_level(sound: NDArray[Any], rate: int) -> Series:
    """RMS in dB of full scale: a sine that just fits reads -3."""
    powers = []
    for rows in frames(sound, rate, _WINDOW_S):
        window = np.hanning(rows.shape[1])
        powers.append(np.einsum("ij,ij,j->i", rows, rows, window / window.sum()))
    return np.asarray(10 * np.log10(np.maximum(np.concatenate(powers), 10 ** (SILENCE_DB / 10))))
