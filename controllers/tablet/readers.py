"""Picks the pen reader for this system, since pygame itself reports no pressure.

A reader is a module with `find_pens() -> list[str]` and `start(notify) -> PenReader`, which raises OSError
if it cannot. It hands each report to `events.post_pen`. To add one, list it in READERS.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple, Protocol, runtime_checkable

from controllers.faults import FaultGuard
from controllers.gestures import Notify

MOUSE_PLAYS = "Hold the left mouse button to sing."
_PART = "Reading the pen's pressure"


class PenReader(Protocol):
    """A running reader, which posts the pen's reports to pygame's queue until it is closed."""

    def close(self) -> None: ...


@runtime_checkable
class ThreadedReader(Protocol):
    """A reader whose reports can come after the mouse click that the system makes of the same touch."""

    def is_pen_down(self) -> bool: ...


class Reader(NamedTuple):
    module: str
    video_driver: str
    through: str
    fixes: tuple[str, ...]
    """What to try when no pressure arrives."""
    lists_pens: bool = True


READERS = {
    "linux": Reader(
        "controllers.tablet.x11_reader",
        "x11",
        "XInput2",
        (
            'Put the tablet in absolute (pen) mode: `xinput list "NAME"` must show an Abs Pressure axis.',
            "Install its driver: on Debian, xserver-xorg-input-wacom or xserver-xorg-input-libinput.",
            "On Wayland, start with SDL_VIDEODRIVER=x11.",
        ),
    ),
    "win32": Reader(
        "controllers.tablet.windows_reader",
        "windows",
        "Windows Ink",
        (
            "Turn on Windows Ink in the tablet's own settings, and choose pen mode, not mouse mode.",
            "Install the maker's driver, and plug the tablet in again.",
        ),
    ),
    "darwin": Reader(
        "controllers.tablet.macos_reader",
        "cocoa",
        "AppKit",
        (
            "Install the maker's driver, and choose pen mode, not mouse mode.",
            "In System Settings, Privacy & Security, allow the driver Accessibility and Input Monitoring.",
        ),
        lists_pens=False,
    ),
}
"""By sys.platform."""


class Fuse:
    """Guards a function that the system calls. If it fails, the note ends and the mouse takes over."""

    def __init__(self, read: Callable[..., None], notify: Notify) -> None:
        self._read, self._guard, self._has_failed = read, FaultGuard(notify), False

    def __call__(self, *arguments: object) -> None:
        if self._has_failed:
            return
        with self._guard(_PART, MOUSE_PLAYS):
            try:
                self._read(*arguments)
            except Exception:
                from controllers.tablet.events import post_pen  # late, because it loads pygame

                self._has_failed = True
                post_pen(None)
                raise


def this_systems_reader() -> Reader | None:
    return READERS.get(sys.platform)


def find_pens() -> list[str]:
    """The names of the pens whose pressure can be read now."""
    reader = this_systems_reader()
    try:
        return import_module(reader.module).find_pens() if reader else []
    except OSError:
        return []


def start_reader(video_driver: str, notify: Notify) -> PenReader | None:
    """Reads pens over pygame's window, or tells the player why not."""
    reader = this_systems_reader()
    if reader is None:
        notify("Pen pressure is not read on this system: a pen plays as a mouse does.")
    elif video_driver != reader.video_driver:
        notify(f"For pen pressure, start with SDL_VIDEODRIVER={reader.video_driver}. {MOUSE_PLAYS}")
    else:
        with FaultGuard(notify)(_PART, MOUSE_PLAYS):
            try:
                return import_module(reader.module).start(notify)
            except OSError as error:
                notify(f"Pen pressure cannot be read: {error}. {MOUSE_PLAYS}")
    return None
