"""Compiles the engine on a thread of its own, so that the program can show its progress."""

import math
import threading
import time
from collections.abc import Callable

from instrument.voice.machine.compiling import KERNELS

_STACK_BYTES = 16 * 2**20  # numba and LLVM recurse deeply, and a thread's own stack may be small
_SHOW_SECONDS = 0.05
_KERNELS_SHARE = 0.7  # of the time. LLVM takes the rest, and tells nothing of its progress


class _Cancelled(BaseException):
    """Not an Exception, which numba and `compile_entry` would take for a fault and try again."""


def compile_voice(show: Callable[[float], None]) -> None:
    """Calls `show` with the share that is done. If that raises, compiling stops at the next kernel."""
    is_cancelled, faults = threading.Event(), list[BaseException]()

    def work() -> None:
        try:
            _compile_until(is_cancelled)
        except BaseException as fault:
            faults.append(fault)

    worker, usual = threading.Thread(target=work, name="compiling"), threading.stack_size(_STACK_BYTES)
    worker.start()
    threading.stack_size(usual)
    began, kernels_took = time.monotonic(), 0.0
    try:
        while worker.is_alive():
            elapsed = max(time.monotonic() - began, _SHOW_SECONDS)
            share = _KERNELS_SHARE * sum(bool(each.overloads) for each in KERNELS) / max(len(KERNELS), 1)
            if share < 0.99 * _KERNELS_SHARE:
                kernels_took = elapsed
            else:
                share += (1 - share) * (1 - math.exp(-4 * (elapsed - kernels_took) / elapsed))
            show(share)
            worker.join(_SHOW_SECONDS)
    finally:
        is_cancelled.set()
        worker.join()
    if faults:
        raise faults[0]


def _compile_until(is_cancelled: threading.Event) -> None:
    from numba.core import event

    from instrument.voice.callback import entry_points

    class Watch(event.Listener):
        def on_start(self, _event: object) -> None:
            if is_cancelled.is_set():
                raise _Cancelled

        def on_end(self, _event: object) -> None:
            pass

    with event.install_listener("numba:compile", Watch()):
        entry_points()
