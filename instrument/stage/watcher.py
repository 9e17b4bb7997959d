"""Notices when files are saved, however the editor does it."""

import threading
from collections.abc import Callable, Iterable
from pathlib import Path

from userfiles.errors import InputError
from userfiles.files import LARGEST_FILE
from userfiles.text import read_bytes

_POLL_SECONDS = 0.08


class Watcher:
    """Compares contents, because editors rename, replace and relink, and some disks keep coarse times."""

    def __init__(self, on_saved: Callable[[], object]) -> None:
        self._on_saved = on_saved
        self._known: dict[Path, bytes | None] = {}
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._run, name="watcher", daemon=True)
        self._thread.start()

    def watch(self, paths: Iterable[Path]) -> None:
        self._known = {path: self._known[path] if path in self._known else _contents(path) for path in paths}

    def close(self) -> None:
        self._closing.set()
        self._thread.join()

    def _run(self) -> None:
        before = None
        while not self._closing.wait(_POLL_SECONDS):
            known = self._known
            now = {path: _contents(path) for path in known}
            # A file that is missing, empty or still growing is in the middle of being saved.
            if now == before and any(data and data != known[path] for path, data in now.items()):
                self._known = now
                self._on_saved()
            before = now


def _contents(path: Path) -> bytes | None:
    try:
        return read_bytes(path, LARGEST_FILE)
    except InputError:
        return None
