"""The calls into Windows that a pen needs, and SDL's way to hear a window's messages."""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import byref, c_int, c_int64, c_uint32, c_uint64, c_void_p, c_wchar_p
from typing import Any

from controllers.tablet.windows_pen import PEN_DEVICE_TYPES, DeviceInfo, Layout, PenInfo, Point, Rect

PT_PEN = 3
_MOST_MERGED = 128
_REAL_PIXELS = -3  # DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE
_NO_GESTURES = 0x1 | 0x8 | 0x10 | 0x10000  # press and hold, the rings of a tap and of a button, flicks

_MessageHook = ctypes.CFUNCTYPE(None, c_void_p, c_void_p, c_uint32, c_uint64, c_int64)
# Each function's result, then its arguments. c_void_p is a handle, or a pointer passed by reference.
_FUNCTIONS = {
    "GetPointerType": (c_int, c_uint32, c_void_p),
    "GetPointerPenInfoHistory": (c_int, c_uint32, c_void_p, c_void_p),
    "GetPointerDeviceRects": (c_int, c_void_p, c_void_p, c_void_p),
    "GetPointerDevices": (c_int, c_void_p, c_void_p),
    "GetClientRect": (c_int, c_void_p, c_void_p),
    "ClientToScreen": (c_int, c_void_p, c_void_p),
    "SetPropW": (c_int, c_void_p, c_wchar_p, c_void_p),
    "SetThreadDpiAwarenessContext": (c_void_p, c_void_p),
}


def load(name: str) -> Any:
    """A library that is already in the process, as pygame's SDL is, is found by its bare name."""
    return ctypes.CDLL(name) if name == "SDL2.dll" else vars(ctypes)["WinDLL"](name)


class User32:
    """Wraps the calls of Windows that the pen reader needs."""

    def __init__(self) -> None:
        self._calls = load("user32.dll")
        for name, (result, *arguments) in _FUNCTIONS.items():
            if (function := getattr(self._calls, name, None)) is None:
                raise OSError(f"this Windows has no {name} (it needs Windows 10 or later)")
            function.restype, function.argtypes = result, arguments

    def hook(self, listener: Callable[[int, int, int], None] | None) -> None:
        """`listener(window, message, wParam)` runs while pygame pumps its events. None takes it away."""
        hook = listener and _MessageHook(lambda _, window, message, word, __: listener(window, message, word))
        load("SDL2.dll").SDL_SetWindowsMessageHook(hook, None)
        self._hook = hook  # SDL holds only its address

    def stop_gestures(self, window: int) -> None:
        """Otherwise Windows takes a held note for a right click, and a quick slide for a flick."""
        self._calls.SetPropW(window, "MicrosoftTabletPenServiceProperty", _NO_GESTURES)

    def pen_names(self) -> list[str]:
        count = c_uint32()
        self._calls.GetPointerDevices(byref(count), None)
        devices = (DeviceInfo * count.value)()
        if not count.value or not self._calls.GetPointerDevices(byref(count), byref(devices)):
            return []
        return [device.name for device in devices if device.pointerDeviceType in PEN_DEVICE_TYPES]

    def is_pen(self, pointer: int) -> bool:
        kind = c_uint32()
        return bool(self._calls.GetPointerType(pointer, byref(kind))) and kind.value == PT_PEN

    def reports(self, pointer: int) -> list[PenInfo]:
        """Those that were merged into the present message, oldest first."""
        count, history = c_uint32(_MOST_MERGED), (PenInfo * _MOST_MERGED)()
        with self._real_pixels():
            if not self._calls.GetPointerPenInfoHistory(pointer, byref(count), byref(history)):
                return []
        return history[: count.value][::-1]

    def layout(self, device: int, window: int) -> Layout:
        tablet, display, inside, corner = Rect(), Rect(), Rect(), Point()
        with self._real_pixels():
            if not self._calls.GetPointerDeviceRects(device, byref(tablet), byref(display)):
                tablet = Rect()
            self._calls.GetClientRect(window, byref(inside))
            self._calls.ClientToScreen(window, byref(corner))
        client = Rect(corner.x, corner.y, corner.x + inside.width, corner.y + inside.height)
        return Layout(tablet, display, client)

    @contextmanager
    def _real_pixels(self) -> Iterator[None]:
        """On a scaled display Windows would give some answers in real pixels, and others in scaled ones."""
        before = self._calls.SetThreadDpiAwarenessContext(_REAL_PIXELS)
        try:
            yield
        finally:
            if before:
                self._calls.SetThreadDpiAwarenessContext(before)
