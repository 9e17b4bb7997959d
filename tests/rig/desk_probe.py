"""A window and its devices, in a process of its own: Xlib ends any process whose server goes."""

import json
import sys
from pathlib import Path

import pygame

from controllers import screen
from controllers.keyboard.settings import KeyboardDevice
from controllers.tablet.readers import find_pens
from controllers.tablet.settings import TabletDevice
from tests.rig.devices import opened
from tests.rig.processes import check_running, start, stop, stopped_on_error, wait_until
from tests.rig.program import environment

SIZE = (800, 500)
CHECKOUT = Path(__file__).parents[2]


class DeskProbe:
    """Runs inside a `with`, and keeps what the devices say."""

    def __init__(self, folder, x_server):
        self._log, self._x_server = folder / "desk.log", x_server

    def __enter__(self):
        self.process = start(
            [sys.executable, "-m", __name__], self._log, env=environment(self._x_server), cwd=CHECKOUT
        )
        with stopped_on_error(self.process):
            self.wait_until(lambda: self.said("pens"), "the desk")
            self.window = self.wait_until(self._x_server.window, "the window")
        return self

    def __exit__(self, *_):
        stop(self.process)

    def said(self, kind):
        lines = self._log.read_text().split("\n")[:-1]
        return [json.loads(line.removeprefix(kind)) for line in lines if line.startswith(f"{kind} ")]

    def states(self):
        """The latest value of every gesture, after each report."""
        latest = {}
        return [latest := latest | report for report in self.said("report")]

    def wait_until(self, condition, what):
        return wait_until(lambda: check_running(self.process, self._log) or condition(), what, 10)

    def wait_for(self, **inputs):
        """The tablet's gestures, once these have the given values."""

        def matching():
            state = {name.removeprefix("tablet."): value for name, value in [{}, *self.states()][-1].items()}
            return inputs.items() <= state.items() and state

        return self.wait_until(matching, inputs)


def say(kind, value):
    sys.stdout.write(f"{kind} {json.dumps(value)}\n")
    sys.stdout.flush()


def main():
    screen.start()
    screen.open_window("pygame window", SIZE)
    devices = {"tablet": TabletDevice(), "keys": KeyboardDevice()}
    desk = opened(devices, lambda report: say("report", report), lambda notice: say("notice", notice))
    say("pens", find_pens())
    while (event := pygame.event.wait()).type != pygame.QUIT:
        desk.handle(event)
    desk.close_window_devices()


if __name__ == "__main__":
    main()
