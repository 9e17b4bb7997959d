"""What the window costs in live play at 1920 by 1080: python -m benchmarks.window [SECONDS]

It plays a pen that never rests, 200 reports a second, on Xvfb and JACK's dummy driver: by turns with no
window and with one. The X server's own work is not counted.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from controllers import screen
from instrument.cli.play import make_app
from instrument.patch.setup import LiveOptions, Setup
from instrument.stage.window.painter import Painter
from tests.instrument.stage.window.made_up import pen
from tests.rig.jack_server import JackServer
from tests.rig.processes import stop

SCREEN = "2400x1350x24"  # the window takes four fifths of it
WARMING_S = 3  # until the trail has its full length
REPORTS_A_SECOND = 200
ROUNDS = 3


def play(seconds, with_window):
    """Frames a second, and the shares of a core that painting and the whole program take."""
    frames, readings, paint = [(0.0, 0.0)], [], Painter.paint

    def counted(painter, scene):
        frames.append((len(frames), time.thread_time()))
        return paint(painter, scene)

    def strokes():
        for index in range(round((WARMING_S + seconds) * REPORTS_A_SECOND)):
            moment = index / REPORTS_A_SECOND
            if moment >= WARMING_S:
                readings.append((time.perf_counter(), *frames[-1], time.process_time()))
            axes = map(float, pen(moment))
            yield moment, dict(zip(("tablet.x", "tablet.y", "tablet.pressure"), axes, strict=True))

    Painter.paint = counted
    with make_app("tablet", Setup(), LiveOptions()) as app:
        assert app.has_sound
        if with_window:
            assert app.open_window() and screen.window_size() == (1920, 1080)
        app.run(WARMING_S + seconds, replay=strokes())
    Painter.paint = paint
    elapsed, *spent = np.subtract(readings[-1], readings[0])
    return np.array(spent) / elapsed


def main(seconds):
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", SCREEN], stdout=subprocess.PIPE)
    try:
        with tempfile.TemporaryDirectory() as folder, JackServer(Path(folder)) as jack:
            os.environ.update(jack.env, DISPLAY=f":{int(server.stdout.readline())}", SDL_VIDEODRIVER="x11")
            rounds = [(play(seconds, False)[-1], *play(seconds, True)) for _ in range(ROUNDS)]
    finally:
        stop(server)
    without, rate, painting, whole = np.transpose(rounds)
    print(f"{np.median(rate):.1f} frames a second. Of a core:")
    for what, shares in {
        "the window": whole - without,
        "its painting": painting,
        "the whole program": whole,
    }.items():
        print(f"{what:18} {np.median(shares):.0%} ({shares.min():.0%} to {shares.max():.0%})")


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 10)
