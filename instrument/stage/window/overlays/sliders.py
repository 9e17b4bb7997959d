"""Sliders for each formant's frequency, bandwidth and level, worked by the mouse or the pen."""

import math
from collections.abc import Collection
from typing import Any

import pygame

from controllers.gestures import DIRECT, Emit
from instrument.stage.snapshot import Snapshot
from instrument.stage.window.overlays.stack import Overlay
from instrument.stage.window.overlays.strokes import Place
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.vowels import FORMANTS
from mappings.routes.targets import LET_GO

COLUMNS = ("formant", "bandwidth", "level")
CELLS = {f"{kind}{row + 1}": (row, column) for row in range(FORMANTS) for column, kind in enumerate(COLUMNS)}

# Places are shares of the window.
BOARD = pygame.FRect(0.1, 0.36, 0.8, 0.32)
LET_ALL_GO = pygame.FRect(0.77, 0.63, 0.115, 0.038)
_TOP, _ROW_HEIGHT = 0.41, 0.042
_EDGES = (0.145, 0.455, 0.675, 0.895)
_READOUT_WIDTH, _GAP = 0.08, 0.01


def track(name: str) -> pygame.FRect:
    row, column = CELLS[name]
    width = _EDGES[column + 1] - _EDGES[column] - _READOUT_WIDTH - 2 * _GAP
    return pygame.FRect(_EDGES[column], _TOP + row * _ROW_HEIGHT, width, _ROW_HEIGHT)


def readout(name: str) -> pygame.FRect:
    """The slider's number, which is also the button that lets it go."""
    beside = track(name)
    return pygame.FRect(beside.right + _GAP, beside.top, _READOUT_WIDTH, beside.height)


def _goes_by_ratio(low: float, high: float) -> bool:
    """In even steps, the useful part of a range such as a formant's or the choir's would be a sliver."""
    return 0 < 100 * low <= high


def position(name: str, value: float) -> float:
    """From 0 to 1 along a slider or a meter."""
    low, high = DIMENSIONS[name].low, DIMENSIONS[name].high
    value = min(max(value, low), high)
    if _goes_by_ratio(low, high):
        return math.log(value / low, high / low)
    return (value - low) / (high - low)


def _value_at(name: str, across: float) -> float:
    low, high = DIMENSIONS[name].low, DIMENSIONS[name].high
    share = min(max((across - track(name).left) / track(name).width, 0.0), 1.0)
    return round(low * (high / low) ** share if _goes_by_ratio(low, high) else low + (high - low) * share, 1)


class Sliders(Overlay):
    """Holds formants where the player drags them. They stay held while it is closed."""

    stays_open = True

    def __init__(self, emit: Emit) -> None:
        self._emit = emit
        self._held: dict[str, float] = {}
        self._dragged: str | None = None

    def on_press(self, place: Place) -> bool:
        is_all = LET_ALL_GO.collidepoint(place)
        self.let_go([name for name in CELLS if is_all or readout(name).collidepoint(place)])
        self._dragged = next(
            (name for name in CELLS if track(name).inflate(2 * _GAP, 0).collidepoint(place)), None
        )
        self.on_drag(place)
        return BOARD.collidepoint(place)

    def let_go(self, names: Collection[str] = CELLS) -> None:
        if freed := [name for name in self._held if name in names]:
            self._held = {name: value for name, value in self._held.items() if name not in freed}
            self._emit({f"{DIRECT}.{name}": LET_GO for name in freed})

    def on_drag(self, place: Place) -> None:
        if name := self._dragged:
            self._held[name] = _value_at(name, place[0])
            self._emit({f"{DIRECT}.{name}": self._held[name]})

    def scene_fields(self, snapshot: Snapshot) -> dict[str, Any]:
        return {"sliders": dict(self._held)}
