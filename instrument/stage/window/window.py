"""The pygame window. Frames are painted on a thread of their own, so that input never waits for them."""

import threading
import time
from collections.abc import Callable

import pygame

from controllers import screen
from controllers.faults import FaultGuard
from instrument.stage.window.canvas import strips
from instrument.stage.window.frame import WHOLE_FRAME_EVENTS, open_frame
from instrument.stage.window.layout import menu_button
from instrument.stage.window.painter import Painter
from instrument.stage.window.scene import Scene

FRAME_SECONDS = 1 / 60


class Window:
    """Make it, and call its methods, on the main thread. `show` is called on the painter's."""

    def __init__(self, show: Callable[[], Scene], guard: FaultGuard) -> None:
        self._show, self._guard = show, guard
        self._frame = open_frame()
        self._size = self._frame.get_surface().get_size()
        self._with_panels = True
        self.edit_button = pygame.FRect()
        """In shares of the window. Empty while it is not shown."""
        self.is_full_screen = False
        self._is_closing = False
        # The painter leaves its surface alone from the moment it offers a frame until that is taken.
        self._offered: tuple[pygame.Surface, list[pygame.Rect]] | None = None
        self._taken = threading.Event()
        self._needs_whole_frame = True
        self._thread = threading.Thread(target=self._paint_frames, name="painter", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def handle(self, event: pygame.event.Event) -> None:
        if event.type in WHOLE_FRAME_EVENTS:
            self._needs_whole_frame = True

    @property
    def button(self) -> pygame.FRect:
        """The menu's, in shares of the window. Empty while the panels are hidden."""
        (width, height), area = self._size, menu_button(self._size)
        return pygame.FRect(0, 0, area.right / width * self._with_panels, area.bottom / height)

    def toggle_panels(self) -> None:
        self._with_panels = not self._with_panels

    def present(self) -> None:
        """Put the latest frame on the screen, if there is a new one."""
        if self._offered is None:
            return
        (picture, areas), surface = self._offered, self._frame.get_surface()
        if self._needs_whole_frame:
            areas = list(strips(picture.get_rect()))
        areas = [shown for area in areas if (shown := surface.blit(picture, area, area))]
        self._size = surface.get_size()
        self._needs_whole_frame = False
        self._offered = None
        self._taken.set()
        screen.show(areas)

    def close(self) -> None:
        if self._is_closing:
            return
        self._is_closing = True
        self._taken.set()
        self._thread.join()
        self._offered = None
        screen.close()

    def toggle_full_screen(self) -> None:
        with self._guard("Full screen"):
            if self.is_full_screen:
                self._frame.set_windowed()
            else:
                self._frame.set_fullscreen(desktop=True)
            self.is_full_screen = not self.is_full_screen

    def _paint_frames(self) -> None:
        painter, painted_as, due = None, None, time.perf_counter()
        while not self._is_closing:
            with self._guard("Drawing the window"):
                wanted = self._size, self._with_panels
                if painter is None or wanted != painted_as:
                    painter, painted_as = Painter(*wanted, guard=self._guard), wanted
                    self.edit_button = painter.card_corner("meters")
                self._offered = painter.surface, painter.paint(self._show())
                self._taken.wait()
                self._taken.clear()
            now = time.perf_counter()
            due = max(due + FRAME_SECONDS, now)
            time.sleep(due - now)
