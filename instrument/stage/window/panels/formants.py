"""The formants' sliders. Those that follow the voice are cool, and those that the player holds are warm."""

import pygame

from instrument.stage.window import palette
from instrument.stage.window.overlays.sliders import BOARD, CELLS, LET_ALL_GO, position, readout, track
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene
from instrument.voice.dimensions import DIMENSIONS

HEADINGS = ("FREQUENCY", "BANDWIDTH", "LEVEL")
HINT = "Drag a slider to hold it. Click its number to give it back to the voice."
FIRST_HINT = "Sing a note to see its formants, or drag a slider to hold one."


class Formants(Panel):
    """Painted whole in each frame, so that it covers the pitch line and the trail."""

    can_hide = False

    def paint(self, scene: Scene) -> None:
        if scene.sliders is None:
            return
        canvas, board, button = self.canvas, self.canvas.share(BOARD), self.canvas.share(LET_ALL_GO)
        canvas.board(board)
        voiced = scene.scope.values if scene.scope.values["formant1"] > 0 else {}  # none until the first note
        left = board.left + 0.018 * board.width
        for name, (row, column) in CELLS.items():
            area = self.canvas.share(track(name))
            if row == 0:
                canvas.text(
                    HEADINGS[column], 13, palette.MUTED, midleft=(area.left, (board.top + area.top) / 2)
                )
            if column == 0:
                canvas.text(f"F{row + 1}", 18, palette.BRIGHT, midleft=(left, area.centery))
            self._paint_slider(name, area, scene.sliders.get(name, voiced.get(name)), name in scene.sliders)
        canvas.text(
            HINT if voiced or scene.sliders else FIRST_HINT, 15, palette.MUTED, midleft=(left, button.centery)
        )
        if scene.sliders:
            canvas.box(palette.FAINT, *button.topleft, *button.size, 5 * self.unit)
            canvas.text("let all go", 15, palette.BRIGHT, center=button.center)

    def _paint_slider(self, name: str, area: pygame.Rect, value: float | None, is_held: bool) -> None:
        canvas, thickness, unit = self.canvas, 5 * self.unit, DIMENSIONS[name].unit
        top, number = (
            area.centery - thickness / 2,
            self.canvas.share(readout(name)).inflate(0, -4 * self.unit),
        )
        canvas.box(palette.FAINT, area.left, top, area.width, thickness, thickness / 2)
        if value is None:
            return
        colour, length = palette.VOICE if is_held else palette.OCTAVE, area.width * position(name, value)
        canvas.box(colour, area.left, top, length, thickness, thickness / 2)
        canvas.circle(colour, (area.left + length, area.centery), (9 if is_held else 7) * self.unit)
        if is_held:
            canvas.box(palette.FAINT, *number.topleft, *number.size, 5 * self.unit)
        ink = palette.VOICE if is_held else palette.MUTED
        canvas.text(f"{round(value)} {unit}", 17, ink, center=number.center)
