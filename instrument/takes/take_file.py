"""A take as it is being written."""

import os
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from controllers.gestures import Notify
from controllers.shortcuts import Shortcut
from instrument.takes.history import Entry, Scribe
from userfiles.saving import cause_and_fix, numbered


def dated_name(mark: str = "") -> str:
    return f"{datetime.now():%Y-%m-%d-%H%M%S}{mark}.take"


class TakeFile:
    """A new file. After a failure it gives one notice and takes no more, so only its end can be torn."""

    def __init__(self, path: Path | None, scribe: Scribe, notify: Notify) -> None:
        self.path = path or Path(dated_name())
        self._scribe, self._notify = scribe, notify
        self._stream: BinaryIO | None = None
        try:
            self._create(self.path)
        except (OSError, ValueError) as error:
            self._fail(error)
        for lines in scribe.opening():
            self._write(lines)
        self.flush()

    @property
    def is_open(self) -> bool:
        return self._stream is not None

    def add(self, entry: Entry) -> None:
        if self.is_open:
            self._write(self._scribe.line(entry))

    def _write(self, lines: bytes) -> None:
        self._attempt(lambda stream: stream.write(lines))

    def flush(self) -> None:
        self._attempt(lambda stream: stream.flush())

    def close(self) -> bool:
        """Whether it was open until now, and is whole."""
        self.flush()
        self._attempt(lambda stream: os.fsync(stream.fileno()))
        self._attempt(lambda stream: stream.close())
        is_whole, self._stream = self.is_open, None
        return is_whole

    def _create(self, wanted: Path) -> None:
        wanted.parent.mkdir(parents=True, exist_ok=True)
        for other in numbered(wanted):
            with suppress(FileExistsError):
                self._stream = self.path.open("xb")
                break
            self.path = other
        if self.path != wanted:
            self._notify(f"{wanted} exists already, and is left as it is.")

    def _attempt(self, action: Callable[[BinaryIO], object]) -> None:
        if self._stream:
            try:
                action(self._stream)
            except OSError as error:
                with suppress(OSError):
                    self._stream.close()
                self._fail(error)

    def _fail(self, error: Exception) -> None:
        self._stream = None
        self._notify(
            f"Cannot write {self.path}: {cause_and_fix(error)}. "
            f"Play goes on, and {Shortcut.KEEP} still keeps the last ten minutes."
        )
