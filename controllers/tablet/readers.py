"""Picks the pen reader for this system, since pygame itself reports no pressure.

A reader is a module with `find_pens() -> list[str]` and `start(notify) -> PenReader`, which raises OSError
if it cannot. It hands each report to `events.post_pen`. To add one, list it in READERS.
"""

import sys
from importlib import import_module
from typing import NamedTuple, Protocol

from controllers.gestures import Notify

MOUSE_PLAYS = "Hold the left mouse button to sing."


class PenReader(Protocol):
    def close(self) -> None: ...


class Reader(NamedTuple):
    module: str
    video_driver: str


READERS = {"linux": Reader("controllers.tablet.x11_reader", "x11")}
"""By sys.platform."""


def find_pens() -> list[str]:
    """The names of the pens whose pressure can be read now."""
    reader = READERS.get(sys.platform)
    return import_module(reader.module).find_pens() if reader else []


def start_reader(video_driver: str, notify: Notify) -> PenReader | None:
    """Reads pens over pygame's window, or tells the player why not."""
    reader = READERS.get(sys.platform)
    if reader is None:
        notify("Pen pressure is not read on this system: a pen plays as a mouse does.")
    elif video_driver != reader.video_driver:
        notify(f"For pen pressure, start with SDL_VIDEODRIVER={reader.video_driver}. {MOUSE_PLAYS}")
    else:
        try:
            return import_module(reader.module).start(notify)
        except OSError as error:
            notify(f"Pen pressure cannot be read: {error}. {MOUSE_PLAYS}")
    return None
