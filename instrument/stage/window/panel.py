"""What a panel is. To add one, write a file in panels/ and list its class in painter.PANELS."""

from collections.abc import Hashable

import pygame

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.layout import Layout
from instrument.stage.window.stage import Stage


class Panel:
    """Made anew whenever the window's size or layout changes."""

    can_hide = True

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        self.canvas, self.layout, self.unit = canvas, layout, canvas.unit

    def still_key(self, stage: Stage) -> Hashable:
        """All that `paint_still` takes from the stage. The backdrop is painted again when it changes."""
        return None

    def paint_still(self, stage: Stage) -> None:
        """Paint what seldom changes. It is kept as the backdrop."""

    def paint(self, stage: Stage) -> None:
        """Paint what moves. It is wiped before the next frame."""


class Card(Panel):
    """A panel in the row along the bottom, under the name that it has in layout.CARDS."""

    name: str
    heading: str

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self.area = layout.cards[self.name]
        self.plot = self.area.inflate(-32 * self.unit, -54 * self.unit).move(0, 13 * self.unit)

    def paint_still(self, stage: Stage) -> None:
        self.canvas.veil(palette.CARD, self.area, 0.86)
        pygame.draw.rect(self.canvas.surface, palette.FAINT, self.area, self.canvas.hairline)
        corner = self.plot.left, self.area.top + 11 * self.unit
        self.canvas.text(self.heading.upper(), 13, palette.MUTED, topleft=corner)


class SignalCard(Card):
    """A card whose picture is costly, and so is kept in the backdrop for a few frames."""

    SECONDS_KEPT = 0.04

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self.signal_area = self.plot.inflate(8, 8).clip(canvas.rect)
        self._blank = pygame.Surface(self.signal_area.size, depth=32)
        self._painted_at: float | None = None

    def paint_still(self, stage: Stage) -> None:
        super().paint_still(stage)
        self._painted_at = None

    def renew(self, stage: Stage) -> bool:
        """Paint a new picture if one is due, and say so. The surface must hold nothing but the backdrop."""
        if self._painted_at is None:
            self._blank.blit(self.canvas.surface, (0, 0), self.signal_area)
        elif 0 < stage.time - self._painted_at < self.SECONDS_KEPT:
            return False
        self._painted_at = stage.time
        self.canvas.touch(self.canvas.surface.blit(self._blank, self.signal_area))
        self.paint_signal(stage)
        return True

    def paint_signal(self, stage: Stage) -> None:
        """Paint within `plot`."""
