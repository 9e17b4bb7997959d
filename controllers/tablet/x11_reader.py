"""The pen reader for X11 and XWayland. It has a thread of its own, so that drawing never delays it."""

import select
import socket
import threading
from contextlib import closing

from controllers import screen
from controllers.gestures import Notify
from controllers.tablet.events import PenSample, post_pen
from controllers.tablet.readers import MOUSE_PLAYS, Fuse
from controllers.tablet.x11_pen import TIP, Pen, PenEvent
from controllers.tablet.xinput import Connection

# XInput2 does not say when a pen leaves range, but one held in the air seldom stays still for this long.
OUT_OF_RANGE_SECONDS = 0.3
_CLOSING_SECONDS = 1.0


def find_pens() -> list[str]:
    with closing(Connection()) as connection:
        return [pen.name for pen in connection.pens().values()]


def start(notify: Notify) -> "X11Reader":
    return X11Reader(screen.window_handle(), notify)


class X11Reader:
    def __init__(self, window: int, notify: Notify) -> None:
        self._window, self._notify = window, notify
        self._connection = Connection()
        self._device: int | None = None
        self._last: PenSample | None = None
        self._connection.watch_layout()
        self._pens = self._watch_pens()
        if not self._pens:
            notify(f"No pen tablet found: plug one in at any time. {MOUSE_PLAYS}")
        self._closing, self._closed = socket.socketpair()
        self._thread = threading.Thread(target=Fuse(self._read, notify), name="pen", daemon=True)
        self._thread.start()

    def is_pen_down(self) -> bool:
        """Asks on a connection of its own, since the other belongs to the reading thread."""
        if not self._pens or not self._thread.is_alive():
            return False
        with closing(Connection()) as connection:
            return TIP in connection.buttons_down(self._pens)

    def close(self) -> None:
        self._closing.close()
        self._thread.join(_CLOSING_SECONDS)  # it never ends if the X server has died

    def _read(self) -> None:
        with closing(self._connection), self._closed:
            while True:
                for event in self._connection.events():
                    if event is None:
                        self._on_layout_change()
                    else:
                        self._on_pen(event)
                # A pen that is down may rest for as long as it likes.
                patience = OUT_OF_RANGE_SECONDS if self._last and not self._last.touch else None
                ready, _, _ = select.select(
                    [self._connection.fileno(), self._closed.fileno()], [], [], patience
                )
                if self._closed.fileno() in ready:
                    return
                if not ready:
                    self._post(None)

    def _watch_pens(self) -> dict[int, Pen]:
        self._screen = self._connection.screen_size()
        pens = self._connection.pens()
        for device in pens:
            self._connection.watch_pen(self._window, device)
        return pens

    def _on_layout_change(self) -> None:
        before, self._pens = self._pens, self._watch_pens()
        for device in before.keys() - self._pens.keys():
            self._notify(f"{before[device].name} was unplugged.")
        for device in self._pens.keys() - before.keys():
            self._notify(f"{self._pens[device].name} is plugged in.")
        if self._device not in self._pens:
            self._post(None)

    def _on_pen(self, event: PenEvent) -> None:
        if event.device not in self._pens:
            return
        if self._last is None and TIP in event.buttons and not event.values:
            return  # X gave the motion that brought the pen here to another window: wait for its position
        sample = self._pens[event.device].sample(event, self._screen)
        if event.device == self._device or not (self._last and self._last.touch):  # the first pen down plays
            self._device = event.device
            self._post(sample)

    def _post(self, sample: PenSample | None) -> None:
        if sample or self._last:
            post_pen(sample)
        self._last = sample
