"""A bar for each dimension of the voice. Those that gestures move come first, and are warm."""

from collections.abc import Hashable

import pygame

from instrument.stage.window import palette
from instrument.stage.window.overlays.sliders import position
from instrument.stage.window.panel import Card
from instrument.stage.window.scene import Scene

USUAL = ("volume", "effort", "tension", "breathiness", "hoarseness", "vibrato")
SHOWN_ELSEWHERE = ("pitch", "vowel", "openness", "frontness", "rounding")
ROWS = 6


class Meters(Card):
    """Shows a bar for each of the voice's main dimensions."""

    name, heading = "meters", "voice"

    _rows: dict[str, tuple[float, pygame.Rect]]

    def still_key(self, scene: Scene) -> Hashable:
        return scene.view.played

    def paint_still(self, scene: Scene) -> None:
        super().paint_still(scene)
        self._rows = self._arrange(scene)
        for name, (left, bar) in self._rows.items():
            text = self.canvas.shortened(name.replace("_", " "), 15, bar.left - left)
            colour = palette.BRIGHT if name in scene.view.played else palette.MUTED
            self.canvas.text(text, 15, colour, midleft=(left, bar.centery))
            self.canvas.box(palette.FAINT, bar.left, bar.top, bar.width, bar.height, bar.height / 2)

    def paint_slow(self, scene: Scene) -> None:
        for name, (_, bar) in self._rows.items():
            # A dimension that runs both ways, such as bend, grows from its zero.
            start, end = sorted(bar.width * position(name, value) for value in (0, scene.scope.values[name]))
            colour = palette.VOICE if name in scene.view.played else palette.OCTAVE
            self.canvas.box(colour, bar.left + start, bar.top, end - start, bar.height, bar.height / 2)

    def _arrange(self, scene: Scene) -> dict[str, tuple[float, pygame.Rect]]:
        """Each dimension's left edge and bar."""
        wanted = dict.fromkeys((*scene.view.played, *USUAL))
        names = [name for name in wanted if name not in SHOWN_ELSEWHERE and name in scene.scope.values]
        columns = 1 if len(names) <= ROWS else 2
        gap, indent = 12 * self.unit, self.canvas.text_width("breathiness", 15) + 12 * self.unit
        width, rows = (self.plot.width + gap) / columns, {}
        for index, name in enumerate(names[: ROWS * columns]):
            left = self.plot.left + index // ROWS * width
            bar = pygame.Rect(left + indent, 0, width - gap - indent, 7 * self.unit)
            bar.centery = round(self.plot.top + (index % ROWS + 0.5) * self.plot.height / ROWS)
            rows[name] = left, bar
        return rows
