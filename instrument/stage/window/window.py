"""The pygame window. Frames are painted on a thread of their own, so that input never waits for them."""

import logging
import os
import threading
import time
import warnings
from collections.abc import Callable

import pygame

from instrument.stage.window.canvas import strips
from instrument.stage.window.painter import Painter
from instrument.stage.window.scene import Scene

FRAME_SECONDS = 1 / 60
SMALLEST_SIZE = (640, 400)
MOST_PIXELS_UPDATED = 400_000
"""pygame holds the GIL while it updates parts of the screen, but not while it flips the whole."""

log = logging.getLogger(__name__)


class NoScreenError(RuntimeError):
    """There is no screen to open a window on."""

    def __init__(self, reason: str) -> None:
        super().__init__(
            f"there is no screen to open a window on ({reason}). Start Handsong from a desktop session "
            "(on Linux, DISPLAY must name one), or play without a window: handsong play --headless"
        )


class Window:
    """Make it, and call its methods, on the main thread. `show` is called on the painter's."""

    def __init__(self, show: Callable[[], Scene]) -> None:
        self._show = show
        self._frame = _open_display()
        self._size = pygame.display.get_window_size()
        self._with_panels = True
        self._is_full_screen = False
        self._is_closing = False
        # The painter leaves its surface alone from the moment it offers a frame until that is taken.
        self._offered: tuple[pygame.Surface, list[pygame.Rect]] | None = None
        self._taken = threading.Event()
        self._needs_whole_frame = True
        self._thread = threading.Thread(target=self._paint_frames, name="painter", daemon=True)
        self._thread.start()

    def handle(self, event: pygame.event.Event) -> bool:
        """Act on an event, and say whether it was the window's."""
        if event.type in (pygame.WINDOWSIZECHANGED, pygame.WINDOWEXPOSED):
            self._needs_whole_frame = True
        elif event.type != pygame.KEYDOWN:
            return False
        elif event.key == pygame.K_F11:
            self._toggle_full_screen()
        elif event.key in (pygame.K_F1, pygame.K_TAB):
            # Alt-Tab and Command-Tab are meant for the desktop.
            if not getattr(event, "mod", 0) & (pygame.KMOD_ALT | pygame.KMOD_GUI):
                self._with_panels = not self._with_panels
        else:
            return False
        return True

    def present(self) -> None:
        """Put the latest frame on the screen, if there is a new one."""
        if self._offered is None or (screen := pygame.display.get_surface()) is None:
            return
        picture, areas = self._offered
        if self._needs_whole_frame:
            areas = list(strips(picture.get_rect()))
        for area in areas:
            screen.blit(picture, area, area)
        self._size = screen.get_size()
        self._needs_whole_frame = False
        self._offered = None
        self._taken.set()
        if sum(area.width * area.height for area in areas) > MOST_PIXELS_UPDATED:
            pygame.display.flip()
        else:
            pygame.display.update(areas)

    def close(self) -> None:
        if self._is_closing:
            return
        self._is_closing = True
        self._taken.set()
        self._thread.join()
        self._offered = None
        del self._frame
        pygame.display.quit()

    def _toggle_full_screen(self) -> None:
        try:
            if self._is_full_screen:
                self._frame.set_windowed()
            else:
                self._frame.set_fullscreen(desktop=True)
        except pygame.error as error:
            log.warning("Full screen is not available: %s", error)
        else:
            self._is_full_screen = not self._is_full_screen

    def _paint_frames(self) -> None:
        painter, painted_as, has_failed = None, None, False
        due = time.perf_counter()
        while not self._is_closing:
            try:
                wanted = self._size, self._with_panels
                if painter is None or wanted != painted_as:
                    painter, painted_as = Painter(*wanted), wanted
                self._offered = painter.surface, painter.paint(self._show())
            except Exception:
                if not has_failed:
                    log.exception("The window could not be drawn. The instrument plays on.")
                has_failed = True
            else:
                self._taken.wait()
                self._taken.clear()
            now = time.perf_counter()
            due = max(due + FRAME_SECONDS, now)
            time.sleep(due - now)


def _open_display() -> pygame.Window:
    try:
        pygame.display.init()
        driver = pygame.display.get_driver()
        if driver in ("offscreen", "dummy") and driver not in os.environ.get("SDL_VIDEODRIVER", "").lower():
            raise pygame.error("no display was found")
        if driver == "x11":
            # Otherwise SDL sends every frame whole through OpenGL, which may itself run in software.
            os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
        width, height = pygame.display.get_desktop_sizes()[0]
        size = max(SMALLEST_SIZE[0], width * 4 // 5), max(SMALLEST_SIZE[1], height * 4 // 5)
        pygame.display.set_caption("Handsong")
        pygame.display.set_mode(size, pygame.RESIZABLE)
    except pygame.error as error:
        pygame.display.quit()
        raise NoScreenError(str(error)) from error
    pygame.font.init()
    # The pen readers need the display module's window, and its own way to full screen may replace that
    # window under them. This deprecated call is pygame's only bridge to the way that keeps it.
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        frame = pygame.Window.from_display_module()
    frame.minimum_size = SMALLEST_SIZE
    return frame
