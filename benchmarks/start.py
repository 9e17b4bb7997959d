"""How long Handsong takes to start: python -m benchmarks.start [ROUNDS]

Each is timed by the clock on the wall, from launch. Sound is heard at the port of JACK's dummy driver.
The very first start is timed beside the same with numba's usual compiler.
"""

import os
import sys
import tempfile
import time
from pathlib import Path
from unittest import mock

import numpy as np

from tests.rig import program as launching
from tests.rig.jack_server import JackServer
from tests.rig.program import Handsong, run_handsong
from tests.rig.x_server import XServer

# A module that is None cannot be imported, so the short cuts fall away.
USUAL_COMPILER = "import sys; sys.modules['instrument.voice.machine.pipeline'] = None; "


def until_exit(*arguments):
    start = time.perf_counter()
    result = run_handsong(*arguments)
    assert result.returncode == 0, result.stderr
    return time.perf_counter() - start


def until_sound(folder, jack, screen):
    with jack.recorder() as recorder:
        start = time.perf_counter()
        with Handsong(folder, "play", "--set", "drone=0.8", servers=(jack, screen)) as program:
            program.wait_until(recorder.players, "its ports")
            recorder.listen()
            program.wait_until(lambda: recorder.sound().any(), "the first sound")
            heard = time.perf_counter() - start
            program.wait_until(lambda: "Ready" in program.output, "the window")
            return heard, time.perf_counter() - start


def first_start(folder, jack, screen, preamble=""):
    command = [*launching.COMMAND[:-1], preamble + launching.COMMAND[-1]]
    with (
        mock.patch.dict(os.environ, NUMBA_CACHE_DIR=tempfile.mkdtemp(dir=folder)),
        mock.patch.object(launching, "COMMAND", command),
    ):
        start = time.perf_counter()
        with Handsong(folder, "play", servers=(jack, screen)) as program:
            program.wait_until(screen.window, "the window")
            opened = time.perf_counter() - start
            program.wait_until(lambda: "Ready" in program.output, "the voice")
            return opened, time.perf_counter() - start


def main(rounds):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "second.csv").write_text("time,pitch\n0,A3\n1,C4\n")
        render = "render", str(folder / "second.csv"), "-o", str(folder / "second.wav")
        until_exit(*render)  # compiles, if need be
        with JackServer(folder) as jack, XServer(folder) as screen:
            times = [
                (
                    until_exit("--help"),
                    until_exit(*render),
                    *until_sound(folder, jack, screen),
                    *first_start(folder, jack, screen),
                    first_start(folder, jack, screen, USUAL_COMPILER)[1],
                )
                for _ in range(rounds)
            ]
    names = "--help", "A one-second render", "play: first sound", "play: ready, with its window"
    names += "First start: the window", "First start: ready", "The same, by numba's usual way"
    for what, column in zip(names, np.transpose(times), strict=True):
        print(f"{what:32}{np.median(column):.2f} s ({column.min():.2f} to {column.max():.2f})")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5)
