"""What the player should know now, such as a device that has gone."""

import textwrap
from functools import lru_cache

from instrument.stage.window import palette
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene

MOST_NOTICES = 3
SIZE = 19

_wrap = lru_cache(maxsize=16)(textwrap.wrap)


class NoticesPanel(Panel):
    """Shows the latest notices at the top of the field."""

    can_hide = False

    def paint(self, scene: Scene) -> None:
        canvas, field = self.canvas, self.layout.field
        letters = max(20, min(110, round(0.85 * field.width / canvas.text_width("n", SIZE))))
        top, padding = field.top + 16 * self.unit, 12 * self.unit
        for notice in list(scene.notices)[-MOST_NOTICES:]:
            wrapped = _wrap(notice[:1000], letters, max_lines=4, placeholder=" …") or [""]
            lines = [canvas.lettering(line, SIZE, palette.BRIGHT) for line in wrapped]
            width = max(line.get_width() for line in lines) + 3 * padding
            height = len(lines) * lines[0].get_height() + 2 * padding
            left = field.centerx - width / 2
            canvas.box(palette.FAINT, left, top, width, height)
            canvas.box(palette.COOL, left, top, 3 * self.unit, height)
            for number, line in enumerate(lines):
                canvas.surface.blit(line, (left + 1.5 * padding, top + padding + number * line.get_height()))
            top += height + padding / 2
