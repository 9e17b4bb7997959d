"""The menu."""

import re

import pygame

from instrument.stage.window import palette
from instrument.stage.window.overlays.menu import BOARD, FOOT, TEXT, Cell
from instrument.stage.window.panel import CachedPanel
from instrument.stage.window.scene import Scene

SIZE, WORDS_SIZE = 22, 28


class MenuPanel(CachedPanel):
    """Draws the menu's tabs, items and box of words."""

    def shown(self, scene: Scene) -> object:
        return scene.menu

    def draw(self, scene: Scene) -> pygame.Rect:
        assert scene.menu
        canvas, menu, board, foot = self.canvas, scene.menu, self.canvas.share(BOARD), self.canvas.share(FOOT)
        canvas.board(board)
        for cell in (*menu.tabs, *menu.cells):
            self._draw_cell(cell, is_tab=cell in menu.tabs)
        if menu.text:
            self._draw_text(*menu.text)
        canvas.text(canvas.shortened(menu.foot, 19, foot.width), 19, palette.MUTED, midleft=foot.midleft)
        return board

    def _draw_cell(self, cell: Cell, is_tab: bool) -> None:
        canvas, area = self.canvas, self.canvas.share(cell.area).inflate(-6 * self.unit, -6 * self.unit)
        face, ink = (
            (palette.COOL if is_tab else palette.VOICE, palette.CARD)
            if cell.is_lit
            else (palette.FAINT, palette.BRIGHT)
        )
        if cell.is_lit or not is_tab:
            canvas.box(face, *area.topleft, *area.size, 6 * self.unit)
        name = canvas.shortened(f"• {cell.name}" if cell.is_current else cell.name, SIZE, area.width - 4)
        canvas.text(name, SIZE, ink, center=area.center)

    def _draw_text(self, text: str, cursor: int, is_selected: bool) -> None:
        canvas, area = self.canvas, self.canvas.share(TEXT).inflate(-6 * self.unit, 0)
        canvas.box(palette.NIGHT_TOP, *area.topleft, *area.size, 6 * self.unit)
        area, height = area.inflate(-24 * self.unit, -12 * self.unit), canvas.text_height(WORDS_SIZE)
        letters, rows = (
            max(1, int(area.width / canvas.text_width("n", WORDS_SIZE))),
            max(1, area.height // height),
        )
        lines = [
            (match.start(), match[0])
            for match in re.finditer(f"(?m).{{1,{letters}}}(?: |$)|.{{{letters}}}|^$", text)
        ]
        at = max(index for index, (start, _) in enumerate(lines) if start <= cursor)
        first = max(0, at + 1 - rows)
        for row, (start, line) in enumerate(lines[first : first + rows]):
            top = area.top + row * height
            if is_selected:
                canvas.box(palette.DUSK, area.left, top, self._width(line), height)
            canvas.text(line, WORDS_SIZE, palette.BRIGHT, topleft=(area.left, top))
            if first + row == at and not is_selected:
                canvas.box(
                    palette.VOICE, area.left + self._width(line[: cursor - start]), top, 2 * self.unit, height
                )

    def _width(self, text: str) -> float:
        """With a space at its end, which the canvas would drop."""
        return self.canvas.text_width(f"{text}|", WORDS_SIZE) - self.canvas.text_width("|", WORDS_SIZE)
