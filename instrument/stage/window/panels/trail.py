"""The pen: a fading trail as wide as its pressure, and a ring while it hovers."""

import math
from bisect import bisect_left
from itertools import chain

import numpy as np

from instrument.stage.recent_gestures import TRAIL_SECONDS
from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.layout import Layout
from instrument.stage.window.panel import Panel
from instrument.stage.window.ribbon import Ribbon
from instrument.stage.window.scene import Scene

MOST_POINTS = 160


class TrailPanel(Panel):
    """The whole trail fades slowly, so only what the pen has added since is painted in every frame."""

    can_hide = False

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self._ribbon = Ribbon(canvas)
        self._painted_until = -math.inf

    def paint_slow(self, scene: Scene) -> None:
        if not scene.trail or scene.scrolls:
            return
        reports = scene.trail[:: -math.ceil(len(scene.trail) / MOST_POINTS)][::-1]
        self._painted_until, *place = reports[-1]
        still_there = scene.time, *place  # a pen that is held still sends nothing
        times, x, y, pressure = np.fromiter(chain(*reports, still_there), float).reshape(-1, 4).T
        width, height = self.canvas.rect.size
        self._ribbon.paint(x * width, (1 - y) * height, pressure, (scene.time - times) / TRAIL_SECONDS)

    def paint(self, scene: Scene) -> None:
        if not scene.trail or scene.scrolls:
            return
        width, height = self.canvas.rect.size
        first = bisect_left(scene.trail, self._painted_until, key=lambda report: report[0])
        fresh = scene.trail[min(first, len(scene.trail) - 1) :]
        points = [(x * width, (1 - y) * height, pressure) for _, x, y, pressure in fresh]
        self._ribbon.paint_fresh(points)
        tip, pressure, age = points[-1][:2], points[-1][2], scene.time - fresh[-1][0]
        if pressure > 0:
            self.canvas.circle(palette.BRIGHT, tip, (3 + 8 * pressure) * self.unit)
        elif age < TRAIL_SECONDS:
            colour = palette.mix(palette.COOL, palette.FAINT, max(0, age / TRAIL_SECONDS))
            self.canvas.circle(colour, tip, 16 * self.unit, 2 * self.canvas.hairline)
