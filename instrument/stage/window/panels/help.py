"""How this very mapping is played, and the program's own keys."""

import pygame

from instrument.stage.window import palette
from instrument.stage.window.panel import CachedPanel
from instrument.stage.window.scene import Scene

BOARD = (0.008, 0.012, 0.984, 0.976)
SIZES = (24, 21, 18, 15)


class Help(CachedPanel):
    """Draws the page of help."""

    def shown(self, scene: Scene) -> object:
        return scene.help and (scene.help, scene.keys, scene.title)

    def draw(self, scene: Scene) -> pygame.Rect:
        assert scene.help
        canvas, board, (about, routes) = self.canvas, self.canvas.share(BOARD), scene.help
        canvas.board(board)
        area = board.inflate(-48 * self.unit, -32 * self.unit)
        top = canvas.text(scene.title, 32, palette.BRIGHT, topleft=area.topleft).bottom
        top = canvas.text(
            canvas.shortened(about, 21, area.width), 21, palette.MUTED, topleft=(area.left, top)
        ).bottom
        top, split = top + round(20 * self.unit), round(0.72 * area.width)
        self._table(
            routes, pygame.Rect(area.left, top, split - 12 * self.unit, area.bottom - top), palette.VOICE
        )
        self._table(
            scene.keys,
            pygame.Rect(area.left + split, top, area.width - split, area.bottom - top),
            palette.COOL,
        )
        return board

    def _table(self, rows: tuple[tuple[str, str], ...], area: pygame.Rect, colour: palette.Colour) -> None:
        canvas = self.canvas
        size = next(
            (each for each in SIZES if len(rows) * canvas.text_height(each) <= area.height), SIZES[-1]
        )
        most = max(1, area.height // canvas.text_height(size))
        if len(rows) > most:
            rows = (*rows[: most - 1], ("", f"and {len(rows) - most + 1} more, in a larger window"))
        step = min(area.height / max(len(rows), 1), 1.45 * canvas.text_height(size))
        indent = max((canvas.text_width(name, size) for name, _ in rows), default=0) + 18 * self.unit
        for index, (name, how) in enumerate(rows):
            top = area.top + index * step
            if not index or name != rows[index - 1][0]:
                canvas.text(name, size, colour, topleft=(area.left, top))
            canvas.text(
                canvas.shortened(how, size, area.width - indent),
                size,
                palette.BRIGHT,
                topleft=(area.left + indent, top),
            )
