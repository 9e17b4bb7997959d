"""The keys that work, along the bottom edge."""

from collections.abc import Hashable

from instrument.stage.window import palette
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene

SIZE, GAP, ALWAYS = 15, 20, 4
"""The first few of the program's keys are always shown. Help has all that find no room."""
ARROWS = {"left": "←", "right": "→", "up": "↑", "down": "↓"}


class Keys(Panel):
    """Lists as many of the keys as there is room for."""

    def still_key(self, scene: Scene) -> Hashable:
        return scene.view.keys, scene.keys

    def paint_still(self, scene: Scene) -> None:
        area, own, mapped = self.layout.keys, list(scene.keys), list(scene.view.keys)
        most = 1 if self.layout.is_small else 2
        while len(rows := self._rows((*mapped, *own))) > most and (mapped or own):
            (own if len(own) > ALWAYS or not mapped else mapped).pop()
        canvas, size, step = (
            self.canvas,
            SIZE,
            min(1.45 * self.canvas.text_height(SIZE), area.height / len(rows)),
        )
        for number, row in enumerate(rows):
            x = area.centerx - (sum(self._width(*entry) for entry in row) - GAP * self.unit) / 2
            y = area.centery + (number - (len(rows) - 1) / 2) * step
            for keys, action in row:
                cap, height = canvas.text_width(keys, size) + 14 * self.unit, 0.86 * step
                canvas.box(palette.FAINT, x, y - height / 2, cap, height, 5 * self.unit)
                canvas.text(keys, size, palette.BRIGHT, center=(x + cap / 2, y))
                canvas.text(action, size, palette.MUTED, midleft=(x + cap + 6 * self.unit, y))
                x += self._width(keys, action)

    def _width(self, keys: str, action: str) -> float:
        words = self.canvas.text_width(keys, SIZE) + self.canvas.text_width(action, SIZE)
        return words + (20 + GAP) * self.unit

    def _rows(self, entries: tuple[tuple[str, str], ...]) -> list[list[tuple[str, str]]]:
        rows: list[list[tuple[str, str]]] = [[]]
        for keys, action in entries:
            entry = " ".join(ARROWS.get(key, key) for key in keys.split()), action
            if rows[-1] and sum(self._width(*other) for other in (*rows[-1], entry)) > self.layout.keys.width:
                rows.append([])
            rows[-1].append(entry)
        return rows
