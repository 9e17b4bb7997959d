"""A window to draw one stroke in, to see what the pen sends."""

import time
from contextlib import closing

import pygame

from controllers import screen
from controllers.connection import Context
from controllers.gestures import Notify
from controllers.tablet.connection import TabletConnection
from controllers.tablet.pressure import PressureCheck
from controllers.tablet.settings import TabletDevice

_PAPER, _INK = (24, 26, 32), (240, 200, 120)
_WIDEST_DOT = 24
_FRAME_SECONDS = 1 / 60


def try_pen(seconds: float, notify: Notify) -> PressureCheck | None:
    """Until a stroke with pressure ends, a key is pressed or the time is up. None at once with no screen."""
    try:
        if not screen.start():
            return None
        window = screen.open_window("Handsong: draw one firm stroke here")
        with closing(TabletConnection(Context(lambda _: None, notify))) as tablet:
            tablet.update({"tablet": TabletDevice()})
            notify(f"Draw one firm stroke in the window, within {seconds:g} s. Any key there skips this.")
            return _watch(tablet, window, time.monotonic() + seconds)
    except pygame.error:
        return None
    finally:
        screen.close()


def _watch(tablet: TabletConnection, window: pygame.Window, end: float) -> PressureCheck:
    check = PressureCheck()
    window.get_surface().fill(_PAPER)
    while time.monotonic() < end:
        for event in screen.events():
            tablet.handle(event)
            if pen := tablet.pen:
                check.add(pen)
                paper = window.get_surface()
                place = pen.x * paper.get_width(), (1 - pen.y) * paper.get_height()
                pygame.draw.circle(paper, _INK, place, pen.pressure * _WIDEST_DOT)
            if check.is_finished or event.type in (pygame.QUIT, pygame.KEYDOWN):
                return check
        window.flip()
        time.sleep(_FRAME_SECONDS)
    return check
