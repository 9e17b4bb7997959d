"""Stand-ins for Windows and macOS, at the level of their own calls, for the real readers to run on."""

import ctypes
import struct
import sys
from types import SimpleNamespace as Bag

from controllers.tablet import user32

WINDOW, PEN, FINGER = 0x5005, 7, 8
UPDATE, UP, LEAVE = 0x245, 0x247, 0x24A
TABLET = (30_000, 20_000)  # hundredths of a millimetre


def pen_info(x, y, pressure=0, touch=False, pen_flags=0, mask=13, tilt=(0, 0), pixel=(0, 0)):
    """A POINTER_PEN_INFO, packed without the reader's structures. x and y are shares of the tablet."""
    places = (0, 0, 0, 0, *pixel, round(x * TABLET[0]), round(y * TABLET[1]))
    pointer = struct.pack("<4I2Q8i4IQi4x", 3, PEN, 0, 2 | 4 * touch, 99, WINDOW, *places, 0, 1, 0, 0, 0, 0)
    return pointer + struct.pack("<4I2i", pen_flags, mask, pressure, 0, *tilt)


class Windows:
    """A window that fills a second display, left of the first. Its answers are scaled by default."""

    def __init__(self, monkeypatch, size, scale=1):
        self.history, self.hook, self.has_rects, self.awareness = [], None, True, 1
        self._size, self._scale = size, scale

        def fill(reference, data):
            ctypes.memmove(reference, data, len(data))
            return 1

        def history(_, count, into):
            fill(count, struct.pack("<I", len(self.history)))
            return self.history and fill(into, b"".join(reversed(self.history)))

        def rects(_, tablet, display):
            width, height = (side * scale for side in size)
            fill(tablet, struct.pack("<4i", 0, 0, *TABLET))
            return fill(display, struct.pack("<4i", -width, 0, 0, height)) and self.has_rects

        def devices(count, into):
            entry = struct.pack("<I4xQi4xQIH1040s2x", 0, 99, 2, 0, 0, 1, "Stylet é".encode("utf-16-le"))
            return fill(count, struct.pack("<I", 1)) and (into is None or fill(into, entry))

        def be_aware(context):
            before, self.awareness = self.awareness, context
            return before

        calls = Bag(
            GetPointerType=lambda pointer, kind: fill(kind, struct.pack("<I", 3 if pointer == PEN else 2)),
            GetPointerPenInfoHistory=history,
            GetPointerDeviceRects=rects,
            GetPointerDevices=devices,
            GetClientRect=lambda _, into: fill(into, struct.pack("<4i", 0, 0, *self._client())),
            ClientToScreen=lambda _, into: fill(into, struct.pack("<2i", -self._client()[0], 0)),
            SetPropW=lambda *_: 1,
            SetThreadDpiAwarenessContext=be_aware,
            SDL_SetWindowsMessageHook=lambda hook, _: setattr(self, "hook", hook),
        )
        monkeypatch.setattr(user32, "load", lambda _: calls)

    def _client(self):
        return [side * (self._scale if self.awareness == -3 else 1) for side in self._size]

    def send(self, message, *history, pointer=PEN):
        self.history = history
        self.hook(None, WINDOW, message, 0x2002_0000 | pointer, 0)

    def move(self, x, y, pressure=0.0, touch=False):
        self.send(UPDATE, pen_info(x, y, round(pressure * 1024), touch))

    def leave(self):
        self.send(LEAVE)


class MacOS:
    """A window whose inside is `size` points, away from the screen's corner."""

    def __init__(self, monkeypatch, size):
        self.handler, self.is_coalescing, self._size, self._was_down = None, True, size, False
        inside = Bag(origin=Bag(x=40, y=30), size=Bag(width=size[0], height=size[1]))
        self._window = Bag(
            contentView=lambda: Bag(frame=lambda: inside),
            convertRectToScreen_=lambda rect: rect,
            convertPointToScreen_=lambda point: Bag(x=point.x + 40, y=point.y + 30),
        )
        events = Bag(
            addLocalMonitorForEventsMatchingMask_handler_=self._monitor,
            removeMonitor_=lambda _: setattr(self, "handler", None),
            setMouseCoalescingEnabled_=lambda on: setattr(self, "is_coalescing", on),
        )
        application = Bag(sharedApplication=lambda: Bag(mainWindow=lambda: self._window))
        monkeypatch.setitem(sys.modules, "AppKit", Bag(NSEvent=events, NSApplication=application))

    def _monitor(self, mask, handler):
        self._mask, self.handler = mask, handler
        return handler

    def send(self, kind, **answers):
        """Asking the event for anything but `answers` raises."""
        event = Bag(**{name: lambda value=value: value for name, value in (answers | {"type": kind}).items()})
        assert self._mask >> kind & 1 and self.handler(event) is event

    def point(self, kind, x, y, pressure=0.0, buttons=0, tilt=(0, 0), **answers):
        place = Bag(x=x * self._size[0], y=(1 - y) * self._size[1])
        usual = {"locationInWindow": place, "window": self._window} | ({} if kind == 23 else {"subtype": 1})
        self.send(
            kind, pressure=pressure, buttonMask=buttons, tilt=Bag(x=tilt[0], y=tilt[1]), **usual | answers
        )

    def move(self, x, y, pressure=0.0, touch=False):
        kind = ((5, 1), (2, 6))[self._was_down][touch]
        self._was_down = touch
        self.point(kind, x, y, pressure, int(touch))

    def leave(self):
        self.send(24, isEnteringProximity=False)
