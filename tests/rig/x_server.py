"""Xorg on its dummy video driver, with a pen and an eraser on its inputtest driver."""

import os
import subprocess
import tempfile
from contextlib import ExitStack
from pathlib import Path

from tests.rig.pen import Pen
from tests.rig.processes import check_running, start, stop, wait_until

WIDTH, HEIGHT = 1600, 1000
NO_FOCUS = ("0", "1")  # X's None and PointerRoot
DRIVER_PACKAGES = {"dummy": "xserver-xorg-video-dummy", "inputtest": "xserver-xorg-core"}

CONFIG = f"""
Section "ServerFlags"
  Option "AutoAddDevices" "false"
  Option "AutoAddGPU" "false"
EndSection
Section "Device"
  Identifier "card"
  Driver "dummy"
  VideoRam 16384
EndSection
Section "Monitor"
  Identifier "monitor"
  HorizSync 10-200
  VertRefresh 10-200
  Modeline "whole" 130 {WIDTH} 1700 1800 2000 {HEIGHT} 1010 1020 1080
EndSection
Section "Screen"
  Identifier "screen"
  Device "card"
  Monitor "monitor"
  DefaultDepth 24
  SubSection "Display"
    Depth 24
    Modes "whole"
    Virtual {WIDTH} {HEIGHT}
  EndSubSection
EndSection
Section "ServerLayout"
  Identifier "layout"
  Screen "screen"
  InputDevice "Test stylus"
  InputDevice "Test eraser"
EndSection
"""

PEN_CONFIG = """
Section "InputDevice"
  Identifier "{name}"
  Driver "inputtest"
  Option "SocketPath" "{socket}"
  Option "DeviceType" "PointerAbsoluteProximity"
  Option "PointerHasPressure" "true"
EndSection
"""


def missing_x_driver():
    """The Debian package of a driver that is not installed, or None."""
    for driver, package in DRIVER_PACKAGES.items():
        if not any(Path("/usr").glob(f"lib*/xorg/modules/*/{driver}_drv.so")):
            return package
    return None


class XServer:
    """Runs inside a `with`. A process given `env` opens its windows here."""

    size = (WIDTH, HEIGHT)

    def __init__(self, folder):
        self._folder = folder
        self._log = folder / "xorg.out"

    def __enter__(self):
        with ExitStack() as stack:
            # A socket's path must be short, and pytest's folders are not.
            sockets = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            self.pen = stack.enter_context(Pen("Test stylus", sockets / "stylus"))
            self.eraser = stack.enter_context(Pen("Test eraser", sockets / "eraser"))
            self._start([self.pen, self.eraser], stack)
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_):
        self._stack.close()  # the server ends first: it spins once a pen's socket closes

    def _start(self, pens, stack):
        config, number = self._folder / "xorg.conf", self._folder / "display"
        config.write_text(CONFIG + "".join(PEN_CONFIG.format(name=p.name, socket=p.path) for p in pens))
        with number.open("w") as file:
            command = ["Xorg", "-config", config, "-logfile", self._folder / "xorg.log"]
            command += ["-displayfd", str(file.fileno()), "-noreset", "-nolisten", "tcp"]
            self.process = start(command, self._log, pass_fds=[file.fileno()])
        stack.callback(stop, self.process)
        for pen in pens:
            self._wait_until(pen.connect, f"the socket of {pen.name}")
        self._wait_until(lambda: number.read_text().endswith("\n"), "Xorg to start")
        for pen in pens:
            pen.greet()
        self.env = {"DISPLAY": f":{number.read_text().strip()}", "SDL_VIDEODRIVER": "x11"}

    def _wait_until(self, condition, what):
        wait_until(lambda: check_running(self.process, self._log) or condition(), what)

    def run(self, *command):
        """The output of an X client, such as xdotool or xinput."""
        words = [str(word) for word in command]
        env = os.environ | self.env
        return subprocess.run(words, env=env, check=True, capture_output=True, text=True, timeout=20).stdout

    def root(self):
        return self.run("xdotool", "search", "--maxdepth", 0, "--name", "").split()[0]

    def window(self):
        """The id of the window that has the focus, which SDL takes as it opens one; or None."""
        focus = self.run("xdotool", "getwindowfocus", "-f").strip()
        return None if focus in (*NO_FOCUS, self.root()) else focus

    def area(self, window):
        """Left, top, width and height of a window, as shares of the screen."""
        lines = self.run("xdotool", "getwindowgeometry", "--shell", window).split()
        pixels = {name: int(value) for name, value in (line.split("=") for line in lines)}
        return pixels["X"] / WIDTH, pixels["Y"] / HEIGHT, pixels["WIDTH"] / WIDTH, pixels["HEIGHT"] / HEIGHT
