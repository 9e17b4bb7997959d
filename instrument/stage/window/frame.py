"""Opening the window, with its name and icon."""

import os

import pygame

from controllers import screen
from instrument.paths import ICON

SMALLEST_SIZE = (640, 400)
WHOLE_FRAME_EVENTS = (pygame.WINDOWSIZECHANGED, pygame.WINDOWEXPOSED, pygame.WINDOWDISPLAYCHANGED)


class NoScreenError(RuntimeError):
    """There is no screen to open a window on."""

    def __init__(self, reason: str) -> None:
        super().__init__(
            f"there is no screen to open a window on ({reason}). Start Handsong from a desktop session "
            "(on Linux, DISPLAY must name one), or play without a window: handsong play --headless"
        )


def open_frame() -> pygame.Window:
    try:
        if (
            not screen.start()
            and pygame.display.get_driver() not in os.environ.get("SDL_VIDEODRIVER", "").lower()
        ):
            raise pygame.error("no display was found")
        frame = screen.open_window("Handsong")
    except pygame.error as error:
        screen.close()
        raise NoScreenError(str(error)) from error
    pygame.font.init()
    frame.set_icon(pygame.image.load(ICON))
    frame.minimum_size = SMALLEST_SIZE
    return frame
