"""The keys that work, along the bottom edge."""

from collections.abc import Hashable

from instrument.stage.window import palette
from instrument.stage.window.panel import Panel
from instrument.stage.window.stage import Stage

WINDOW_KEYS = (("Tab", "hide panels"), ("F11", "full screen"))
SIZE = 15
ARROWS = {"left": "←", "right": "→", "up": "↑", "down": "↓"}


class Keys(Panel):
    def still_key(self, stage: Stage) -> Hashable:
        return stage.view.keys, stage.keys

    def paint_still(self, stage: Stage) -> None:
        area, rows = self.layout.keys, self._rows((*stage.view.keys, *WINDOW_KEYS, *stage.keys))[:2]
        for number, row in enumerate(rows):
            x = area.centerx - (sum(self._width(*entry) for entry in row) - 26 * self.unit) / 2
            y = area.centery + (number - (len(rows) - 1) / 2) * 29 * self.unit
            for keys, action in row:
                cap, height = self.canvas.text_width(keys, SIZE) + 16 * self.unit, 25 * self.unit
                self.canvas.box(palette.FAINT, x, y - height / 2, cap, height, 5 * self.unit)
                self.canvas.text(keys, SIZE, palette.BRIGHT, center=(x + cap / 2, y))
                self.canvas.text(action, SIZE, palette.MUTED, midleft=(x + cap + 8 * self.unit, y))
                x += self._width(keys, action)

    def _width(self, keys: str, action: str) -> float:
        return self.canvas.text_width(keys, SIZE) + self.canvas.text_width(action, SIZE) + 50 * self.unit

    def _rows(self, entries: tuple[tuple[str, str], ...]) -> list[list[tuple[str, str]]]:
        rows: list[list[tuple[str, str]]] = [[]]
        for keys, action in entries:
            entry = " ".join(ARROWS.get(key, key) for key in keys.split()), action
            if rows[-1] and sum(self._width(*other) for other in (*rows[-1], entry)) > self.layout.keys.width:
                rows.append([])
            rows[-1].append(entry)
        return rows
