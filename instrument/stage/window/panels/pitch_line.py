"""The sung pitch as a scrolling line, for mappings in which the surface does not play pitch."""

import math
from collections import deque
from collections.abc import Hashable

import numpy as np
from numpy.typing import NDArray

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.layout import Layout
from instrument.stage.window.notes import is_natural, label, line_colour
from instrument.stage.window.panel import Panel
from instrument.stage.window.ribbon import Ribbon
from instrument.stage.window.stage import Stage

SECONDS = 6.0
NOW = 0.8
"""Where the present lies, as a share of the width."""


class PitchLine(Panel):
    can_hide = False

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self._ribbon = Ribbon(canvas)
        self._area = layout.field.inflate(0, -48 * self.unit)
        self._sung: deque[tuple[float, float, float]] = deque(maxlen=1024)
        self._low, self._high = 48, 72

    def still_key(self, stage: Stage) -> Hashable:
        if stage.view.pitch_range:
            return None
        if stage.scope.sounding and not self._low <= stage.scope.pitch <= self._high:
            self._make_room(stage.scope.pitch)
        return self._low, self._high

    def paint_still(self, stage: Stage) -> None:
        if stage.view.pitch_range:
            return
        canvas, left = self.canvas, 72 * self.unit
        has_room = self._area.height / (self._high - self._low) > canvas.text_width("C4", 15) * 0.7
        for note in range(self._low, self._high + 1):
            y = float(self._y(np.array(note)))
            canvas.box(line_colour(note), left, y, canvas.rect.width - left, canvas.hairline)
            if note % 12 == 0 or (has_room and is_natural(note)):
                colour = palette.MUTED if note % 12 else palette.BRIGHT
                canvas.text(label(note), 15, colour, midleft=(self.layout.header.left, y))

    def paint(self, stage: Stage) -> None:
        if stage.view.pitch_range:
            return
        scope = stage.scope
        weight = 0.05 + 0.5 * scope.values["volume"] if scope.sounding else 0
        self._sung.append((stage.time, scope.pitch, weight))
        while not 0 <= stage.time - self._sung[0][0] <= SECONDS:
            self._sung.popleft()
        times, pitches, weights = np.array(self._sung).T
        age = (stage.time - times) / SECONDS
        x, y = (1 - age) * NOW * self.canvas.rect.width, self._y(pitches)
        self._ribbon.paint(x, y, weights, age)
        if scope.sounding:
            self.canvas.circle(palette.BRIGHT, (x[-1], y[-1]), 7 * self.unit)

    def _y(self, note: NDArray) -> NDArray:
        return self._area.bottom - (note - self._low) / (self._high - self._low) * self._area.height

    def _make_room(self, pitch: float) -> None:
        """Hold the whole visible line, in half octaves so that the ruling seldom moves."""
        pitches = [pitch, *(sung for _, sung, weight in self._sung if weight)]
        low, high = 6 * math.floor((min(pitches) - 1) / 6), 6 * math.ceil((max(pitches) + 1) / 6)
        self._low = low - 6 * (max(0, 24 - (high - low)) // 12)
        self._high = max(high, self._low + 24)
