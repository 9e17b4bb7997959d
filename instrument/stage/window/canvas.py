"""A surface to draw on, which remembers where it was drawn on."""

import re
import time
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np
import pygame
from numpy.typing import NDArray

from instrument.paths import FONT
from instrument.stage.window import palette
from instrument.stage.window.palette import Colour
from userfiles.text import plain

Point = tuple[float, float]
Tiles = NDArray[np.bool_]

TILE = 32
"""Pixels. Large areas are handled a row of tiles at a time, as pygame holds the GIL throughout a call."""
TURN_SECONDS = 0.0004
SMALLEST_TEXT = 12
LONGEST_TEXT = 240

_RUN = re.compile(b"\x01+")


def strips(area: pygame.Rect) -> Iterator[pygame.Rect]:
    for top in range(area.top, area.bottom, TILE):
        yield pygame.Rect(area.left, top, area.width, min(TILE, area.bottom - top))


def areas_of(tiles: Tiles) -> list[pygame.Rect]:
    """One rectangle for each run of marked tiles in a row."""
    width = tiles.shape[1]  # the last column is never marked, so no run goes on into the next row
    runs = map(re.Match.span, _RUN.finditer(tiles.tobytes()))
    return [pygame.Rect(at % width * TILE, at // width * TILE, (end - at) * TILE, TILE) for at, end in runs]


def unit_for(size: tuple[int, int]) -> float:
    """Below the least, text is unreadable, so a small window drops panels instead."""
    return max(0.55, min(size[0] / 1920, size[1] / 1080))


class Canvas:
    """Places are in pixels. Sizes of text are in units, which are pixels at 1920 by 1080."""

    def __init__(self, size: tuple[int, int]) -> None:
        self.surface = pygame.Surface(size, depth=32)
        self.rect = self.surface.get_rect()
        self.unit = unit_for(size)
        self.hairline = max(1, round(self.unit))
        self.touched = np.zeros((size[1] // TILE + 1, size[0] // TILE + 2), dtype=bool)
        self._turn_ends = 0.0
        self._font = lru_cache(maxsize=None)(self._open_font)
        self.lettering = lru_cache(maxsize=512)(self._letter)

    def give_way(self) -> None:
        """Let input threads run, if painting has had its turn.

        Python's own switching is not enough: each numpy call that drops the GIL for an instant
        starts a waiting thread's patience anew, so it could wait out a whole frame.
        """
        if time.perf_counter() > self._turn_ends:
            time.sleep(1e-5)
            self._turn_ends = time.perf_counter() + TURN_SECONDS

    def touch(self, area: pygame.Rect) -> None:
        """Note a change made directly on `surface`, so that it is shown, and wiped for the next frame."""
        self.give_way()
        if area := area.clip(self.rect):
            rows = slice(area.top // TILE, (area.bottom - 1) // TILE + 1)
            self.touched[rows, area.left // TILE : (area.right - 1) // TILE + 1] = True

    def take_touched(self) -> Tiles:
        touched, self.touched = self.touched, np.zeros_like(self.touched)
        return touched

    def touch_squares(self, x: NDArray, y: NDArray, reach: NDArray) -> None:
        """The same for many squares at once, each reaching so many whole pixels from its centre."""
        steps = 2 * int(reach.max(initial=0)) // TILE + 1
        across = np.arange(-steps, steps + 1, 2)[:, None] * reach // steps
        height, width = self.touched.shape
        rows = np.minimum(np.maximum((y + across) // TILE, 0), height - 1)
        columns = np.minimum(np.maximum((x + across) // TILE, 0), width - 2)
        self.touched.ravel()[(rows[:, None] * width + columns).ravel()] = True

    def text(self, text: str, size: int, colour: Colour, **anchor: Point) -> pygame.Rect:
        """Write one line. The anchor is one of a Rect's, such as `midtop=(x, y)`."""
        image = self.lettering(text, size, colour)
        area = image.get_rect(**anchor)
        self.touch(self.surface.blit(image, area))
        return area

    def share(self, area: Iterable[float]) -> pygame.Rect:
        """A rectangle that is given in shares of the window."""
        left, top, width, height = area
        across, down = self.rect.size
        return pygame.Rect(left * across, top * down, width * across, height * down)

    def board(self, area: pygame.Rect) -> None:
        """A plain ground that covers what is under it."""
        for strip in strips(area):
            self.box(palette.CARD, *strip)
        pygame.draw.rect(self.surface, palette.LINE, area, self.hairline)

    def text_height(self, size: int) -> int:
        return self._font(size).get_linesize()

    def text_width(self, text: str, size: int) -> int:
        return self._font(size).size(_printable(text))[0]

    def shortened(self, text: str, size: int, width: float) -> str:
        text = _printable(text)
        while len(text) > 1 and self.text_width(text, size) > width:
            text = text[: min(len(text) - 2, int(len(text) * 0.95))] + "…"
        return text

    def box(self, colour: Colour, x: float, y: float, width: float, height: float, radius: float = 0) -> None:
        area = pygame.Rect(round(x), round(y), round(width), round(height))
        self.touch(pygame.draw.rect(self.surface, colour, area, border_radius=round(radius)))

    def pill(self, colour: Colour, area: pygame.Rect) -> None:
        """A box with smooth round ends."""
        radius = min(area.size) // 2
        if radius:
            self.box(
                colour, area.left + radius, area.centery - radius, area.width - 2 * radius, 2 * radius + 1
            )
            for x in (area.left + radius, area.right - radius):
                self.circle(colour, (x, area.centery), radius)

    def circle(self, colour: Colour, centre: Point, radius: float, width: int = 0) -> None:
        self.touch(pygame.draw.aacircle(self.surface, colour, centre, radius, width))

    def curve(self, colour: Colour, x: NDArray, y: NDArray) -> None:
        for offset in range(self.hairline):
            points = np.column_stack((x + offset / 2, y + offset)).tolist()
            self.touch(pygame.draw.aalines(self.surface, colour, False, points).inflate(2, 2))

    def fill_under(self, colour: Colour, x: NDArray, y: NDArray, floor: float) -> None:
        points = [(x[0], floor), *np.column_stack((x, y)).tolist(), (x[-1], floor)]
        self.touch(pygame.draw.polygon(self.surface, colour, points))

    def veil(self, colour: Colour, area: pygame.Rect, opacity: float) -> None:
        """Dim what lies under a rectangle."""
        area = area.clip(self.rect)
        film = pygame.Surface((area.width, TILE), pygame.SRCALPHA)
        film.fill((*colour, round(255 * opacity)))
        for strip in strips(area):
            self.touch(self.surface.blit(film, strip, (0, 0, *strip.size)))

    def _open_font(self, size: int) -> pygame.font.Font:
        pixels = max(SMALLEST_TEXT, round(size * self.unit))
        return pygame.font.Font(FONT, pixels)

    def _letter(self, text: str, size: int, colour: Colour) -> pygame.Surface:
        font, text = self._font(size), _printable(text)
        return font.render(text if font.size(text)[0] else " ", True, colour)  # pygame refuses no width


def _printable(text: str) -> str:
    return plain(" ".join(text[:LONGEST_TEXT].split())) or " "
