"""Keeps a backing track's ring full while it plays, from a thread that reads and resamples the file."""

import threading
import time
from collections.abc import Callable
from contextlib import closing

import numpy as np
from numpy.typing import NDArray

from instrument.patch.backing import Backing
from instrument.voice.track_ring import TrackRing

_RING_SECONDS = 10
_FIRST_WAIT_SECONDS = 0.02  # so that the caller, who holds up the input, need not share Python with it
_POLL_SECONDS = 0.2  # the callback cannot wake a thread


class BackingFeeder:
    """One playing of a backing track. Starting and stopping it never wait for the file."""

    def __init__(self, backing: Backing, start: int, notify: Callable[[str], None]) -> None:
        samples, rate, is_whole = backing.preloaded
        self._changed = threading.Condition()
        self._is_stopped, self._is_finished = False, is_whole
        memory = samples if is_whole else np.zeros((_RING_SECONDS * rate, 2), np.int16)
        self.ring = TrackRing(memory, rate, start, written=max(len(samples), start))
        if is_whole:
            self.ring.finish()
        else:
            memory[: len(samples)] = samples
            threading.Thread(target=self._run, args=(backing, notify), name="backing", daemon=True).start()

    def stop(self) -> None:
        """The thread ends soon after. What is in the ring stays there, for the fade-out."""
        self._is_stopped = True

    def wait(self, timeout: float) -> bool:
        """Waits until the ring is full or the thread has ended, and returns whether that came in time."""
        with self._changed:
            self._changed.notify_all()
            return self._changed.wait_for(
                lambda: self._is_finished or not (self._is_stopped or self.ring.room() >= self.ring.rate),
                timeout,
            )

    def _run(self, backing: Backing, notify: Callable[[str], None]) -> None:
        time.sleep(_FIRST_WAIT_SECONDS)
        from controllers.faults import FaultGuard  # late: `Singer` works without that package

        ring = self.ring
        with (
            FaultGuard(notify)("The backing track", "It stops there."),
            closing(backing.blocks(ring.rate, ring.written)) as blocks,
        ):
            for piece in (
                block[at : at + ring.rate] for block in blocks for at in range(0, len(block), ring.rate)
            ):
                if not self._write(piece):
                    break
        ring.finish()
        with self._changed:
            self._is_finished = True
            self._changed.notify_all()

    def _write(self, frames: NDArray[np.int16]) -> bool:
        """Waits for room for up to a second of sound. Returns False if it has been stopped."""
        with self._changed:
            while not self._is_stopped and self.ring.room() < self.ring.rate:
                self._changed.notify_all()
                self._changed.wait(_POLL_SECONDS)
            if not self._is_stopped:
                self.ring.write(frames)
            return not self._is_stopped
