"""Notices when files are saved, however the editor does it."""

import math
import threading
import time
from collections.abc import Callable, Iterable
from pathlib import Path

from userfiles.errors import InputError
from userfiles.files import LARGEST_FILE
from userfiles.stamps import stamp_of
from userfiles.text import read_bytes

_POLL_SECONDS = 0.08
_COARSEST_CLOCK_SECONDS = 2.1  # of a FAT disk


class Watcher:
    """Opens a file only once its times have moved and settled: on Windows an open file cannot be saved over.

    It then compares contents, because editors also touch, rename and relink.
    """

    def __init__(self, on_saved: Callable[[], object]) -> None:
        self._on_saved = on_saved
        self._files: dict[Path, _File] = {}
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._run, name="watcher", daemon=True)
        self._thread.start()

    def watch(self, paths: Iterable[Path]) -> None:
        self._files = {path: self._files.get(path) or _File(path) for path in paths}

    def close(self) -> None:
        self._closing.set()
        self._thread.join()

    def _run(self) -> None:
        while not self._closing.wait(_POLL_SECONDS):
            files = list(self._files.values())
            # Lists, so that each file is asked.
            if all([each.is_still() for each in files]) and any([each.is_new() for each in files]):  # noqa: C419
                self._on_saved()


class _File:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._stamp = self._read_stamp = stamp_of(path)
        self._contents = _contents_of(path)
        self._look_again_at = self._next_look()

    def is_still(self) -> bool:
        before, self._stamp = self._stamp, stamp_of(self._path)
        return self._stamp == before

    def is_new(self) -> bool:
        """A file that is missing, empty or locked is in the middle of being saved."""
        has_moved = self._stamp != self._read_stamp
        is_due = has_moved or time.monotonic() > self._look_again_at
        if not is_due or (contents := _contents_of(self._path)) is None:
            return False
        self._look_again_at = self._next_look() if has_moved else math.inf
        before, self._contents, self._read_stamp = self._contents, contents, self._stamp
        return bool(contents) and contents != before

    def _next_look(self) -> float:
        """Where times are kept in whole seconds, a second save may leave them as they were."""
        is_coarse = self._stamp and self._stamp[0] % 10**9 == 0
        return time.monotonic() + _COARSEST_CLOCK_SECONDS if is_coarse else math.inf


def _contents_of(path: Path) -> bytes | None:
    try:
        return read_bytes(path, LARGEST_FILE)
    except InputError:
        return None
