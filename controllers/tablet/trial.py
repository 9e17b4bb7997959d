"""A window to draw one stroke in, to see what the pen sends."""

import time
from contextlib import closing

import pygame

from controllers.desk import Desk
from controllers.device import Device
from controllers.gestures import Notify
from controllers.tablet.pressure import PressureCheck

_PAPER, _INK = (24, 26, 32), (240, 200, 120)
_WIDEST_DOT = 24
_FRAME_SECONDS = 1 / 60


def try_pen(seconds: float, notify: Notify) -> PressureCheck | None:
    """Until a stroke with pressure ends, a key is pressed or the time is up. None at once with no screen."""
    try:
        pygame.display.init()
        if pygame.display.get_driver() in ("offscreen", "dummy"):
            return None
        width, height = pygame.display.get_desktop_sizes()[0]
        pygame.display.set_caption("Handsong: draw one firm stroke here")
        screen = pygame.display.set_mode((width * 4 // 5, height * 4 // 5))
        with closing(Desk({"tablet": Device(type="tablet")}, lambda _: None, notify)) as desk:
            notify(f"Draw one firm stroke in the window, within {seconds:g} s. Any key there skips this.")
            return _watch(desk, screen, time.monotonic() + seconds)
    except pygame.error:
        return None
    finally:
        pygame.display.quit()


def _watch(desk: Desk, screen: pygame.Surface, end: float) -> PressureCheck:
    check = PressureCheck()
    screen.fill(_PAPER)
    while time.monotonic() < end:
        for event in pygame.event.get():
            desk.handle(event)
            if pen := desk.pen:
                check.hear(pen)
                place = pen.x * screen.get_width(), (1 - pen.y) * screen.get_height()
                pygame.draw.circle(screen, _INK, place, pen.pressure * _WIDEST_DOT)
            if check.is_finished or event.type in (pygame.QUIT, pygame.KEYDOWN):
                return check
        pygame.display.flip()
        time.sleep(_FRAME_SECONDS)
    return check
