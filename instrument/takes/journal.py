"""Keeps a run's last ten minutes on the disk as they are played, so that no quit or crash loses them."""

from contextlib import suppress
from pathlib import Path

from controllers.gestures import Aside, Notify
from instrument.patch.setup import Setup
from instrument.takes.entries import Entry
from instrument.takes.history import KEPT_SECONDS, History
from instrument.takes.take_file import TakeFile, dated_name, is_being_written
from userfiles.folders import config_folder
from userfiles.saving import unused

RUNS_KEPT = 5
UNFINISHED = "-unfinished"


def recent_takes() -> list[Path]:
    """The newest first."""
    with suppress(OSError):
        return sorted((config_folder() / "recent").glob("*.take"), key=lambda each: -each.stat().st_mtime)
    return []


def crashed_take() -> Path | None:
    """The journal of the last run that is over, if that run did not come to an end."""
    return next((each for each in _ended_runs()[:1] if UNFINISHED in each.name), None)


def _ended_runs() -> list[Path]:
    return [each for each in recent_takes() if not is_being_written(each)]


class Journal:
    """The running program's file in `recent`. It begins again every ten minutes, with the ten before."""

    def __init__(self, setup: Setup, history: History, notify: Notify) -> None:
        self._setup, self._history = setup, history
        self._notify: Notify = lambda sentence: notify(Aside(sentence))
        self._file: TakeFile | None = None
        self._time = self._begun_at = 0.0

    def begin(self) -> None:
        self._begun_at = self._time
        path = unused(config_folder() / "recent" / dated_name(UNFINISHED))
        new = TakeFile(path, self._setup, self._history.segments(), self._notify)
        new.sync()
        if not new.is_writable:
            new.discard()
            return
        if self._file:
            self._file.discard()
        self._file = new

    def add(self, time: float, entry: Entry) -> None:
        self._time = time
        if self._file and self._file.is_writable:
            self._file.add(entry)
            if time > self._begun_at + KEPT_SECONDS:
                self.begin()

    def flush(self) -> None:
        if self._file:
            self._file.flush()

    def close(self) -> None:
        if not self._file:
            return
        is_whole, path = self._file.close(), self._file.path
        with suppress(OSError):
            path = path.rename(unused(path.with_name(path.name.replace(UNFINISHED, ""))))
        if is_whole:  # a run that the disk had no room for must not push out a good one
            _delete_old_runs(path)
            self._notify(f"The last ten minutes are in {path}.")


def _delete_old_runs(newest: Path) -> None:
    with suppress(OSError):
        others = [each for each in _ended_runs() if each != newest]
        others.sort(key=lambda each: each.stat().st_size == 0)  # an empty file is the first to go
        for path in others[RUNS_KEPT - 1 :]:
            with suppress(OSError):
                path.unlink()
