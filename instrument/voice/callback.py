"""Defines the engine's only entry points, which are C functions. The audio callback never enters Python."""

import ctypes
import functools
import math
from typing import Any, NamedTuple

from numba import types

from instrument.voice.ensemble.state import ENSEMBLE, INPUT_FRAMES, render_tick
from instrument.voice.inbox import COUNTERS
from instrument.voice.machine.compiling import Entry, compile_entry, kernel, mark_compiled
from instrument.voice.machine.memory import TICK, State, acquire, pointer_reader, release
from instrument.voice.machine.rows import sample_at

_OUTPUT_UNDERFLOW = 4
_CURRENT_TIME = 1  # in PaStreamCallbackTimeInfo
_CLOCK_FOLLOWING = 0.02
_WILDEST = 8.0

_ensemble_at, _counters_at = pointer_reader(ENSEMBLE), pointer_reader(COUNTERS)


@kernel
def _follow_clock(state: State, current_time: float) -> None:
    """A callback can wake late but never early, so the earliest reading is the truest."""
    origin = current_time - state.delivered / state.rate
    if not current_time > 0:
        return
    if math.isnan(state.clock_origin) or origin < state.clock_origin:
        state.clock_origin = origin
    else:
        state.clock_origin += (origin - state.clock_origin) * _CLOCK_FOLLOWING


@kernel
def _interleave(bus: State, start: int, length: int, channels: int, out: Any, at: int) -> None:
    if channels == 2:  # apart, because a known stride copies several times faster
        for frame in range(length):
            out[at + 2 * frame] = sample_at(bus.left, start + frame)
            out[at + 2 * frame + 1] = sample_at(bus.right, start + frame)
        return
    for frame in range(length):
        left, right = sample_at(bus.left, start + frame), sample_at(bus.right, start + frame)
        out[at + channels * frame] = left if channels > 1 else 0.5 * (left + right)
        for channel in range(1, channels):
            out[at + channels * frame + channel] = right if channel == 1 else 0.0


@kernel
def _store_input(state: State, source: int, start: int, length: int) -> None:
    for frame in range(length):
        sample = sample_at(source, start + frame) if source else 0.0
        state.input[(state.delivered + frame) % INPUT_FRAMES] = sample if abs(sample) <= _WILDEST else 0.0


def _stream_callback(source: Any, out: Any, frames: Any, times: Any, flags: Any, address: Any) -> int:
    state = _ensemble_at(address)
    _follow_clock(state, times[_CURRENT_TIME])
    if flags & _OUTPUT_UNDERFLOW:
        state.dropouts += 1
    count, channels, done = types.int64(frames), state.channels, 0
    state.largest_block = max(state.largest_block, count)
    while done < count:
        if state.delivered == state.frame:
            render_tick(state)
        start = TICK - (state.frame - state.delivered)
        length = min(TICK - start, count - done)
        _interleave(state.out, start, length, channels, out, done * channels)
        if state.has_input:
            _store_input(state, source, done, length)
        state.delivered += length
        done += length
    return 0


def _exchange(address: Any, written: int) -> int:
    counters = _counters_at(address)
    release(counters.written, written)
    return acquire(counters.read)


class EntryPoints(NamedTuple):
    stream_address: int
    render: Any
    exchange: Any
    entries: tuple[Entry, ...]


@functools.cache
def entry_points() -> EntryPoints:
    ulong = types.uint64 if ctypes.sizeof(ctypes.c_ulong) == 8 else types.uint32
    samples, pointer = types.CPointer(types.float32), ctypes.c_void_p
    signature = types.int32(types.intp, samples, ulong, types.CPointer(types.float64), ulong, types.voidptr)
    stream = compile_entry(_stream_callback, signature)
    exchange = compile_entry(_exchange, types.int64(types.voidptr, types.int64))
    mark_compiled()
    render = ctypes.CFUNCTYPE(
        ctypes.c_int, pointer, pointer, ctypes.c_ulong, pointer, ctypes.c_ulong, pointer
    )
    # Keeps the interpreter's lock: giving it up for a few nanoseconds could mean waiting to get it back.
    quick = ctypes.PYFUNCTYPE(ctypes.c_int64, pointer, ctypes.c_int64)
    return EntryPoints(stream.address, render(stream.address), quick(exchange.address), (stream, exchange))
