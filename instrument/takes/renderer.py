"""Makes a sound file of each take that is kept, in a process that gives way to live play."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Self

from controllers.gestures import Notify
from userfiles.saving import unused

_LOWEST_PRIORITY = 19


class TakeRenderer:
    """A context manager, which finishes its work on leaving."""

    def __init__(self, notify: Notify) -> None:
        self._notify = notify
        self._worker = ThreadPoolExecutor(1, "press")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._worker.shutdown()

    def add(self, take: Path) -> None:
        self._worker.submit(self._render, take.absolute())

    def _render(self, take: Path) -> None:
        sound = unused(take.with_suffix(".wav"))
        command = [sys.executable, "-P", "-m", "handsong", "render", str(take), "-o", str(sound)]
        try:
            # In a group of its own, so that Ctrl-C ends the play and not this.
            process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0)
                | getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            self._notify(f"{take.name} is kept, but has no sound file: {error}.")
            return
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, process.pid, _LOWEST_PRIORITY)
        said = process.communicate()[1].decode(errors="replace").strip().splitlines() or ["it was stopped."]
        if process.returncode:
            self._notify(f"{take.name} is kept, but has no sound file: {said[-1].removeprefix('handsong: ')}")
        else:
            self._notify(f"Its sound is in {sound}.")
