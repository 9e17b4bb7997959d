"""Several renders at once, a core each. Most of a render is Python, so the other cores need processes.

They are started by hand, because multiprocessing would run the calling program again in each. This
process starts on the first job without waiting for them, so a small batch is no slower for it.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import dataclass, field
from typing import IO, Any

from controllers.gestures import Notify
from instrument.studio.cores import core_count
from userfiles.errors import InputError

Job = Callable[..., None]
"""Takes `progress` and `notify`, and can be pickled."""

_SHOW_SECONDS = 0.1


class _Cancelled(Exception):
    pass


@dataclass
class _Task:
    job: Job
    share: float = 0.0
    notices: list[str] = field(default_factory=list)
    outcome: Future[None] = field(default_factory=Future)


def run_all(jobs: Sequence[Job], progress: Callable[[float], None], notify: Notify) -> Iterator[int]:
    """Yields the index of each job that is done, in order. The first fault calls off those after it."""
    tasks = [_Task(job) for job in jobs]
    with _Workers(tasks) as workers:
        for index, task in enumerate(tasks):
            while wait([task.outcome], _SHOW_SECONDS).not_done:
                progress(sum(each.share for each in tasks) / len(tasks))
                _pass_on(task.notices, notify)
            _pass_on(task.notices, notify)
            if fault := task.outcome.exception():
                workers.stop()
                yield from (later for later in range(index + 1, len(tasks)) if _is_done(tasks[later]))
                raise fault
            yield index


def _is_done(task: _Task) -> bool:
    return task.outcome.done() and not task.outcome.exception()


def _pass_on(notices: list[str], notify: Notify) -> None:
    while notices:
        notify(notices.pop(0))


class _Workers:
    def __init__(self, tasks: list[_Task]) -> None:
        self._waiting, self._is_stopping = deque(tasks), False
        self._starting: list[subprocess.Popen[bytes]] = []
        others = [self._work_elsewhere] * (min(core_count(), len(tasks)) - 1)
        self._threads = [threading.Thread(target=work) for work in (self._work_here, *others)]

    def __enter__(self) -> "_Workers":
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self.stop()

    def stop(self) -> None:
        self._is_stopping = True
        self._waiting.clear()
        for process in list(self._starting):
            process.kill()
        for thread in self._threads:
            thread.join()

    def _work_here(self) -> None:
        self._work(lambda job, progress, notify: job(progress=progress, notify=notify))

    def _work_elsewhere(self) -> None:
        command = [sys.executable, "-P", "-m", __name__]
        # If it cannot start, the others do its share.
        with (
            suppress(OSError, EOFError),
            subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process,
        ):
            self._starting.append(process)
            assert process.stdout
            pickle.load(process.stdout)
            self._starting.remove(process)
            self._work(lambda *arguments: _hand_over(process, *arguments))

    def _work(self, run: Callable[[Job, Callable[[float], None], Notify], None]) -> None:
        def progress(share: float) -> None:
            if self._is_stopping:
                raise _Cancelled
            task.share = share

        while True:
            try:
                task = self._waiting.popleft()
            except IndexError:
                return
            try:
                run(task.job, progress, task.notices.append)
            except BaseException as fault:
                self._waiting.clear()
                task.outcome.set_exception(fault)
            else:
                task.outcome.set_result(None)


def _send(pipe: IO[bytes], message: Any) -> None:
    pipe.write(pickle.dumps(message))
    pipe.flush()


def _hand_over(
    process: subprocess.Popen[bytes], job: Job, progress: Callable[[float], None], notify: Notify
) -> None:
    assert process.stdin and process.stdout
    try:
        _send(process.stdin, job)
        while isinstance(message := pickle.load(process.stdout), str | float):
            notify(message) if isinstance(message, str) else progress(message)
    except (OSError, EOFError):
        raise InputError("a render was cut off, perhaps for lack of memory. Try one at a time.") from None
    if message:
        raise message


def _serve() -> None:
    """Ends with either pipe. A job that finds its pipe closed removes its draft, as on any other fault."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    out = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # what a library prints must not get into the pipe

    import instrument.studio.render  # noqa: F401
    from instrument.voice.callback import entry_points

    def tell(message: Any) -> None:
        _send(out, message)

    entry_points()
    with suppress(OSError, EOFError), out:
        tell(None)
        while job := pickle.load(sys.stdin.buffer):
            try:
                job(progress=lambda share: tell(float(share)), notify=tell)
            except Exception as fault:
                tell(fault)
            else:
                tell(None)


if __name__ == "__main__":
    _serve()
