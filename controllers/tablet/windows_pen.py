"""A pen as Windows describes it, and the arithmetic from that to a PenSample. Field names are Windows' own.

Every field has a fixed width, so that the structures are laid out alike on any system.
"""

from ctypes import Structure, c_int32, c_uint16, c_uint32, c_uint64, c_void_p
from typing import NamedTuple

from controllers.tablet.events import PenSample

IN_RANGE, IN_CONTACT, SECOND_BUTTON, THIRD_BUTTON, CANCELED = 0x2, 0x4, 0x20, 0x40, 0x8000  # pointerFlags
BARREL, INVERTED, ERASER = 1, 2, 4  # penFlags
HAS_PRESSURE, HAS_TILT_X, HAS_TILT_Y = 1, 4, 8  # penMask
FULL_PRESSURE, FULL_TILT = 1024, 90
PEN_DEVICE_TYPES = (1, 2)  # built into a screen, and external


class Point(Structure):
    """This is POINT of Windows."""

    _fields_ = (("x", c_int32), ("y", c_int32))


class Rect(Structure):
    """This is RECT of Windows."""

    _fields_ = tuple((side, c_int32) for side in ("left", "top", "right", "bottom"))

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top


class PointerInfo(Structure):
    _fields_ = (
        *((name, c_uint32) for name in ("pointerType", "pointerId", "frameId", "pointerFlags")),
        *((name, c_void_p) for name in ("sourceDevice", "hwndTarget")),
        *((name, Point) for name in ("ptPixelLocation", "ptHimetricLocation")),
        *((name, Point) for name in ("ptPixelLocationRaw", "ptHimetricLocationRaw")),
        *((name, c_uint32) for name in ("dwTime", "historyCount", "InputData", "dwKeyStates")),
        ("PerformanceCount", c_uint64),
        ("ButtonChangeType", c_int32),
    )


class PenInfo(Structure):
    """This is POINTER_PEN_INFO of Windows."""

    _fields_ = (
        ("pointerInfo", PointerInfo),
        *((name, c_uint32) for name in ("penFlags", "penMask", "pressure", "rotation")),
        *((name, c_int32) for name in ("tiltX", "tiltY")),
    )


class DeviceInfo(Structure):
    """This is POINTER_DEVICE_INFO of Windows."""

    _fields_ = (
        ("displayOrientation", c_uint32),
        ("device", c_void_p),
        ("pointerDeviceType", c_int32),
        ("monitor", c_void_p),
        ("startingCursorId", c_uint32),
        ("maxActiveContacts", c_uint16),
        ("productString", c_uint16 * 520),
    )

    @property
    def name(self) -> str:
        return bytes(self.productString).decode("utf-16-le", "replace").partition("\0")[0] or "Pen"


class Layout(NamedTuple):
    """Says where the tablet and the window lie on the screen."""

    tablet: Rect
    """In hundredths of a millimetre. Empty if Windows does not say."""
    display: Rect
    """What the tablet covers, in the screen's real pixels."""
    client: Rect
    """The inside of the window, in the same."""


def decode(pen: PenInfo, layout: Layout, window_size: tuple[int, int]) -> PenSample | None:
    """None if the pen has left. `window_size` is pygame's, which on a scaled display is not the client's."""
    pointer, (tablet, display, client) = pen.pointerInfo, layout
    flags, fine = pointer.pointerFlags, pointer.ptHimetricLocationRaw
    touch = bool(flags & IN_CONTACT)
    if flags & CANCELED or not flags & (IN_RANGE | IN_CONTACT) or client.width <= 0 or client.height <= 0:
        return None
    if tablet.width > 0 and tablet.height > 0:
        if fine.x == fine.y == 0 and not (touch and pen.pressure):
            return None  # a Wacom's last report, which would fling the pitch to the bottom
        x = display.left + (fine.x - tablet.left) * display.width / tablet.width
        y = display.top + (fine.y - tablet.top) * display.height / tablet.height
    else:
        x, y = pointer.ptPixelLocationRaw.x, pointer.ptPixelLocationRaw.y
    return PenSample(
        x_pixels=(x - client.left) * window_size[0] / client.width,
        y_pixels=(y - client.top) * window_size[1] / client.height,
        pressure=pen.pressure / FULL_PRESSURE if pen.penMask & HAS_PRESSURE else float(touch),
        tilt_x=pen.tiltX / FULL_TILT if pen.penMask & HAS_TILT_X else 0.0,
        tilt_y=-pen.tiltY / FULL_TILT if pen.penMask & HAS_TILT_Y else 0.0,
        touch=touch,
        eraser=bool(pen.penFlags & (INVERTED | ERASER)),
        button1=bool(pen.penFlags & BARREL or flags & SECOND_BUTTON),
        button2=bool(flags & THIRD_BUTTON),
    )
