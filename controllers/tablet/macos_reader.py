"""The pen reader for macOS: a local NSEvent monitor, which runs as pygame pumps its events."""

from importlib import import_module
from typing import Any

from controllers import screen
from controllers.gestures import Notify
from controllers.tablet.events import post_pen
from controllers.tablet.macos_pen import EVENT_MASK, TABLET_POINT, TABLET_PROXIMITY, Pen, tablet_kind
from controllers.tablet.readers import Fuse


def find_pens() -> list[str]:
    """AppKit knows of a pen only when it comes near a window."""
    return []


def start(notify: Notify) -> "MacReader":
    try:
        appkit = import_module("AppKit")
    except ImportError as error:
        raise OSError("pyobjc is missing (pip install pyobjc-framework-Cocoa)") from error
    return MacReader(appkit, notify)


class MacReader:
    def __init__(self, appkit: Any, notify: Notify) -> None:
        self._events, self._application = appkit.NSEvent, appkit.NSApplication.sharedApplication()
        self._pen = Pen()
        read = Fuse(self._read, notify)

        def on_event(event: Any) -> Any:
            read(event)
            return event  # or the window would never get it

        self._monitor = self._events.addLocalMonitorForEventsMatchingMask_handler_(EVENT_MASK, on_event)
        if self._monitor is None:
            raise OSError("macOS refused an event monitor")
        self._events.setMouseCoalescingEnabled_(False)

    def close(self) -> None:
        self._events.removeMonitor_(self._monitor)
        self._events.setMouseCoalescingEnabled_(True)

    def _read(self, event: Any) -> None:
        kind = tablet_kind(event)
        if kind == TABLET_PROXIMITY:
            self._pen.change_proximity(event)
            post_pen(None)  # a pen that comes near has no position until its first point
        elif kind == TABLET_POINT and (window := self._application.mainWindow()) is not None:
            point = event.locationInWindow()  # on the screen, if the event has no window
            if (source := event.window()) is not None:
                point = source.convertPointToScreen_(point)
            inside = window.convertRectToScreen_(window.contentView().frame())
            across = (point.x - inside.origin.x) / max(inside.size.width, 1)
            up = (point.y - inside.origin.y) / max(inside.size.height, 1)
            post_pen(self._pen.sample(event, across, up, screen.window_size()))
