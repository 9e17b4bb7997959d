"""The loop: a row for each layer, with its notes and the place in it."""

import pygame

from instrument.stage.window import palette
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene

WIDTH, ROW, SIZE = 300, 17, 16


class LoopPanel(Panel):
    """Shows the loop's layers, and how far round it is."""

    can_hide = False

    def paint_slow(self, scene: Scene) -> None:
        if not (loop := scene.loop):
            return
        canvas, unit = self.canvas, self.unit
        pad, row, title = 10 * unit, max(ROW * unit, 8), canvas.text_height(SIZE)
        told = " · ".join(filter(None, ("loop", loop.length, "muted" * loop.is_muted)))
        adding = "" if loop.recording is None else f"layer {len(loop.layers) + 1}: {loop.recording:.0f} s"
        width = max(WIDTH * unit, canvas.text_width(f"{told}      {adding}", SIZE) + 2 * pad)
        frame = pygame.Rect(self.layout.header.left, 0, width, 2 * pad + title + row * len(loop.layers))
        frame.bottom = min(self.layout.field.bottom, self.layout.keys.top) - round(44 * unit)
        canvas.board(frame)
        left, span = frame.left + pad, frame.width - 2 * pad
        canvas.text(told, SIZE, palette.MUTED, topleft=(left, frame.top + pad))
        if adding:
            canvas.text(adding, SIZE, palette.EMBER, topright=(left + span, frame.top + pad))
        for index, layer in enumerate(loop.layers):
            top, height = frame.top + pad + title + row * (index + 0.3), 0.6 * row
            canvas.box(palette.FAINT, left, top, span, height)
            for start, length in layer.notes[:: len(layer.notes) // 100 + 1]:
                for begins, ends in ((start, min(start + length, 1.0)), (0.0, start + length - 1)):
                    if ends > begins:
                        colour = palette.LINE if loop.is_muted else palette.COOL
                        canvas.box(
                            colour, left + span * begins, top, max(span * (ends - begins) - 1, 1), height
                        )
            canvas.box(
                palette.VOICE, left + span * layer.place - unit, top - 0.2 * row, max(3 * unit, 2), row
            )
