"""What a panel is. To add one, write a file in panels/ and list its class in painter.PANELS."""

from collections.abc import Hashable

import pygame

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas, strips
from instrument.stage.window.layout import Layout
from instrument.stage.window.scene import Scene


class Panel:
    """Made anew whenever the window's size or layout changes."""

    can_hide = True

    @classmethod
    def fits(cls, layout: Layout) -> bool:
        return True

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

    @classmethod
    def fits(cls, layout: Layout) -> bool:
        return cls.name in layout.cards

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self.area = layout.cards[self.name]
        self.plot = self.area.inflate(-32 * self.unit, -54 * self.unit).move(0, 13 * self.unit)

    def paint_still(self, scene: Scene) -> None:
        self.canvas.veil(palette.CARD, self.area, 0.86)
        pygame.draw.rect(self.canvas.surface, palette.FAINT, self.area, self.canvas.hairline)
        corner = self.plot.left, self.area.top + 11 * self.unit
        self.canvas.text(self.heading.upper(), 13, palette.MUTED, topleft=corner)


class CachedPanel(Panel):
    """A board over all else. It is drawn when what it shows changes, and only copied in other frames."""

    can_hide = False

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self._drawn: tuple[object, pygame.Surface, pygame.Rect] | None = None

    def shown(self, scene: Scene) -> object:
        """All that `draw` takes from the scene, or None to hide it."""
        raise NotImplementedError

    def draw(self, scene: Scene) -> pygame.Rect:
        """Returns the area that it has covered."""
        raise NotImplementedError

    def paint(self, scene: Scene) -> None:
        canvas, shown = self.canvas, self.shown(scene)
        if shown is None:
            self._drawn = None
        elif self._drawn and self._drawn[0] == shown:
            _, picture, area = self._drawn
            for strip in strips(area):
                canvas.touch(canvas.surface.blit(picture, strip, strip.move(-area.left, -area.top)))
        else:
            area = self.draw(scene).clip(canvas.rect)
            self._drawn = shown, canvas.surface.subsurface(area).copy(), area
