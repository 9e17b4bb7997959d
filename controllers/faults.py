"""The one place that catches unexpected faults, so that a part can fail without ending the performance."""

import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from controllers.gestures import Notify
from userfiles.errors import InputError
from userfiles.folders import config_folder

_LARGEST_LOG_BYTES = 2**20

_log_lock = threading.Lock()


def log_path() -> Path:
    return config_folder() / "faults.log"


class FaultGuard:
    """`with guard("The pedal"):` turns a failure inside into one notice and a traceback in the log.

    An InputError is the user's to fix, so it is shown each time, and is not logged. Any thread may use it.
    """

    def __init__(self, notify: Notify) -> None:
        self._notify = notify
        self._failed: set[tuple[object, ...]] = set()

    @contextmanager
    def __call__(self, part: str, outcome: str = "The rest plays on.") -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._notify(str(error))
        except Exception as error:
            # A fault may come back with every report, but another one in the same part is news.
            frame, line = [*traceback.walk_tb(error.__traceback__)][-1]
            if (fault := (part, type(error), frame.f_code, line)) not in self._failed:
                self._failed.add(fault)
                where = f" The details are in {log_path()}." if _log(part, error) else ""
                self._notify(f"{part} failed ({type(error).__name__}: {error}). {outcome}{where}")


def _log(part: str, error: Exception) -> bool:
    """Returns whether the traceback was written. A full log becomes the one older log that is kept."""
    path, lines = log_path(), traceback.format_exception(error)
    try:
        with _log_lock:
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists() and path.stat().st_size > _LARGEST_LOG_BYTES:
                path.replace(path.with_suffix(".old.log"))
            with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
                log.writelines([f"{datetime.now():%Y-%m-%d %H:%M:%S} {part} failed.\n", *lines, "\n"])
    except OSError:
        return False
    return True
