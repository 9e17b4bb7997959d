"""Where each panel lies."""

from dataclasses import dataclass

import pygame

from instrument.stage.window.canvas import Canvas, unit_for

CARDS = {"meters": 1.25, "vowel": 0.8, "pulse": 0.9, "spectrum": 1.4}
"""The cards along the bottom, from the left, with their shares of the width."""
_LEAST_WIDTHS = {"meters": 600, "vowel": 600, "pulse": 1_250, "spectrum": 800}
_LEAST_HEIGHT_FOR_CARDS = 540
_MARGIN = 24


@dataclass(frozen=True)
class Layout:
    """Where the header, the playing field and each card lie, in pixels."""

    header: pygame.Rect
    field: pygame.Rect
    """What the header and the cards leave clear. The pen plays over the whole window all the same."""
    cards: dict[str, pygame.Rect]
    keys: pygame.Rect
    is_small: bool


def lay_out(canvas: Canvas, with_panels: bool) -> Layout:
    (width, height), unit = canvas.rect.size, canvas.unit
    margin, gap, is_small = round(_MARGIN * unit), round(12 * unit), height < _LEAST_HEIGHT_FOR_CARDS
    header = pygame.Rect(margin, margin, width - 2 * margin, 140 * unit)
    keys = pygame.Rect(margin, 0, header.width, (48 if is_small else 68) * unit)
    keys.bottom = height
    shown = {name: weight for name, weight in CARDS.items() if width >= _LEAST_WIDTHS[name] and not is_small}
    card_height = max(round(172 * unit), 122) if shown else 0
    share = max(0, header.width - gap * (len(shown) - 1)) / (sum(shown.values()) or 1)
    cards, left = {}, float(margin)
    for name, weight in shown.items():
        cards[name] = pygame.Rect(left, keys.top - card_height, weight * share, card_height)
        left += weight * share + gap
    top, bottom = (header.bottom, keys.top - card_height) if with_panels else (0, height)
    return Layout(header, pygame.Rect(0, top, width, max(1, bottom - top)), cards, keys, is_small)


def menu_button(size: tuple[int, int]) -> pygame.Rect:
    """In the top left corner, where a stroke seldom begins."""
    unit = unit_for(size)
    return pygame.Rect(_MARGIN * unit - 6, _MARGIN * unit - 6, 50 * unit, 50 * unit)
