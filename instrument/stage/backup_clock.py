"""Keeps the mapping's clock going while the main thread is held up, as by a hand on the title bar."""

import threading
import time
from collections.abc import Callable
from typing import Self

_WATCH_SECONDS, _STEP_SECONDS = 0.02, 0.001


class BackupClock:
    """A context manager. Inside it a thread calls `step`, whenever `postpone` has not been called lately."""

    def __init__(self, step: Callable[[], None]) -> None:
        self._step, self._postponed_at = step, time.monotonic()
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._run, name="backup clock", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._closing.set()
        self._thread.join()

    def postpone(self) -> None:
        self._postponed_at = time.monotonic()

    def _run(self) -> None:
        while not self._closing.wait(_WATCH_SECONDS):
            while time.monotonic() - self._postponed_at > _WATCH_SECONDS and not self._closing.is_set():
                self._step()
                time.sleep(_STEP_SECONDS)
