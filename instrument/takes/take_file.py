"""Writes one take to a new file."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import BinaryIO

from controllers.gestures import Notify
from controllers.shortcuts import Shortcut
from instrument.patch.setup import Setup
from instrument.takes.entries import Entry, TakeEncoder, entry_of
from instrument.takes.history import Segment
from userfiles.saving import cause_and_fix, numbered

if sys.platform != "win32":
    import fcntl


def dated_name(mark: str = "") -> str:
    return f"{datetime.now():%Y-%m-%d-%H%M%S}{mark}.take"


def is_being_written(path: Path) -> bool:
    """Whether a TakeFile of any running program has it open. The system forgets that when a program dies."""
    try:
        if sys.platform == "win32":
            path.rename(path)  # Windows renames no file that is open
        else:
            with path.open("rb") as stream:
                fcntl.flock(stream, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except OSError as error:
        return isinstance(error, PermissionError if sys.platform == "win32" else BlockingIOError)
    return False


class TakeFile:
    """A take that is being written. After a failure it gives one notice and writes no more.

    So only its last line can be torn, and it still opens.
    """

    def __init__(self, path: Path | None, setup: Setup, segments: list[Segment], notify: Notify) -> None:
        self.path = path or Path(dated_name())
        self.is_writable = True
        self._encoder, self._notify = TakeEncoder(), notify
        self._stream: BinaryIO | None = None
        try:
            self._create(self.path)
        except (OSError, ValueError) as error:
            self._fail(error)
        first = segments[0]
        self._write(self._encoder.header(setup, first.patch, first.start, first.onsets))
        self.flush()
        if not self.is_writable:  # with no header it would never open
            self.discard()
            return
        for time, event in first.earlier_events:
            self.add(entry_of(time, event))
        for segment in segments:
            self._write(b"".join(map(self._encoder.line, segment.entries)))
        self.flush()

    def add(self, entry: Entry) -> None:
        if self.is_writable:
            self._write(self._encoder.line(entry))

    def flush(self) -> None:
        self._attempt(lambda stream: stream.flush())

    def sync(self) -> None:
        """Waits until the disk has it. Some disks tell only then that they are full."""
        self.flush()
        self._attempt(lambda stream: os.fsync(stream.fileno()))

    def close(self) -> bool:
        """Returns whether it was writable until now, and so is whole."""
        self.sync()
        self._attempt(lambda stream: stream.close())
        if self._stream:
            with suppress(OSError):
                self._stream.close()
        is_whole, self.is_writable, self._stream = self.is_writable, False, None
        return is_whole

    def discard(self) -> None:
        """Closes the file and deletes it."""
        is_own, self.is_writable = self._stream is not None, False
        self.close()
        if is_own:
            with suppress(OSError):
                self.path.unlink()

    def _create(self, wanted: Path) -> None:
        wanted.parent.mkdir(parents=True, exist_ok=True)
        for other in numbered(wanted):
            with suppress(FileExistsError):
                self._stream = stream = self.path.open("xb")
                break
            self.path = other
        if sys.platform != "win32":
            with suppress(OSError):  # some network disks have no locks
                fcntl.flock(stream, fcntl.LOCK_EX)
        if self.path != wanted:
            self._notify(f"{wanted} exists already, and is left as it is.")

    def _write(self, lines: bytes) -> None:
        self._attempt(lambda stream: stream.write(lines))

    def _attempt(self, action: Callable[[BinaryIO], object]) -> None:
        if self._stream and self.is_writable:
            try:
                action(self._stream)
            except OSError as error:
                self._fail(error)

    def _fail(self, error: Exception) -> None:
        self.is_writable = False
        self._notify(
            f"Cannot write {self.path}: {cause_and_fix(error)}. "
            f"Play goes on, and {Shortcut.KEEP} still keeps the last ten minutes."
        )
