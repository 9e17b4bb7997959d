"""How close each note of the guide's melody was, once it is over."""

from collections.abc import Hashable

import pygame

from controllers.shortcuts import Shortcut
from instrument.stage.guide import GuideView
from instrument.stage.window import palette
from instrument.stage.window.note_names import cents_colour, label, nearest, signed
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene
from mappings.tuning.tuning import IN_TUNE_CENTS

FULL_CENTS = 50
NARROWEST = 46
"""Units of width for a note's bar, name and figure. A long melody takes more rows."""
MOST_ROWS = 3


class Results(Panel):
    """Shows how close each note was, once a guide is over."""

    can_hide = False

    def still_key(self, scene: Scene) -> Hashable:
        return scene.guide.cents if scene.guide and scene.guide.is_over else None

    def paint_still(self, scene: Scene) -> None:
        if not (guide := scene.guide) or not guide.is_over:
            return
        canvas, field, unit, count = self.canvas, self.layout.field, self.unit, len(guide.cents)
        width = min(field.width - 48 * unit, max(760, 80 + 72 * count) * unit)
        rows = min(MOST_ROWS, int(count * NARROWEST * unit // max(1, width - 80 * unit)) + 1)
        card = pygame.Rect(0, 0, width, min(field.height - 60 * unit, (200 + 190 * rows) * unit))
        card.center = field.centerx, round(field.centery - 24 * unit)
        canvas.veil(palette.CARD, card, 0.94)
        pygame.draw.rect(canvas.surface, palette.LINE, card, canvas.hairline)
        summary = canvas.shortened(guide.summary, 28, card.width)
        canvas.text(summary, 28, palette.BRIGHT, midtop=(card.centerx, card.top + 16 * unit))
        hint = f"Cents over the middle half of each note; up is sharp. {Shortcut.GUIDE} starts again."
        canvas.text(hint, 17, palette.MUTED, midbottom=(card.centerx, card.bottom - 12 * unit))
        plot, columns = card.inflate(-80 * unit, -110 * unit).move(0, 10 * unit), -(-count // rows)
        for row in range(rows):
            area = pygame.Rect(plot.left, plot.top + row * plot.height / rows, plot.width, plot.height / rows)
            self._paint_row(scene, guide, area, range(row * columns, (row + 1) * columns))

    def _paint_row(self, scene: Scene, guide: GuideView, area: pygame.Rect, indices: range) -> None:
        canvas, line_height = self.canvas, 24 * self.unit
        reach, step = max(1, area.height / 2 - 1.2 * line_height), area.width / len(indices)
        zero, band = area.top + reach, reach * IN_TUNE_CENTS / FULL_CENTS
        canvas.box(
            palette.mix(palette.CARD, palette.COOL, 0.14), area.left, zero - band, area.width, 2 * band
        )
        canvas.box(palette.LINE, area.left, zero, area.width, canvas.hairline)
        for column, cents in enumerate(guide.cents[indices.start : indices.stop]):
            x, colour = area.left + (column + 0.5) * step, cents_colour(cents)
            if cents is not None:
                rise, width = reach * max(-1, min(1, cents / FULL_CENTS)), min(0.6 * step, 28 * self.unit)
                canvas.box(colour, x - width / 2, zero - max(rise, 0) - 1, max(1, width), abs(rise) + 3)
            if step >= 0.8 * NARROWEST * self.unit:
                name = label(nearest(scene.view.notes, guide.notes[indices[column]].pitch))
                y = zero + reach + 4 * self.unit
                canvas.text(canvas.shortened(name, 17, step), 17, palette.MUTED, midtop=(x, y))
                canvas.text("–" if cents is None else signed(cents), 17, colour, midtop=(x, y + line_height))
