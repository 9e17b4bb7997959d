"""Sharing work among the cores, in pieces that do not depend on how many there are."""

import os
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager

from threadpoolctl import threadpool_limits


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def all_cores() -> Iterator[Executor]:
    # BLAS would split its sums by the number of cores, and round them differently.
    with threadpool_limits(1, "blas"), ThreadPoolExecutor(core_count()) as pool:
        yield pool
