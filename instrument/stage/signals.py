"""Turns the signals that would end the process into a request to stop in good order."""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

_HANG_UP = getattr(signal, "SIGHUP", None)
_SIGNALS = (signal.SIGINT, signal.SIGTERM, _HANG_UP, getattr(signal, "SIGBREAK", None))


@contextmanager
def stop_signals(stop: Callable[[bool], object]) -> Iterator[None]:
    """`stop` is told whether a person may be insisting. A closing terminal hangs up twice by itself."""

    def on_signal(number: int, _frame: object) -> None:
        if number == _HANG_UP:  # writing to a closed terminal fails, even as Python exits
            for stream in (sys.__stdout__, sys.__stderr__):
                if stream and not _is_writable(stream.fileno()):
                    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        stop(number != _HANG_UP)

    with ExitStack() as cleanup:
        for number in filter(None, _SIGNALS):
            if number != _HANG_UP or signal.getsignal(number) is not signal.SIG_IGN:  # as under nohup
                cleanup.callback(signal.signal, number, signal.signal(number, on_signal))
        yield


def _is_writable(descriptor: int) -> bool:
    try:
        os.write(descriptor, b"")
    except OSError:
        return False
    return True
