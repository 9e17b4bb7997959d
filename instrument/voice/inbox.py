"""Carries timed changes from Python to the callback, in a lock-free ring with one writer and one reader."""

import functools
import struct
from collections.abc import Callable

import numpy as np

from instrument.voice.machine.memory import record

CAPACITY = 16_384

CHANGE = record(frame="i8", value="f8", glide_frames="f8", control="i4", part="i4")
"""A negative glide only prevents a click, so a silent part skips it."""

COUNTERS = record(written=("i8", 1), read=("i8", 1))
"""How far a ring's writer and its reader have come."""

INBOX = record(counters=COUNTERS, changes=(CHANGE, CAPACITY))

_PACK = struct.Struct("=qddii").pack_into


class Sender:
    """Writes changes into the ring. `exchange` publishes the count written, and returns the count read."""

    def __init__(self, inbox: np.ndarray, exchange: Callable[[int, int], int]) -> None:
        self._slots = memoryview(inbox["changes"][0].view(np.uint8))
        self._exchange = functools.partial(exchange, inbox["counters"].ctypes.data)
        self._written = self._read = self._latest_frame = 0
        self._overflow: dict[tuple[int, int], tuple[int, float, float]] = {}

    def send(self, frame: int, part: int, control: int, value: float, glide_frames: float) -> None:
        self._latest_frame = frame = max(frame, self._latest_frame)
        if self._overflow or self._written - self._read >= CAPACITY:
            # Nothing is reading, as when the sound card is gone. Only the newest value of each matters.
            self._overflow[part, control] = frame, value, glide_frames
        else:
            self._write(frame, part, control, value, glide_frames)

    def flush(self) -> None:
        """Lets the callback see all that was sent, at once."""
        self._read = self._exchange(self._written)
        if self._overflow and self._written - self._read + len(self._overflow) <= CAPACITY:
            for (part, control), (frame, value, glide) in sorted(
                self._overflow.items(), key=lambda x: x[1][0]
            ):
                self._write(frame, part, control, value, glide)
            self._overflow.clear()
            self._read = self._exchange(self._written)

    @property
    def overflowing(self) -> bool:
        return bool(self._overflow)

    def _write(self, frame: int, part: int, control: int, value: float, glide_frames: float) -> None:
        offset = self._written % CAPACITY * CHANGE.itemsize
        _PACK(self._slots, offset, frame, value, glide_frames, control, part)
        self._written += 1
