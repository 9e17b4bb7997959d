"""A pen for the X server: the client's side of the protocol of Xorg's inputtest driver."""

import socket
import struct
import time

VERSION, SYNC, MOTION, PROXIMITY, BUTTON = range(5)
POSITION_STEPS, PRESSURE_STEPS = 65536, 1000
WHOLE_SCREEN = (0, 0, 1, 1)
TIP = 1


def pack_axes(values):
    mask = sum(1 << axis for axis in values)
    return struct.pack("=IQ4x64d512x", 0, mask, *(values.get(axis, 0) for axis in range(64)))


class Pen:
    """Positions are shares of the screen, from its top left corner."""

    def __init__(self, name, path):
        self.name, self.path = name, path
        self._touching = self._near = False

    def __enter__(self):
        self._socket = socket.socket(socket.AF_UNIX)
        self._socket.settimeout(20)
        return self

    def __exit__(self, *_):
        self._socket.close()

    def connect(self):
        return self._socket.connect_ex(str(self.path)) == 0

    def greet(self):
        self._send(VERSION, struct.pack("=HH", 1, 1))
        self._socket.recv(12)

    def _send(self, kind, body=b""):
        self._socket.sendall(struct.pack("=II", 8 + len(body), kind) + body)

    def sync(self):
        """Returns once the server has dealt with everything sent."""
        self._send(SYNC)
        self._socket.recv(8)

    def button(self, number, pressed):
        self._send(BUTTON, struct.pack("=iiI4x", 1, number, pressed) + pack_axes({}))

    def move(self, x, y, pressure=0.0, touch=None):
        """The tip is down whenever there is pressure, unless `touch` says otherwise."""
        touch = pressure > 0 if touch is None else touch
        x, y = (min(round(share * POSITION_STEPS), POSITION_STEPS - 1) for share in (x, y))
        axes = pack_axes({0: x, 1: y, 4: pressure * PRESSURE_STEPS})
        if not self._near:
            self._near = True
            self._send(PROXIMITY, struct.pack("=I4x", 1) + axes)
        self._send(MOTION, struct.pack("=I4x", 1) + axes)
        if touch != self._touching:
            self._touching = touch
            self.button(TIP, touch)

    def replay(self, samples, area=WHOLE_SCREEN, clock=time.monotonic, speed=1.0):
        """Plays a recording over `area` of the screen. Returns when, by `clock`, each sample was sent."""
        left, top, width, height = area
        began, sent = time.monotonic(), []
        for sample in samples:
            time.sleep(max(0, began + (sample.time - samples[0].time) / speed - time.monotonic()))
            sent.append(clock())
            if sample.x == sample.y == 0:  # a Wacom leaving range says this, wherever the window is
                self.move(0, 0)
            else:
                self.move(left + sample.x * width, top + sample.y * height, sample.pressure, sample.touch)
        self.sync()
        return sent
