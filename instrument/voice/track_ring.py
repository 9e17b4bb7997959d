"""Carries a backing track to the callback, in a lock-free ring with one writer and one reader."""

import numpy as np
from numpy.typing import NDArray

from instrument.voice.callback import entry_points
from instrument.voice.machine.memory import allocate
from instrument.voice.mix.backing import TRACK

_UNKNOWN_END = 2**62


class TrackRing:
    """Writes a backing track into its ring. Frames are counted from the start of the track."""

    def __init__(self, samples: NDArray[np.int16], rate: int, start: int, written: int) -> None:
        """`samples` is its memory, as stereo frames. Those from `start` to `written` are in place already."""
        self.rate, self.written = rate, written
        self._samples = np.ascontiguousarray(samples, np.int16)
        self._memory = allocate(TRACK)
        self._track = track = self._memory[0]
        track["samples"], track["capacity"] = self._samples.ctypes.data, len(samples)
        track["end"], track["counters"]["read"], track["counters"]["written"] = _UNKNOWN_END, start, written
        self.address: int = self._memory.ctypes.data
        self._counters, self._exchange = self._memory["counters"].ctypes.data, entry_points().exchange

    def prepare(self, engine_rate: int, level: float) -> None:
        self._track["step"], self._track["level"] = self.rate / engine_rate, level / 2**15

    def room(self) -> int:
        """How many frames can be written now."""
        return int(self._exchange(self._counters, self.written)) + len(self._samples) - self.written

    def write(self, frames: NDArray[np.int16]) -> None:
        """There must be room for them."""
        self._samples[np.arange(self.written, self.written + len(frames)) % len(self._samples)] = frames
        self.written += len(frames)
        self._exchange(self._counters, self.written)

    def finish(self) -> None:
        """The track ends with what has been written."""
        self._track["end"] = self.written
