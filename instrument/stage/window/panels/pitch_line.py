"""The sung pitch as a scrolling line, for mappings in which the surface does not play pitch."""

import math
from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas, Point
from instrument.stage.window.layout import Layout
from instrument.stage.window.note_names import LINE_COLOURS, NAME_COLOURS, label, named, with_room, within
from instrument.stage.window.panel import Panel
from instrument.stage.window.panels.tracing import paint_notes
from instrument.stage.window.ribbon import Ribbon
from instrument.stage.window.scene import Scene

SECONDS, MOST_BARS = 6.0, 64
NAMES_WIDTH = 108
NOW, GUIDED_NOW = 0.8, 0.4
"""Where the present lies, as a share of the width. A guide needs room for the notes to come."""

Pitches = TypeVar("Pitches", float, NDArray)


@dataclass
class _Bar:
    pitch: float
    start: float
    end: float
    is_held: bool = True


class PitchLine(Panel):
    """Shows the pitch that is being sung."""

    can_hide = False

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self._ribbon = Ribbon(canvas)
        self._area = layout.field.inflate(0, -48 * self.unit)
        self._sung: deque[tuple[float, float, float]] = deque(maxlen=1024)
        self._low, self._high = 48, 72
        self._bars: list[_Bar] = []

    def still_key(self, scene: Scene) -> Hashable:
        if not scene.scrolls:
            return None
        wanted = list(scene.notes)
        if guide := scene.guide:
            wanted += [
                guide.notes[index].pitch for index in guide.between(guide.time, guide.time + 2 * SECONDS)
            ]
        if not all(self._low <= pitch <= self._high for pitch in wanted):
            self._make_room(wanted)
        return self._low, self._high, scene.view.notes

    def paint_still(self, scene: Scene) -> None:
        if not scene.scrolls:
            return
        canvas, left = self.canvas, NAMES_WIDTH * self.unit
        lines, height = within(scene.view.notes, self._low, self._high), 0.9 * canvas.text_height(15)
        for line in sorted(lines, key=lambda line: line.weight):
            y = self._y(line.pitch)
            canvas.box(LINE_COLOURS[line.weight], left, y, canvas.rect.width - left, canvas.hairline)
        for line in with_room(named(lines, scene.view), lambda line: self._y(line.pitch), lambda _: height):
            corner = self.layout.header.left, self._y(line.pitch)
            canvas.text(label(line), 15, NAME_COLOURS[line.weight], midleft=corner)

    def paint(self, scene: Scene) -> None:
        if not scene.scrolls:
            return
        scope = scene.scope
        weight = 0.05 + 0.5 * scope.values["volume"] if scope.sounding else 0
        self._sung.append((scene.time, scope.pitch, weight))
        while not 0 <= scene.time - self._sung[0][0] <= SECONDS:
            self._sung.popleft()
        times, pitches, weights = np.array(self._sung).T
        age = (scene.time - times) / SECONDS
        width = self.canvas.rect.width
        now, speed = (GUIDED_NOW if scene.guide else NOW) * width, NOW * width / SECONDS
        if (guide := scene.guide) and not guide.is_over:

            def place(pitch: float, seconds: float) -> Point:
                return now + seconds * speed, self._y(pitch)

            self.canvas.box(palette.COOL, now, self._area.top, self.canvas.hairline, self._area.height)
            shown = (NAMES_WIDTH * self.unit - now) / speed, (width - now) / speed
            paint_notes(self.canvas, scene, guide, place, shown)
        x, y = now - age * SECONDS * speed, self._y(pitches)
        self._ribbon.paint(x, y, weights * (x > NAMES_WIDTH * self.unit), age)
        self._paint_chords(scene, now, speed)
        for pitch in scene.notes:
            self.canvas.circle(palette.BRIGHT, (now, self._y(pitch)), 7 * self.unit)

    def _paint_chords(self, scene: Scene, now: float, speed: float) -> None:
        """A bar for each note that is held with others. The ribbon follows only the newest."""
        bars, held = self._bars, set(map(round, scene.notes)) if len(scene.notes) > 1 else set()
        for bar in bars:
            bar.is_held &= round(bar.pitch) in held
            if bar.is_held:
                held.remove(round(bar.pitch))
                bar.end = scene.time
        bars += [_Bar(pitch, scene.time, scene.time) for pitch in scene.notes if round(pitch) in held]
        bars[:] = [bar for bar in bars[-MOST_BARS:] if 0 <= scene.time - bar.end < SECONDS]
        for bar in bars:
            left, right = (
                max(now - (scene.time - time) * speed, NAMES_WIDTH * self.unit)
                for time in (bar.start, bar.end)
            )
            colour = palette.mix(palette.VOICE, palette.DUSK, min(3 * (scene.time - bar.end) / SECONDS, 1.0))
            self.canvas.box(
                colour, left, self._y(bar.pitch) - 3 * self.unit, right - left, 6 * self.unit, 3 * self.unit
            )

    def _y(self, note: Pitches) -> Pitches:
        return self._area.bottom - (note - self._low) / (self._high - self._low) * self._area.height

    def _make_room(self, wanted: list[float]) -> None:
        """Hold the whole visible line, in half octaves so that the ruling seldom moves."""
        pitches = [*wanted, *(sung for _, sung, weight in self._sung if weight)]
        low, high = 6 * math.floor((min(pitches) - 1) / 6), 6 * math.ceil((max(pitches) + 1) / 6)
        self._low = low - 6 * (max(0, 24 - (high - low)) // 12)
        self._high = max(high, self._low + 24)
