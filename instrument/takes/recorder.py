"""Writes takes on a thread of its own. A gesture costs the performance one append."""

import threading
from collections import deque
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Self

from controllers.gestures import Notify, Report, failure
from instrument.patch.patch import MappedPatch
from instrument.patch.setup import Setup
from instrument.takes.entries import Event
from instrument.takes.history import History, Scribe
from instrument.takes.journal import Journal
from instrument.takes.take_file import TakeFile

_WRITE_SECONDS = 0.04


class Recorder:
    """A context manager, which any thread may call. All that it was told is written on leaving."""

    def __init__(
        self,
        patch: MappedPatch,
        setup: Setup,
        notify: Notify,
        on_kept: Callable[[Path], object] = lambda _: None,
    ) -> None:
        """`on_kept` is given each take that the player has asked for, once it is whole."""
        self._setup, self._notify, self._on_kept = setup, notify, on_kept
        self._history = History(patch)
        self._journal = Journal(setup, self._history, notify)
        self._jobs: deque[Callable[[], object]] = deque()
        self._file: TakeFile | None = None
        self._keepers: list[threading.Thread] = []
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._run, name="takes", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._closing.set()
        self._thread.join()
        for keeper in self._keepers:
            keeper.join()

    @property
    def is_recording(self) -> bool:
        return self._file is not None and self._file.is_open

    def on_event(self, time: float, event: Event) -> None:
        self._jobs.append(partial(self._add, time, dict(event) if isinstance(event, dict) else event))

    def begin_passage(self, start: float, onsets: list[int], cues: Report | None = None) -> None:
        self._jobs.append(partial(self._history.begin_passage, start, onsets, cues))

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
            for _ in range(len(self._jobs)):
                try:
                    self._jobs.popleft()()
                except Exception as error:  # if this thread ended, the jobs would pile up for ever
                    self._notify(failure("Recording", error))
            self._journal.flush()
            if self._file:
                self._file.flush()
        self._stop()
        self._journal.close()

    def _add(self, time: float, event: Event) -> None:
        entry = self._history.add(time, event)
        self._journal.add(time, entry)
        if self._file:
            self._file.add(entry)

    def _start(self, path: Path | None) -> None:
        if not self.is_recording:
            self._file = TakeFile(path, Scribe(self._setup, self._history.passages()[-1:]), self._notify)
            if self._file.is_open:
                self._notify(f"Recording {self._file.path}.")

    def _stop(self) -> None:
        if self._file:
            self._finish(self._file, "Recorded")

    def _keep(self, path: Path | None) -> None:
        scribe = Scribe(self._setup, self._history.passages())
        # Apart, so that a take being recorded does not fall behind.
        keeper = threading.Thread(target=lambda: self._finish(TakeFile(path, scribe, self._notify), "Kept"))
        self._keepers = [*filter(threading.Thread.is_alive, self._keepers), keeper]
        keeper.start()

    def _finish(self, file: TakeFile, verb: str) -> None:
        if file.close():
            self._notify(f"{verb} {file.path}.")
            self._on_kept(file.path)
