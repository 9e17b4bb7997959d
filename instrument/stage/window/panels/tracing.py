"""The guide's melody, moving toward the line at which each note is due."""

import math
from collections.abc import Callable

import numpy as np
import pygame

from instrument.stage.guide import GuideView
from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas, Point
from instrument.stage.window.note_names import cents_colour, label, nearest, signed
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene

SECONDS_AHEAD, SECONDS_BEHIND = 4.0, 1.6
WAITING = palette.mix(palette.OCTAVE, palette.DUSK, 0.3)

Place = Callable[[float, float], Point]
"""The pixel for a pitch, so many seconds from now."""


def paint_notes(
    canvas: Canvas, scene: Scene, guide: GuideView, place: Place, shown: tuple[float, float]
) -> None:
    """Each note as a bar, with its name until it has been judged and its cents afterwards."""
    thickness = max(5, round(16 * canvas.unit))
    for index in guide.between(guide.time + shown[0], guide.time + shown[1]):
        note = guide.notes[index]
        times = max(note.start - guide.time, shown[0]), min(note.end - guide.time, shown[1])
        (left, right), (top, bottom) = map(sorted, zip(*(place(note.pitch, t) for t in times), strict=True))
        is_upright = left == right
        bar = pygame.Rect(left, top, right - left, bottom - top)
        bar = bar.inflate(thickness, -2) if is_upright else bar.inflate(-2, thickness)
        if min(bar.size) < 1:
            continue
        if index < len(guide.cents) and note.end <= guide.time:
            cents = guide.cents[index]
            colour, text = cents_colour(cents), "not sung" if cents is None else signed(cents)
        else:
            colour = palette.BRIGHT if note.start <= guide.time else WAITING
            text = f"{label(nearest(scene.view.notes, note.pitch))} {note.text or ''}"
        canvas.box(palette.mix(colour, palette.CARD, 0.25), *bar.topleft, *bar.size, thickness / 2)
        gap, ink = 6 * canvas.unit, palette.MUTED if colour in (WAITING, palette.LINE) else colour
        if not is_upright:
            if bar.width > canvas.text_width(text, 19):
                canvas.text(text, 19, ink, midbottom=(bar.centerx, bar.top))
        elif bar.height > thickness and bar.right + gap + canvas.text_width(text, 19) < canvas.rect.width:
            canvas.text(text, 19, ink, midleft=(bar.right + gap, bar.centery))
        elif bar.height > thickness:
            canvas.text(text, 19, ink, midright=(bar.left - gap, bar.centery))


class Tracing(Panel):
    """On the pen's surface, where notes fall down their own lines. The pitch line paints its own."""

    can_hide = False

    def paint(self, scene: Scene) -> None:
        guide, edges = scene.guide, scene.view.pitch_range
        if not guide or guide.is_over:
            return
        canvas, field = self.canvas, self.layout.field
        if edges and edges[0] != edges[1]:
            speed = (field.height - 56 * self.unit) / (SECONDS_AHEAD + SECONDS_BEHIND)
            due = field.top + SECONDS_AHEAD * speed

            def place(pitch: float, seconds: float) -> Point:
                return (pitch - edges[0]) / (edges[1] - edges[0]) * field.width, due - seconds * speed

            canvas.box(palette.COOL, 0, due, field.width, canvas.hairline)
            paint_notes(canvas, scene, guide, place, (-SECONDS_BEHIND, SECONDS_AHEAD))
            self._paint_sung(guide, place)
        if guide.time < 0:
            corner = self.layout.header.left + 60 * self.unit, field.top + 8 * self.unit
            count = canvas.text(str(math.ceil(-guide.time)), 120, palette.COOL, topleft=corner)
            name = canvas.shortened(guide.name, 19, field.width / 4)
            canvas.text(name, 19, palette.MUTED, topleft=count.bottomleft)

    def _paint_sung(self, guide: GuideView, place: Place) -> None:
        """What was sung moves on with the notes, to be compared with them."""
        stroke: list[Point] = []
        for time, pitch in (*guide.sung[::-2], (0, None)):
            if pitch is not None and guide.time - time < SECONDS_BEHIND:
                stroke.append(place(pitch, time - guide.time))
                continue
            if len(stroke) > 1:
                self.canvas.curve(palette.BRIGHT, *np.array(stroke).T)
            stroke = []
