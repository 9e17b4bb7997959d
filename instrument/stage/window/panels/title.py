"""Who is singing, through which mapping or in which piece, and the button that opens the menu."""

from collections.abc import Hashable

from instrument.stage.window import palette
from instrument.stage.window.layout import menu_button
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene

USUAL_SOURCE = "calm"


class Title(Panel):
    """Names the mapping or piece and the voice, beside the menu's button."""

    def still_key(self, scene: Scene) -> Hashable:
        return self._lines(scene)

    def paint_still(self, scene: Scene) -> None:
        canvas, unit, button = self.canvas, self.unit, menu_button(self.canvas.rect.size)
        canvas.box(palette.FAINT, *button.topleft, *button.size, 8 * unit)
        for row in (-9, 0, 9):
            canvas.box(
                palette.BRIGHT,
                button.centerx - 12 * unit,
                button.centery + (row - 1) * unit,
                24 * unit,
                3 * unit,
            )
        left, top = button.right + 14 * unit, button.top - 4 * unit
        room = self.layout.header.centerx - 140 * unit - left
        for text, size, colour in self._lines(scene):
            top = canvas.text(canvas.shortened(text, size, room), size, colour, topleft=(left, top)).bottom

    def _lines(self, scene: Scene) -> tuple[tuple[str, int, palette.Colour], ...]:
        view, set_list = scene.view, scene.set_list
        singer = scene.voice if scene.source in ("", USUAL_SOURCE) else scene.source
        parts = set_list and set_list.place, singer, view.preset, view.scale_name
        lines = [
            (set_list.title if set_list else scene.title, 32, palette.BRIGHT),
            (" · ".join(dict.fromkeys(filter(None, parts))), 19, palette.MUTED),
        ]
        if set_list:
            lines.append(
                (f"next: {set_list.following}" if set_list.following else "the last piece", 19, palette.COOL)
            )
        return (*lines, *[("recording", 19, palette.EMBER)] * scene.is_recording)
