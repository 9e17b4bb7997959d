"""What a panel is. To add one, write a file in panels/ and list its class in painter.PANELS."""

from collections.abc import Hashable

import pygame

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.layout import Layout
from instrument.stage.window.scene import Scene


class Panel:
    """Made anew whenever the window's size or layout changes."""

    can_hide = True

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        self.canvas, self.layout, self.unit = canvas, layout, canvas.unit

    def still_key(self, scene: Scene) -> Hashable:
        """All that `paint_still` takes from the scene. The backdrop is painted again when it changes."""
        return None

    def paint_still(self, scene: Scene) -> None:
        """Paint what seldom changes. It is kept as the backdrop."""

    def paint_slow(self, scene: Scene) -> None:
        """Paint what is costly and can wait. It is kept for a few frames, over every panel's still."""

    def paint(self, scene: Scene) -> None:
        """Paint what moves. It is wiped before the next frame."""


class Card(Panel):
    """A panel in the row along the bottom, under the name that it has in layout.CARDS."""

    name: str
    heading: str

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self.area = layout.cards[self.name]
        self.plot = self.area.inflate(-32 * self.unit, -54 * self.unit).move(0, 13 * self.unit)

    def paint_still(self, scene: Scene) -> None:
        self.canvas.veil(palette.CARD, self.area, 0.86)
        pygame.draw.rect(self.canvas.surface, palette.FAINT, self.area, self.canvas.hairline)
        corner = self.plot.left, self.area.top + 11 * self.unit
        self.canvas.text(self.heading.upper(), 13, palette.MUTED, topleft=corner)
