"""Changes the sample rate of a sound that comes in blocks, with no seams between them."""

import functools
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import chain

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

_ZERO_CROSSINGS, _KAISER_BETA = 16, 8.0  # on each side of the filter's middle; about 80 dB of rejection
_LARGEST_TERM = 10_000
_MOST_PRODUCTS = 2**19  # at a time, which bounds the memory whatever the rates are


def rate_ratio(old_rate: int, new_rate: int) -> Fraction:
    return max(Fraction(new_rate, old_rate).limit_denominator(_LARGEST_TERM), Fraction(1, _LARGEST_TERM))


def resample(blocks: Iterable[NDArray[np.float32]], ratio: Fraction) -> Iterator[NDArray[np.float32]]:
    """Blocks are stereo frames. Each frame becomes `ratio` frames, and the sound is not delayed."""
    if ratio == 1:
        yield from blocks
        return
    up, down = ratio.as_integer_ratio()
    filters = _filters(up, down)
    taps = filters.shape[1]
    silence, most = np.zeros((taps // 2, 2), np.float32), max(_MOST_PRODUCTS // taps, 1)
    held, dropped, made = silence[1:].T, 0, 0
    for block in chain(blocks, [silence]):
        held = np.ascontiguousarray(np.concatenate([held, block.T], axis=1))
        ready = -(-(dropped + held.shape[1] - taps + 1) * up // down)
        while made < ready:
            starts, phases = np.divmod(np.arange(made, min(made + most, ready)) * down, up)
            windows = sliding_window_view(held, taps, axis=1)[:, starts - dropped]
            yield np.einsum("cft,ft->fc", windows, filters[phases])
            made += len(starts)
        spent = made * down // up - dropped
        held, dropped = held[:, spent:], dropped + spent


@functools.lru_cache(maxsize=4)
def _filters(up: int, down: int) -> NDArray[np.float32]:
    """A windowed sinc for each of the `up` places at which a new frame can fall between two old ones."""
    cutoff = min(up / down, 1.0)
    reach = int(np.ceil(_ZERO_CROSSINGS / cutoff))
    distances = np.arange(1 - reach, reach + 1) - np.arange(up)[:, None] / up
    filters = np.sinc(cutoff * distances) * np.i0(_KAISER_BETA * np.sqrt(1 - (distances / reach) ** 2))
    return (filters / filters.sum(axis=1, keepdims=True)).astype(np.float32)
