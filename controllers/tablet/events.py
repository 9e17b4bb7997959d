"""What a system's pen reader puts on pygame's queue, and what the tablet makes of it."""

from contextlib import suppress
from dataclasses import dataclass

import pygame

PEN_EVENT = pygame.event.custom_type()
"""Carries `sample`: a PenSample, or None once the pen is out of range or unplugged."""


@dataclass(frozen=True)
class PenSample:
    """One report of a pen, in fractional pixels from the window's top left corner."""

    x_pixels: float
    y_pixels: float
    pressure: float = 0.0
    tilt_x: float = 0.0
    tilt_y: float = 0.0
    touch: bool = False
    eraser: bool = False
    button1: bool = False
    button2: bool = False


@dataclass(frozen=True)
class PenState:
    """The pen, or the mouse in its place. Every field but `is_mouse` is a gesture of the same name."""

    x: float
    """0 at the window's left edge, 1 at its right."""
    y: float
    """0 at the bottom, 1 at the top."""
    pressure: float = 0.0
    tilt_x: float = 0.0
    """-1 to 1; positive when the pen's top leans to the right."""
    tilt_y: float = 0.0
    """-1 to 1; positive when it leans away from the player."""
    touch: bool = False
    near: bool = False
    eraser: bool = False
    button1: bool = False
    button2: bool = False
    is_mouse: bool = False


def post_pen(sample: PenSample | None) -> None:
    """May be called from any thread."""
    with suppress(pygame.error):  # the queue is full, or pygame has quit
        pygame.event.post(pygame.event.Event(PEN_EVENT, sample=sample))
