"""The pen: a fading trail as wide as its pressure, and a ring while it hovers."""

import math
from itertools import chain

import numpy as np

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.layout import Layout
from instrument.stage.window.panel import Panel
from instrument.stage.window.ribbon import Ribbon
from instrument.stage.window.stage import Stage

SECONDS = 3.0
MOST_POINTS = 160


class Trail(Panel):
    can_hide = False

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self._ribbon = Ribbon(canvas)

    def paint(self, stage: Stage) -> None:
        if not stage.trail:
            return
        reports = list(stage.trail)
        reports = reports[:: -math.ceil(len(reports) / MOST_POINTS)][::-1]
        # A pen that is held still sends nothing, but it is still there.
        reports.append((stage.time, *reports[-1][1:]))
        times, x, y, pressure = np.fromiter(chain.from_iterable(reports), float).reshape(-1, 4).T
        x, y = x * self.canvas.rect.width, (1 - y) * self.canvas.rect.height
        age = (stage.time - times) / SECONDS
        self._ribbon.paint(x, y, pressure, age)
        tip = x[-1], y[-1]
        if pressure[-1] > 0:
            self.canvas.circle(palette.BRIGHT, tip, (3 + 8 * pressure[-1]) * self.unit)
        elif age[-2] < 1:
            colour = palette.mix(palette.COOL, palette.FAINT, max(0, age[-2]))
            self.canvas.circle(colour, tip, 16 * self.unit, 2 * self.canvas.hairline)
