"""The note being sung, and how many cents the voice lies from it."""

from instrument.stage.window import palette
from instrument.stage.window.canvas import Canvas
from instrument.stage.window.layout import Layout
from instrument.stage.window.note_names import cents_colour, label, nearest, signed
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene


class Tuner(Panel):
    """Names the nearest note, and shows how far the pitch is from it."""

    def __init__(self, canvas: Canvas, layout: Layout) -> None:
        super().__init__(canvas, layout)
        self._ruler_y = layout.header.top + 100 * self.unit

    def paint_still(self, scene: Scene) -> None:
        for cents in range(-50, 51, 10):
            colour = palette.OCTAVE if cents else palette.BRIGHT
            self._mark(cents, colour, self.canvas.hairline, (8 if cents % 50 else 16) * self.unit)

    def paint(self, scene: Scene) -> None:
        if not scene.scope.sounding:
            return
        line = nearest(scene.view.notes, scene.scope.pitch)
        cents = 100 * (scene.scope.pitch - line.pitch)
        colour = cents_colour(cents)
        middle = self.layout.header.centerx
        names = list(dict.fromkeys(label(nearest(scene.view.notes, pitch)) for pitch in sorted(scene.notes)))
        text, size = (label(line), 88) if len(names) < 2 else (" ".join(names), 44 if len(names) < 5 else 26)
        text = self.canvas.shortened(text, size, 0.4 * self.layout.header.width)
        self.canvas.text(text, size, palette.BRIGHT, midbottom=(middle, self._ruler_y - 8 * self.unit))
        self._mark(max(-50, min(50, cents)), colour, 5 * self.unit, 24 * self.unit)
        reading = f"{signed(cents)} cents"
        self.canvas.text(reading, 17, colour, midtop=(middle, self._ruler_y + 16 * self.unit))

    def _mark(self, cents: float, colour: palette.Colour, width: float, height: float) -> None:
        x = self.layout.header.centerx + cents * 2.6 * self.unit
        self.canvas.box(colour, x - width / 2, self._ruler_y - height / 2, width, height)
