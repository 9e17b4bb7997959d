"""A meter for each dimension of the voice. Those that gestures move come first, and are warm."""

from collections.abc import Hashable

import pygame

from instrument.stage.window import palette
from instrument.stage.window.overlays.sliders import position
from instrument.stage.window.panel import Card
from instrument.stage.window.scene import Scene

USUAL = ("volume", "effort", "tension", "breathiness", "hoarseness", "vibrato")
SHOWN_ELSEWHERE = ("pitch", "vowel", "openness", "frontness", "rounding")
ROWS = 6
_LAMP_UNITS = 12


class Meters(Card):
    """Shows the voice's main dimensions as rows of lamps, which nobody takes for sliders."""

    name, heading = "meters", "voice"

    _rows: dict[str, tuple[float, pygame.Rect]]

    def still_key(self, scene: Scene) -> Hashable:
        return scene.view.played

    def paint_still(self, scene: Scene) -> None:
        super().paint_still(scene)
        self._rows = self._arrange(scene)
        corner = self.plot.right, self.area.top + 11 * self.unit
        self.canvas.text("edit …", 13, palette.COOL, topright=corner)
        for name, (left, bar) in self._rows.items():
            text = self.canvas.shortened(name.replace("_", " "), 15, bar.left - left)
            colour = palette.BRIGHT if name in scene.view.played else palette.MUTED
            self.canvas.text(text, 15, colour, midleft=(left, bar.centery))
            self._paint_lamps(bar, palette.FAINT, 0, 1)

    def paint_slow(self, scene: Scene) -> None:
        for name, (_, bar) in self._rows.items():
            # A dimension that runs both ways, such as bend, grows from its zero.
            start, end = sorted(position(name, value) for value in (0, scene.scope.values[name]))
            colour = palette.VOICE if name in scene.view.played else palette.OCTAVE
            self._paint_lamps(bar, colour, start, end)

    def _paint_lamps(self, bar: pygame.Rect, colour: palette.Colour, start: float, end: float) -> None:
        step = round(_LAMP_UNITS * self.unit)
        count, width = bar.width // step, step - max(2, round(3 * self.unit))
        for index in range(round(start * count), round(end * count)):
            self.canvas.surface.fill(colour, (bar.left + index * step, bar.top, width, bar.height))
        self.canvas.touch(bar)

    def _arrange(self, scene: Scene) -> dict[str, tuple[float, pygame.Rect]]:
        """Each dimension's left edge and bar."""
        wanted = dict.fromkeys((*scene.view.played, *USUAL))
        names = [name for name in wanted if name not in SHOWN_ELSEWHERE and name in scene.scope.values]
        columns = 1 if len(names) <= ROWS else 2
        gap, indent = 12 * self.unit, self.canvas.text_width("breathiness", 15) + 12 * self.unit
        width, rows = (self.plot.width + gap) / columns, {}
        for index, name in enumerate(names[: ROWS * columns]):
            left = self.plot.left + index // ROWS * width
            bar = pygame.Rect(left + indent, 0, width - gap - indent, 12 * self.unit)
            bar.centery = round(self.plot.top + (index % ROWS + 0.5) * self.plot.height / ROWS)
            rows[name] = left, bar
        return rows
