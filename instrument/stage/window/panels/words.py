"""The line that is being sung, with the place in it, and the next line below."""

from collections.abc import Hashable
from itertools import accumulate

import pygame

from instrument.stage.window import palette
from instrument.stage.window.panel import Panel
from instrument.stage.window.scene import Scene
from instrument.words.live.lyrics_position import Line, LyricsView
from instrument.words.syllable import Syllable

SIZES = (92, 78, 66, 56)
"""The first at which the line fits is used. A longer line turns like pages."""
NEXT_SIZE = 46
MOST_SHOWN = 60


class Words(Panel):
    """Shows the line of the lyrics, with the present syllable lit."""

    can_hide = False

    def still_key(self, scene: Scene) -> Hashable:
        return bool(scene.lyrics)

    def paint_still(self, scene: Scene) -> None:
        if scene.lyrics:
            self.canvas.veil(palette.CARD, self._band, 0.72)

    def paint(self, scene: Scene) -> None:
        if not (view := scene.lyrics):
            return
        canvas, band = self.canvas, self._band
        room = band.width - 48 * self.unit
        whole = "".join(map(_written, view.line[:MOST_SHOWN]))
        size = next((each for each in SIZES if canvas.text_width(whole, each) <= 0.96 * room), SIZES[-1])
        page = self._page(view, size, room)
        self._paint_line(view, page, size)
        following = view.line[page.stop : page.stop + MOST_SHOWN] or view.next_line[:MOST_SHOWN]
        text = canvas.shortened("".join(map(_written, following)), NEXT_SIZE, room)
        canvas.text(text, NEXT_SIZE, palette.MUTED, center=(band.centerx, band.top + 0.8 * band.height))

    @property
    def _band(self) -> pygame.Rect:
        field, height = self.layout.field, round(200 * self.unit)
        return pygame.Rect(field.left, field.bottom - height - 44 * self.unit, field.width, height)

    def _advance(self, line: Line, index: int, size: int) -> tuple[float, float]:
        """The gap before a syllable, and its width."""
        text = _written(line[index])
        return 0.28 * size * self.unit * text.startswith(" "), self.canvas.text_width(text, size)

    def _page(self, view: LyricsView, size: int, room: float) -> range:
        """The stretch of the line that holds the place, broken between words where it can be."""
        start = view.place // MOST_SHOWN * MOST_SHOWN
        end = min(start + MOST_SHOWN, len(view.line))
        while True:
            widths = accumulate(sum(self._advance(view.line, index, size)) for index in range(start, end))
            stop = start + max(1, sum(width <= room for width in widths))
            if stop < end:
                words = (each for each in range(stop, start, -1) if _written(view.line[each]).startswith(" "))
                stop = next(words, stop)
            if view.place < stop:
                return range(start, stop)
            start = stop

    def _paint_line(self, view: LyricsView, page: range, size: int) -> None:
        band, unit = self._band, self.unit
        advances = [self._advance(view.line, index, size) for index in page]
        x = band.centerx - (sum(map(sum, advances)) + advances[0][0]) / 2
        for index, (gap, width) in zip(page, advances, strict=True):
            colour = palette.OCTAVE if index < view.place else palette.BRIGHT
            if index == view.place:
                colour = palette.VOICE if view.is_sung else palette.COOL
                self.canvas.box(colour, x + gap, band.top + 0.58 * band.height, width, 6 * unit, 3 * unit)
            middle = x + gap, band.top + 0.31 * band.height
            self.canvas.text(_written(view.line[index]), size, colour, midleft=middle)
            x += gap + width


def _written(syllable: Syllable | None) -> str:
    return " –" if syllable is None else " " * syllable.begins_word + (syllable.text or "·")
