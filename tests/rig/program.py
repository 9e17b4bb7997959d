"""Runs `handsong` as a player would: in a process of its own."""

import os
import signal
import subprocess
import sys

import pytest

from tests.rig.processes import check_running, start, stop, wait_until

COMMAND = [sys.executable, "-c", "from instrument.cli.main import main; main()"]
COMPILING_SECONDS = 240  # the first run compiles the voice


def environment(*servers):
    """This process's environment, with the test's servers in place of the user's screen."""
    screen = {"DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER"}
    env = {name: value for name, value in os.environ.items() if name not in screen}
    if sys.platform != "linux":  # there the screen does not go with DISPLAY
        env["SDL_VIDEODRIVER"] = "dummy"
    for server in servers:
        env |= server.env
    return env


def run_handsong(*arguments, servers=(), cwd=None):
    """Runs to the end, and returns the CompletedProcess."""
    command, env = [*COMMAND, *map(str, arguments)], environment(*servers)
    return subprocess.run(
        command, env=env, cwd=cwd, capture_output=True, text=True, timeout=COMPILING_SECONDS
    )


class Handsong:
    """Runs for as long as a `with`, and keeps its output in `folder`."""

    def __init__(self, folder, *arguments, servers=()):
        self._log = folder / "handsong.log"
        self.process = start([*COMMAND, *map(str, arguments)], self._log, env=environment(*servers))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        stop(self.process)

    @property
    def output(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def wait_until(self, condition, what):
        """Fails at once, with the program's output, if it ends first."""
        return wait_until(
            lambda: check_running(self.process, self._log) or condition(), what, COMPILING_SECONDS
        )

    def interrupt(self):
        """Presses Ctrl-C, and returns the exit status."""
        if sys.platform == "win32":
            pytest.skip("Windows cannot send Ctrl-C to one process alone")
        self.process.send_signal(signal.SIGINT)
        return self.process.wait(20)
