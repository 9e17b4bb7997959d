"""Where each panel lies."""

from dataclasses import dataclass

import pygame

from instrument.stage.window.canvas import Canvas

CARDS = {"meters": 1.25, "vowel": 0.8, "pulse": 0.9, "spectrum": 1.4}
"""The cards along the bottom, from the left, with their shares of the width."""


@dataclass(frozen=True)
class Layout:
    header: pygame.Rect
    field: pygame.Rect
    """What the header and the cards leave clear. The pen plays over the whole window all the same."""
    cards: dict[str, pygame.Rect]
    keys: pygame.Rect


def lay_out(canvas: Canvas, with_panels: bool) -> Layout:
    width, height = canvas.rect.size
    margin, gap = round(24 * canvas.unit), round(12 * canvas.unit)
    header = pygame.Rect(margin, margin, width - 2 * margin, 140 * canvas.unit)
    keys = pygame.Rect(margin, 0, header.width, 64 * canvas.unit)
    keys.bottom = height
    card_height = round(172 * canvas.unit)
    share = max(0, header.width - gap * (len(CARDS) - 1)) / sum(CARDS.values())
    cards, left = {}, float(margin)
    for name, weight in CARDS.items():
        cards[name] = pygame.Rect(left, keys.top - card_height, weight * share, card_height)
        left += weight * share + gap
    top, bottom = (header.bottom, keys.top - card_height) if with_panels else (0, height)
    return Layout(header, pygame.Rect(0, top, width, max(1, bottom - top)), cards, keys)
