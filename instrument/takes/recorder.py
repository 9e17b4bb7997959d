"""Writes takes on a thread of its own. A gesture costs the performance one append."""

import math
import threading
from collections import deque
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Self

from controllers.faults import FaultGuard
from controllers.gestures import Notify, Report
from instrument.patch.patch import MappedPatch
from instrument.patch.setup import Setup
from instrument.takes.entries import Entry, Event
from instrument.takes.history import History, Segment
from instrument.takes.journal import Journal
from instrument.takes.limit import TakeLimit
from instrument.takes.take_file import TakeFile

REPEAT_SECONDS = 1.0
"""Requests that come closer together than this make one take."""
_WRITE_SECONDS = 0.04


class Recorder:
    """Records a performance as takes. Any thread may call it, and leaving it writes all that it was told."""

    def __init__(
        self,
        patch: MappedPatch,
        setup: Setup,
        notify: Notify,
        on_kept: Callable[[Path], object] = lambda _: None,
    ) -> None:
        """`on_kept` is given each take that the player has asked for, once it is whole."""
        self._setup, self._notify, self._on_kept = setup, notify, on_kept
        self._guard, self._limit = FaultGuard(notify), TakeLimit(notify)
        self._history = History(patch)
        self._journal = Journal(setup, self._history, notify)
        self._jobs: deque[Callable[[], object]] = deque()
        self._now = 0.0  # the performance's time, which runs on here when no event tells it
        self._file: TakeFile | None = None
        self._stopped_at = math.inf  # a stopped take stays open for a moment, in case it is started again
        self._since_stop: list[Entry] = []
        self._last_keep: tuple[float, Path | None] = -math.inf, None
        self._keep_threads: list[threading.Thread] = []
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._run, name="takes", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._closing.set()
        self._thread.join()
        for thread in self._keep_threads:
            thread.join()

    @property
    def is_recording(self) -> bool:
        file = self._file
        return file is not None and file.is_writable and self._stopped_at == math.inf

    def on_event(self, time: float, event: Event) -> None:
        self._jobs.append(partial(self._add, time, dict(event) if isinstance(event, dict) else event))

    def begin_passage(self, start: float, onsets: list[int], cues: Report | None = None) -> None:
        """Marks a time at which a take can begin. See `History.begin_segment`."""
        self._jobs.append(partial(self._history.begin_segment, start, onsets, cues))

    def begin_journal(self) -> None:
        """Called once something has been sung, so that an idle run pushes no other out."""
        self._jobs.append(self._journal.begin)

    def start(self, path: Path | None = None) -> None:
        """From the start of the phrase being sung."""
        self._jobs.append(partial(self._start, path))

    def stop(self) -> None:
        self._jobs.append(self._stop)

    def toggle(self, path: Path | None = None) -> None:
        self._jobs.append(lambda: self._stop() if self.is_recording else self._start(path))

    def keep(self, path: Path | None = None) -> None:
        """Writes the last ten minutes."""
        self._jobs.append(partial(self._keep, path))

    def _run(self) -> None:
        is_last = False
        while not is_last:
            is_last = self._closing.wait(_WRITE_SECONDS)
            self._now += _WRITE_SECONDS
            self._do(*(self._jobs.popleft() for _ in range(len(self._jobs))), self._flush)
        self._do(self._end_recording, self._journal.close)

    def _do(self, *jobs: Callable[[], object]) -> None:
        for job in jobs:
            with self._guard("Recording"):
                job()

    def _flush(self) -> None:
        self._journal.flush()
        if self._file:
            self._file.flush()
            if not self._file.is_writable or self._now > self._stopped_at + REPEAT_SECONDS:
                self._end_recording()

    def _add(self, time: float, event: Event) -> None:
        self._now = max(self._now, time)
        entry = self._history.add(time, event)
        self._journal.add(time, entry)
        if self._stopped_at < math.inf:
            self._since_stop.append(entry)
        elif self._file:
            self._file.add(entry)

    def _start(self, path: Path | None) -> None:
        if self.is_recording:
            return
        file = self._file
        if file and file.is_writable and not path and self._now <= self._stopped_at + REPEAT_SECONDS:
            for entry in self._since_stop:
                file.add(entry)
            self._stopped_at, self._since_stop = math.inf, []
            return
        self._end_recording()
        if self._limit.allows_take(self._now):
            self._file = TakeFile(path, self._setup, self._history.segments()[-1:], self._notify)
            if self._file.is_writable:
                self._notify(f"Recording {self._file.path}.")

    def _stop(self) -> None:
        if self.is_recording:
            self._stopped_at = self._now

    def _end_recording(self) -> None:
        file, self._file = self._file, None
        self._stopped_at, self._since_stop = math.inf, []
        if file:
            self._finish(file, "Recorded")

    def _keep(self, path: Path | None) -> None:
        (last_time, last_path), self._last_keep = self._last_keep, (self._now, path)
        is_repeat = path == last_path and self._now <= last_time + REPEAT_SECONDS
        if not is_repeat and self._limit.allows_take(self._now):
            # On another thread, so that a take being recorded does not fall behind.
            thread = threading.Thread(target=self._write_kept, args=(path, self._history.segments()))
            self._keep_threads = [*filter(threading.Thread.is_alive, self._keep_threads), thread]
            thread.start()

    def _write_kept(self, path: Path | None, segments: list[Segment]) -> None:
        with self._guard("Keeping the last ten minutes"):
            self._finish(TakeFile(path, self._setup, segments, self._notify), "Kept")

    def _finish(self, file: TakeFile, verb: str) -> None:
        if file.close():
            self._notify(f"{verb} {file.path}.")
            self._on_kept(file.path)
