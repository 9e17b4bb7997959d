"""The playing surface: a line for each note, like strings, and a beam where the voice is."""

from collections.abc import Hashable

import numpy as np
import pygame

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.layout import Layout
from instrument.stage.window.note_names import (
    LINE_COLOURS,
    NAME_COLOURS,
    label,
    named,
    nearest,
    with_room,
    within,
)
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene
from mappings.tuning.note_lines import NoteLine


class NoteLines(Panel):
    """Draws a line on the surface for each note of the scale."""

    can_hide = False

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self._names_y = layout.field.bottom - 26 * self.unit
        self._beam = self._make_beam()

    def still_key(self, scene: Scene) -> Hashable:
        return scene.view.pitch_range, scene.view.notes

    def paint_still(self, scene: Scene) -> None:
        if (edges := _edges(scene)) is None:
            return
        canvas = self.canvas
        lines = within(scene.view.notes, *edges)
        places = [self._x(line.pitch, edges) for line in lines]
        for index, (line, x) in enumerate(zip(lines, places, strict=True)):
            if not line.weight:  # dark, as on a piano, as far as halfway to each neighbour
                near = places[max(0, index - 1) : index + 2]
                left, right = round((min(near) + x) / 2), round((max(near) + x) / 2)
                canvas.veil((0, 0, 6), pygame.Rect(left, 0, right - left, canvas.rect.height), 0.38)
        for line, x in sorted(zip(lines, places, strict=True), key=lambda each: each[0].weight):
            canvas.box(LINE_COLOURS[line.weight], x, 0, canvas.hairline, canvas.rect.height)
        self._fade_lines()
        unnamed = named(lines, scene.view)
        # Every note of a scale is named: those with no room beside the others stand a row higher.
        for y in (self._names_y, self._names_y - canvas.text_height(19))[: 1 + scene.view.has_scale]:
            row = with_room(unnamed, lambda line: self._name_x(line, edges), self._name_width)
            unnamed = [line for line in unnamed if line not in row]
            for line in row:
                canvas.text(label(line), 19, NAME_COLOURS[line.weight], center=(self._name_x(line, edges), y))
                # Among close lines, a tick shows which one the name belongs to.
                x, top = self._x(line.pitch, edges), y - 44 * self.unit
                canvas.box(NAME_COLOURS[line.weight], x, top, canvas.hairline, 28 * self.unit)

    def paint(self, scene: Scene) -> None:
        if edges := _edges(scene):
            for pitch in scene.notes:
                self._paint_note(scene, pitch, edges)

    def _paint_note(self, scene: Scene, pitch: float, edges: tuple[float, float]) -> None:
        area = self._beam.get_rect(midtop=(self._x(pitch, edges), self.layout.field.top))
        self.canvas.touch(self.canvas.surface.blit(self._beam, area, special_flags=pygame.BLEND_RGB_ADD))
        line = nearest(scene.view.notes, pitch)
        tag = pygame.Rect(0, 0, max(60 * self.unit, self._name_width(line) + 12 * self.unit), 30 * self.unit)
        tag.center = round(self._x(line.pitch, edges)), round(self._names_y)
        tag.clamp_ip(self.canvas.rect)
        self.canvas.pill(palette.VOICE, tag)
        self.canvas.text(label(line), 19, palette.CARD, center=tag.center)

    def _x(self, note: float, edges: tuple[float, float]) -> float:
        return (note - edges[0]) / (edges[1] - edges[0]) * self.canvas.rect.width

    def _name_width(self, line: NoteLine) -> float:
        # A faint line is named only where there is room to spare.
        return self.canvas.text_width(label(line), 19) + (10 if line.weight else 24) * self.unit

    def _name_x(self, line: NoteLine, edges: tuple[float, float]) -> float:
        half = self._name_width(line) / 2
        return min(max(self._x(line.pitch, edges), half), self.canvas.rect.width - half)

    def _fade_lines(self) -> None:
        """Let the lines die away under the header and the names, where they would cross text."""
        width, height = self.canvas.rect.size
        top, foot, fade = self.layout.field.top, self._names_y - 14 * self.unit, 90 * self.unit
        for y in range(0, height, 4):
            clear = min((y - top + fade / 4) / fade, (foot - y) / fade * 2)
            if clear < 1:
                opacity = min(1, 1 - clear)
                self.canvas.veil(palette.night(y / height), pygame.Rect(0, y, width, 4), opacity)

    def _make_beam(self) -> pygame.Surface:
        across = np.abs(np.arange(-round(18 * self.unit), round(18 * self.unit) + 1)) / self.unit
        glow = 0.2 * (1 - across / 18).clip(0, 1) ** 2.5 + 0.5 * np.exp(-((across / 1.3) ** 2))
        length = max(2, round(self._names_y - self.layout.field.top))
        along = np.minimum(1, np.linspace(0, 2.5, length))
        beam = pygame.Surface((len(across), length), depth=32)
        for channel, full in enumerate(palette.VOICE):
            pygame.surfarray.pixels3d(beam)[..., channel] = np.outer(glow * full, along)
        return beam


def _edges(scene: Scene) -> tuple[float, float] | None:
    edges = scene.view.pitch_range
    return edges if edges and abs(edges[1] - edges[0]) > 0.01 else None
