"""Settings of the whole process, which only the command may change: a Python program keeps its own."""

import atexit
import gc
import io
import os
import sys

_USUAL_THRESHOLDS = gc.get_threshold()
_OBJECTS_BETWEEN_COLLECTIONS = 20_000


def prepare_process() -> None:
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a pipe on Windows has a code page, with no ♭ or ə
    # Imports make a great many objects and no garbage. Searching them, then and at exit, takes half a second.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def keep_pauses_short() -> None:
    """For live play, where a rare, long collection of garbage would hold up a gesture."""
    gc.freeze()
    gc.set_threshold(*_USUAL_THRESHOLDS)
