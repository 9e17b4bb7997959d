"""The one window that the pen, the mouse and the keys play in. Use it on the main thread."""

import ctypes
import os
import sys
import threading
from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain

import pygame

from controllers import sdl

_TEXT_INPUT, _ENABLE = 0x303, 1


class _State:
    window: pygame.Window | None = None
    is_typing = False


def start() -> bool:
    """Starts pygame's display, or raises its error. False if it is one that nobody sees."""
    os.environ.setdefault("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2")  # or Windows blurs it to scale
    pygame.display.init()
    driver = pygame.display.get_driver()
    if driver == "x11":
        # Otherwise SDL sends every frame whole through OpenGL, which may itself run in software.
        os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
    return driver not in ("offscreen", "dummy")


def open_window(title: str, size: tuple[int, int] | None = None) -> pygame.Window:
    """With no size, it covers most of the screen. One that is open already is kept."""
    if _State.window:
        return _State.window
    width, height = pygame.display.get_desktop_sizes()[0]
    size = size or (width * 4 // 5, height * 4 // 5)
    _State.window = window = pygame.Window(title, size, resizable=True, allow_high_dpi=True)
    window.get_surface()
    _keep_input_method_off()
    return window


def close() -> None:
    if _State.window:
        _State.window.destroy()
    _State.window, _State.is_typing = None, False
    pygame.display.quit()


@contextmanager
def on_loss(end: Callable[[], object]) -> Iterator[None]:
    """Xlib exits the process when its server dies. Inside this, `end` is called first, on the main thread."""
    if pygame.display.get_driver() != "x11":
        yield
        return

    @ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)
    def handler(_display: int) -> int:
        if threading.current_thread() is not threading.main_thread():
            threading.Event().wait()  # the main thread finds the loss at its next look for events
        end()
        return 0

    set_handler = ctypes.CDLL("libX11.so.6").XSetIOErrorHandler
    set_handler.restype, set_handler.argtypes = ctypes.c_void_p, [ctypes.c_void_p]
    before = set_handler(handler)
    try:
        yield
    finally:
        set_handler(before)


def window_size() -> tuple[int, int]:
    """In the units of the mouse's place. On a Retina display the window's surface has more pixels."""
    assert _State.window
    return _State.window.size


def window_handle() -> int:
    assert _State.window
    return _State.window.handle


def events() -> list[pygame.event.Event]:
    if sys.platform == "linux":
        return pygame.event.get()
    # This returns only when a held title bar, edge or menu is let go. The other threads must play on.
    sdl.library().SDL_PumpEvents()
    found = pygame.event.get(pump=False)
    if any(event.type == pygame.WINDOWFOCUSGAINED for event in found):
        _keep_input_method_off()
    return found


def show(areas: Sequence[pygame.Rect]) -> None:
    """Puts these parts of the window's surface on the screen, with the interpreter let go."""
    if _State.window and areas:
        library, numbers = sdl.library(), array("i", chain.from_iterable(areas))
        window = library.SDL_GetWindowFromID(_State.window.id)
        library.SDL_UpdateWindowSurfaceRects(window, numbers.buffer_info()[0], len(areas))


def show_all() -> None:
    if _State.window:
        _State.window.flip()


def allow_typing(is_allowed: bool) -> None:
    """While text is typed, held keys repeat and the input method is on."""
    if is_allowed != _State.is_typing:
        _State.is_typing = is_allowed
        pygame.key.set_repeat(*((400, 35) if is_allowed else (0,)))
        pygame.key.start_text_input()
        _keep_input_method_off()


def _keep_input_method_off() -> None:
    """On Windows one for Chinese, Japanese or Korean takes the letter keys. SDL starts it with each focus."""
    if sys.platform == "win32" and not _State.is_typing:
        pygame.key.stop_text_input()
        sdl.library().SDL_EventState(_TEXT_INPUT, _ENABLE)  # keys are still named by what they type
