"""Says where the voice editor's controls lie, in shares of the window."""

import math

import pygame

from instrument.stage.voice_editing.draft import FIRST_FORMANT_HZ, SECOND_FORMANT_HZ, SLIDERS
from instrument.stage.window.overlays.strokes import Place

BOARD = pygame.FRect(0, 0, 1, 1)
HEADING = pygame.FRect(0.04, 0.04, 0.78, 0.08)
CHART = pygame.FRect(0.54, 0.16, 0.36, 0.52)
FOOT = pygame.FRect(0.04, 0.86, 0.92, 0.11)
QUESTION = pygame.FRect(0.04, 0.76, 0.62, 0.09)
_SLIDER_ROWS = pygame.FRect(0.05, 0.135, 0.43, 0.6)


def _button(left: float, width: float) -> pygame.FRect:
    return pygame.FRect(left, QUESTION.top, width, QUESTION.height)


BUTTONS = {
    "note": _button(0.04, 0.125),
    "phrase": _button(0.165, 0.165),
    "lower": _button(0.33, 0.075),
    "higher": _button(0.405, 0.08),
    "compare": _button(0.5, 0.145),
    "undo": _button(0.645, 0.09),
    "reset": _button(0.735, 0.09),
    "save": _button(0.84, 0.12),
    "close": pygame.FRect(0.84, 0.04, 0.12, 0.08),
}
QUESTION_BUTTONS = {"confirm": _button(0.68, 0.14), "cancel": _button(0.82, 0.14)}


def slider_row(name: str) -> pygame.FRect:
    """Its label and number lie in the upper half, and its track in the lower."""
    rows, height = _SLIDER_ROWS, _SLIDER_ROWS.height / len(SLIDERS)
    return pygame.FRect(rows.left, rows.top + list(SLIDERS).index(name) * height, rows.width, height)


def slider_place(name: str, value: float) -> Place:
    slider, row = SLIDERS[name], slider_row(name)
    share = _clip((value - slider.low) / (slider.high - slider.low))
    return row.left + share * row.width, row.top + 0.7 * row.height


def slider_value(name: str, place: Place) -> float:
    slider, row = SLIDERS[name], slider_row(name)
    share = _clip((place[0] - row.left) / row.width)
    return round(slider.low + share * (slider.high - slider.low), slider.decimals) + 0.0  # never -0.0


def vowel_place(first_hz: float, second_hz: float) -> Place:
    """As on a phonetician's chart, front vowels are on the left and open ones at the bottom."""
    down, across = (
        _clip(math.log(hz / low, high / low))
        for hz, (low, high) in ((first_hz, FIRST_FORMANT_HZ), (second_hz, SECOND_FORMANT_HZ))
    )
    return CHART.right - across * CHART.width, CHART.top + down * CHART.height


def vowel_formants(place: Place) -> list[float]:
    shares = (place[1] - CHART.top) / CHART.height, (CHART.right - place[0]) / CHART.width
    spans = FIRST_FORMANT_HZ, SECOND_FORMANT_HZ
    return [
        round(low * (high / low) ** _clip(share)) for share, (low, high) in zip(shares, spans, strict=True)
    ]


def _clip(share: float) -> float:
    return min(max(share, 0.0), 1.0)
