"""Cutting a sound into overlapping frames, a batch at a time, so that a long one needs little memory."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Series = NDArray[np.float64]

STEP_S = 0.005
_BATCH = 256


def frames(sound: NDArray[Any], rate: int, seconds: float) -> Iterator[NDArray[np.float32]]:
    """Rows of `seconds` each, centred on the steps and free of any offset."""
    size = max(round(seconds * rate), 3)
    count = int(len(sound) / rate / STEP_S) + 1
    for first in range(0, count, _BATCH):
        starts = np.rint(np.arange(first, min(first + _BATCH, count)) * STEP_S * rate).astype(int) - size // 2
        low, high = starts[0], starts[-1] + size
        piece = np.asarray(sound[max(low, 0) : high], np.float32)
        piece = np.pad(piece, (max(-low, 0), max(high - len(sound), 0)), mode="mean")
        rows = np.lib.stride_tricks.sliding_window_view(piece, size)[starts - low]
        yield rows - rows.mean(axis=1, keepdims=True)


def runs(flags: NDArray[np.bool_]) -> list[slice]:
    """Each stretch in which the flags are true."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return [slice(start, stop) for start, stop in zip(edges[::2], edges[1::2], strict=True)]
