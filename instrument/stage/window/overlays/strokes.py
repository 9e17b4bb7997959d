"""Follows the strokes of the pen and the mouse, for the window's buttons and sliders."""

import math
import time

import pygame

from controllers import screen
from controllers.tablet.events import PEN_EVENT
from controllers.tablet.tablet import MOUSE_ECHO_SECONDS

Place = tuple[float, float]
"""Shares of the window, from its top left corner."""

_ECHO_DISTANCE = 0.05
_BUTTON_EVENTS = (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP)


def is_pointer_event(event: pygame.event.Event) -> bool:
    """Whether it tells where the pen or the mouse is."""
    return event.type in (pygame.MOUSEMOTION, *_BUTTON_EVENTS) or (
        event.type == PEN_EVENT and bool(event.sample)
    )


class Strokes:
    """A pen's touch also comes as the mouse's click, a little earlier or later. The two are one stroke."""

    def __init__(self) -> None:
        self._down: set[str] = set()
        self._began_at, self._first, self._start = -math.inf, "", (0.0, 0.0)

    @property
    def is_down(self) -> bool:
        return bool(self._down)

    def follow(self, event: pygame.event.Event) -> tuple[bool, Place | None]:
        """Takes any event. Returns whether a stroke begins with it, and where it is if that is news."""
        if event.type == pygame.WINDOWFOCUSLOST:
            self._down.clear()
        if event.type == PEN_EVENT:
            pen = event.sample
            place = pen and _place(pen.x_pixels, pen.y_pixels)
            return self._move("pen", place if pen and pen.touch else None), place
        if not is_pointer_event(event):
            return False, None
        is_click = event.type in _BUTTON_EVENTS and event.button == pygame.BUTTON_LEFT
        begins = is_click and self._move(
            "mouse", _place(*event.pos) if event.type == pygame.MOUSEBUTTONDOWN else None
        )
        # A pen moves the mouse's pointer too, later and in whole pixels.
        return begins, None if "pen" in self._down and not begins else _place(*event.pos)

    def _move(self, pointer: str, down_at: Place | None) -> bool:
        was_down = pointer in self._down
        (self._down.add if down_at else self._down.discard)(pointer)
        if was_down or not down_at:
            return False
        is_soon = pointer != self._first and time.monotonic() - self._began_at < MOUSE_ECHO_SECONDS
        if is_soon and (len(self._down) > 1 or math.dist(down_at, self._start) < _ECHO_DISTANCE):
            return False
        self._began_at, self._first, self._start = time.monotonic(), pointer, down_at
        return True


def _place(x: float, y: float) -> Place | None:
    across, down = screen.window_size()
    return (x / across, y / down) if math.isfinite(x + y) else None
