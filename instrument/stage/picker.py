"""Learn, as the player sees it: pick a dimension, then move a control."""

from collections.abc import Callable
from dataclasses import dataclass

import pygame

from controllers.gestures import Report
from instrument.voice.dimensions import DIMENSIONS
from mappings.editing.learning import RouteLearner

COLUMNS = 6
NAMES = tuple(DIMENSIONS)
_STEPS = {pygame.K_LEFT: -1, pygame.K_RIGHT: 1, pygame.K_UP: -COLUMNS, pygame.K_DOWN: COLUMNS}


@dataclass(frozen=True)
class Picking:
    index: int
    is_listening: bool


def cell(index: int) -> tuple[float, float, float, float]:
    """Left, top, width and height of a dimension's button, as shares of the window."""
    width, height = 0.84 / COLUMNS, 0.44 / -(-len(NAMES) // COLUMNS)
    return 0.08 + index % COLUMNS * width, 0.26 + index // COLUMNS * height, width, height


class Picker:
    def __init__(self, begin: Callable[[str], RouteLearner]) -> None:
        self._begin = begin
        self._lesson: RouteLearner | None = None
        self.shown: Picking | None = None

    def toggle(self) -> None:
        self._lesson, self.shown = None, None if self.shown else Picking(0, False)

    @property
    def is_picking(self) -> bool:
        """While it is, keys and taps are its own. Afterwards they play, so that they can be learnt."""
        return self.shown is not None and not self.shown.is_listening

    def hear(self, report: Report) -> None:
        """From any thread."""
        if lesson := self._lesson:
            lesson.on_report(report)

    def take_learnt(self) -> RouteLearner | None:
        lesson = self._lesson
        if lesson is None or lesson.gesture is None:
            return None
        self.toggle()
        return lesson

    def tap(self, place: tuple[float, float]) -> None:
        for index in range(len(NAMES)):
            if pygame.FRect(cell(index)).collidepoint(place):
                self._pick(index)

    def press(self, event: pygame.event.Event) -> None:
        index = self.shown.index if self.shown else 0
        if event.key in (pygame.K_RETURN, pygame.K_KP_ENTER):
            self._pick(index)
            return
        if event.key in _STEPS:
            index = (index + _STEPS[event.key]) % len(NAMES)
        elif letter := getattr(event, "unicode", "").lower():
            later = (each % len(NAMES) for each in range(index + 1, index + 1 + len(NAMES)))
            index = next((each for each in later if NAMES[each].startswith(letter)), index)
        self.shown = Picking(index, False)

    def _pick(self, index: int) -> None:
        self._lesson, self.shown = self._begin(NAMES[index]), Picking(index, True)
