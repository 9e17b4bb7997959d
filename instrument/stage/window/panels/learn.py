"""The dimensions to pick from while learning a control."""

import pygame

from instrument.stage.window import palette
from instrument.stage.window.overlays.learn import NAMES, cell
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene


class Learn(Panel):
    """Draws Learn's buttons and its prompt."""

    can_hide = False

    def paint(self, scene: Scene) -> None:
        if scene.picking is None:
            return
        canvas, (across, down), picked = self.canvas, self.canvas.rect.size, scene.picking.index
        if scene.picking.is_listening:
            prompt = f"Move the control for {NAMES[picked]}. Esc cancels."
        else:
            prompt = "Pick a dimension: click it, or type its name and press Enter. Esc cancels."
            prompt = f"“{scene.picking.typed}”  {prompt}" if scene.picking.typed else prompt
        _, top, _, height = cell(len(NAMES) - 1)  # under the buttons, clear of the notices
        plate = (
            canvas.lettering(prompt, 26, palette.BRIGHT).get_rect().inflate(32 * self.unit, 12 * self.unit)
        )
        plate.midtop = across // 2, round((top + height) * down + 6 * self.unit)
        canvas.box(palette.CARD, *plate.topleft, *plate.size, 6 * self.unit)
        canvas.text(prompt, 26, palette.BRIGHT, center=plate.center)
        if not scene.picking.is_listening:
            canvas.board(
                canvas.share(cell(0)).unionall([canvas.share(cell(each)) for each in range(len(NAMES))])
            )
        for index in [picked] if scene.picking.is_listening else range(len(NAMES)):
            left, top, width, height = cell(index)
            area = pygame.Rect(left * across, top * down, width * across, height * down).inflate(-4, -4)
            face, ink = (palette.VOICE, palette.CARD) if index == picked else (palette.FAINT, palette.BRIGHT)
            canvas.box(face, *area.topleft, *area.size, 6 * self.unit)
            canvas.text(canvas.shortened(NAMES[index], 20, area.width), 20, ink, center=area.center)
