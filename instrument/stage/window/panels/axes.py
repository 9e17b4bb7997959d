"""Each axis of the surface, drawn from what is mapped to it. note_lines.py has the usual one of pitch."""

from collections.abc import Hashable

import pygame

from instrument.stage.window import palette
from instrument.stage.window.marks import Mark, marks_of, places_of
from instrument.stage.window.note_names import LINE_COLOURS, NAME_COLOURS
from instrument.stage.window.panel import Panel
from instrument.stage.window.panels.vowel_space import LANDMARKS
from instrument.stage.window.scene import Scene
from instrument.voice.vowels import VOWELS
from mappings.axes import Axis

SIZE, NAME_SIZE, VOWEL_SIZE = 17, 30, 64
CHART = {"frontness", "openness"}


class Axes(Panel):
    """Labels what each axis of the surface plays, where that is not a straight range of pitch."""

    can_hide = False

    def still_key(self, scene: Scene) -> Hashable:
        view = scene.view
        return scene.scrolls, view.x_axis, view.y_axis, view.notes, bool(scene.lyrics)

    def paint_still(self, scene: Scene) -> None:
        across, up = self._axes(scene)
        if across and up and across.values and up.values and {across.targets[0], up.targets[0]} == CHART:
            self._paint_chart(across, up)
            return
        if up:
            self._paint_up(up, marks_of(up, scene.view), is_beside_notes=bool(scene.view.pitch_range))
        if across:
            self._paint_across(across, marks_of(across, scene.view))

    def paint(self, scene: Scene) -> None:
        """A bright line where each note is."""
        (width, height), field, thickness = self.canvas.rect.size, self.layout.field, 3 * self.unit
        for axis, is_up in zip(self._axes(scene), (False, True), strict=True):
            if not (axis and axis.values and axis.targets[0] == "pitch"):
                continue
            for place in (place for note in scene.notes for place in places_of(axis, note)):
                if is_up:
                    left = self.layout.header.left + 64 * self.unit
                    self.canvas.box(
                        palette.VOICE, left, (1 - place) * height - thickness / 2, 60 * self.unit, thickness
                    )
                else:
                    self.canvas.box(
                        palette.VOICE, place * width - thickness / 2, field.top, thickness, field.height
                    )

    def _axes(self, scene: Scene) -> tuple[Axis | None, Axis | None]:
        view = scene.view
        return (None, None) if scene.scrolls else (None if view.pitch_range else view.x_axis, view.y_axis)

    def _paint_across(self, axis: Axis, marks: list[Mark]) -> None:
        canvas, field, taken = self.canvas, self.layout.field, list[pygame.Rect]()
        size = NAME_SIZE if axis.names or axis.targets[0] == "overtone" else SIZE
        middle = field.bottom - 0.5 * canvas.text_height(size) - 8 * self.unit
        foot = middle - 0.6 * canvas.text_height(size)
        name = "harmonic" if axis.targets[0] == "overtone" else ", ".join(axis.targets)
        corner = self.layout.header.right, foot - 4 * self.unit
        for mark in sorted(marks, key=lambda mark: -mark.weight):
            x = min(mark.place * canvas.rect.width, canvas.rect.width - canvas.hairline)
            canvas.box(LINE_COLOURS[mark.weight], x, field.top, canvas.hairline, foot - field.top)
            self._name(mark, size, taken, center=(x, middle))
        canvas.text(f"{name.replace('_', ' ')} →", SIZE, palette.MUTED, bottomright=corner)

    def _paint_up(self, axis: Axis, marks: list[Mark], is_beside_notes: bool) -> None:
        """Only in the field, since the header and the cards cover the rest."""
        canvas, field, left = self.canvas, self.layout.field, self.layout.header.left
        name = f"↑ {', '.join(axis.targets)}".replace("_", " ")
        taken = [
            canvas.text(
                canvas.shortened(name, SIZE, field.width / 3),
                SIZE,
                palette.MUTED,
                topleft=(left, field.top + 4 * self.unit),
            )
        ]
        is_main = axis.targets[0] == "pitch" or bool(axis.names) or axis.targets[0] == "overtone"
        for mark in sorted(marks, key=lambda mark: -mark.weight):
            y = (1 - mark.place) * canvas.rect.height
            if taken[0].bottom < y < field.bottom - 64 * self.unit:
                start = left + 64 * self.unit if is_main else 0
                length = field.width if is_main else left - 6 * self.unit
                canvas.box(LINE_COLOURS[mark.weight if is_main else 1], start, y, length, canvas.hairline)
                if is_main or not is_beside_notes or not self.layout.is_small:
                    self._name(mark, SIZE, taken, midleft=(left, y))

    def _name(self, mark: Mark, size: int, taken: list[pygame.Rect], **anchor: tuple[float, float]) -> None:
        """If it has room."""
        canvas, colour = self.canvas, NAME_COLOURS[mark.weight]
        area = (
            canvas.lettering(mark.label, size, colour)
            .get_rect(**anchor)
            .clamp(canvas.rect.inflate(-12 * self.unit, 0))
        )
        if mark.label and area.inflate(8 * self.unit, -4 * self.unit).collidelist(taken) < 0:
            taken.append(canvas.text(mark.label, size, colour, topleft=area.topleft))

    def _paint_chart(self, across: Axis, up: Axis) -> None:
        canvas, field = self.canvas, self.layout.field
        for name in LANDMARKS:
            vowel = VOWELS[name]
            xs, ys = (places_of(axis, getattr(vowel, axis.targets[0])) for axis in (across, up))
            if not (xs and ys):
                continue
            place = xs[0] * canvas.rect.width, (1 - ys[0]) * canvas.rect.height
            # A vowel that lies under a panel or at an edge is named nearby, with a line toward its place.
            sign = canvas.lettering(vowel.sign, VOWEL_SIZE, palette.MUTED).get_rect(center=place)
            sign.clamp_ip(field.inflate(-40 * self.unit, -20 * self.unit))
            if not sign.collidepoint(place):
                start = (sign.clipline(sign.center, place) or [sign.center])[-1]
                end = (field.clipline(start, place) or [start])[-1]
                canvas.touch(pygame.draw.line(canvas.surface, palette.LINE, start, end, canvas.hairline))
            canvas.text(vowel.sign, VOWEL_SIZE, palette.MUTED, center=sign.center)
