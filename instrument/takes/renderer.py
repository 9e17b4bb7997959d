"""Makes a sound file of each take that is kept, in a process that gives way to live play."""

import os
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path
from threading import Lock
from typing import Self

from controllers.faults import FaultGuard
from controllers.gestures import Notify
from userfiles.saving import delete_drafts, unused

MOST_WAITING = 10
_LOWEST_PRIORITY = 19
_WAKE_SECONDS = 0.1  # on Windows no signal handler runs during a wait
_FIX = "Make one with `handsong render`."


class TakeRenderer:
    """Renders takes one at a time. Leaving its context waits for them, until `cancel` is called."""

    def __init__(self, notify: Notify) -> None:
        self._notify, self._guard = notify, FaultGuard(notify)
        self._worker = ThreadPoolExecutor(1, "take renderer")
        self._lock = Lock()
        self._jobs: dict[Future[None], Path] = {}
        self._process: subprocess.Popen[bytes] | None = None
        self._is_cancelled = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        with self._worker:
            if (jobs := self._unfinished()) and not self._is_cancelled:
                names = ", ".join(take.name for take in jobs.values())
                self._notify(f"Waiting for the sound of {names}. Ctrl-C skips this, and keeps the take.")
            while wait(jobs, _WAKE_SECONDS).not_done:
                pass

    def add(self, take: Path) -> None:
        with self._lock:
            self._jobs = self._unfinished()
            if len(self._jobs) < MOST_WAITING:
                self._jobs[self._worker.submit(self._run, take.absolute())] = take
                return
        self._notify(f"{take.name} is kept, but has no sound file: {MOST_WAITING} are waiting. {_FIX}")

    def cancel(self) -> None:
        """Ends the render, and skips those that wait. It takes no lock, so a signal handler may call it."""
        self._is_cancelled = True
        if process := self._process:
            with suppress(OSError):
                process.kill()

    def _unfinished(self) -> dict[Future[None], Path]:
        return {job: take for job, take in self._jobs.copy().items() if not job.done()}

    def _run(self, take: Path) -> None:
        with self._guard("Rendering a take"):
            sound = unused(take.with_suffix(".wav"))
            if fault := self._render(take, sound):
                delete_drafts(sound)
                self._notify(f"{take.name} is kept, but has no sound file: {fault}")
            else:
                self._notify(f"Its sound is in {sound}.")

    def _render(self, take: Path, sound: Path) -> str | None:
        """Returns why it failed, if it did."""
        stopped = f"the render was stopped. {_FIX}"
        if self._is_cancelled:
            return stopped
        try:
            # In a session of its own, so that neither Ctrl-C nor a terminal that closes ends it.
            self._process = process = subprocess.Popen(
                [sys.executable, "-P", "-m", "handsong", "render", str(take), "-o", str(sound)],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "IDLE_PRIORITY_CLASS", 0)
                | getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            return f"{error}."
        if self._is_cancelled:  # while the process was starting
            process.kill()
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, process.pid, _LOWEST_PRIORITY)
        said = process.communicate()[1].decode(errors="replace").strip().splitlines()
        if not process.returncode:
            return None
        return said[-1].removeprefix("handsong: ") if said and not self._is_cancelled else stopped
