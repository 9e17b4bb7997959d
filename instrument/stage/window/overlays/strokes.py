"""Follows the strokes of the pen and the mouse, for the window's buttons and sliders."""

import math
import time

import pygame

from controllers import screen
from controllers.tablet.events import PEN_EVENT
from controllers.tablet.tablet import MOUSE_ECHO_SECONDS

Place = tuple[float, float]
"""Shares of the window, from its top left corner."""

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
        self._began_at, self._first = -math.inf, ""

    @property
    def is_down(self) -> bool:
        return bool(self._down)

    def follow(self, event: pygame.event.Event) -> tuple[bool, Place | None]:
        """Takes any event. Returns whether a stroke begins with it, and where it is if that is news."""
        if event.type == pygame.WINDOWFOCUSLOST:
            self._down.clear()
        if event.type == PEN_EVENT:
            pen = event.sample
            return self._move("pen", bool(pen and pen.touch)), pen and _place(pen.x_pixels, pen.y_pixels)
        if not is_pointer_event(event):
            return False, None
        is_click = event.type in _BUTTON_EVENTS and event.button == pygame.BUTTON_LEFT
        begins = is_click and self._move("mouse", event.type == pygame.MOUSEBUTTONDOWN)
        # A pen moves the mouse's pointer too, later and in whole pixels.
        return begins, None if "pen" in self._down and not begins else _place(*event.pos)

    def _move(self, pointer: str, is_down: bool) -> bool:
        was_down = pointer in self._down
        (self._down.add if is_down else self._down.discard)(pointer)
        is_echo = pointer != self._first and time.monotonic() - self._began_at < MOUSE_ECHO_SECONDS
        if not is_down or was_down or is_echo:
            return False
        self._began_at, self._first = time.monotonic(), pointer
        return True


def _place(x: float, y: float) -> Place | None:
    across, down = screen.window_size()
    return (x / across, y / down) if math.isfinite(x + y) else None
