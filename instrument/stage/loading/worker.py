"""A thread for slow jobs, so that no key or gesture waits for them."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from controllers.faults import FaultGuard


class Worker:
    """Runs jobs in the order that they came. A failure becomes a notice, and the instrument plays on."""

    def __init__(self, part: str, guard: FaultGuard) -> None:
        self._part, self._guard, self._thread = part, guard, ThreadPoolExecutor(1, part)

    def run(self, job: Callable[[], object]) -> None:
        with suppress(RuntimeError):  # it is closing
            self._thread.submit(self._guard(self._part)(job))

    def close(self) -> None:
        """Waits for the jobs that are left."""
        self._thread.shutdown()
