"""The parts of libX11 and libXi that a pen needs, declared for ctypes. Field names are X's own."""

import ctypes
from ctypes import POINTER, Structure, c_char_p, c_double, c_int, c_long, c_ubyte, c_uint, c_ulong, c_void_p
from functools import cache

GENERIC_EVENT = 35
BUTTON_PRESS, BUTTON_RELEASE, MOTION, HIERARCHY_CHANGED = 4, 5, 6, 11
ALL_DEVICES = 0
SLAVE_POINTER = 3
BUTTON_CLASS, VALUATOR_CLASS = 1, 2
ABSOLUTE_MODE = 1
STRUCTURE_NOTIFY_MASK = 1 << 17
BAD_WINDOW = 3


def fields(kind: type, names: str) -> list[tuple[str, type]]:
    return [(name, kind) for name in names.split()]


EVENT_HEAD = [
    ("type", c_int),
    ("serial", c_ulong),
    ("send_event", c_int),
    ("display", c_void_p),
    *fields(c_int, "extension evtype"),
]


class EventCookie(Structure):
    """An XEvent, seen as a generic event. The padding makes room for any other kind."""

    _fields_ = (*EVENT_HEAD, ("cookie", c_uint), ("data", c_void_p), ("padding", c_long * 24))


class Bits(Structure):
    _fields_ = (("mask_len", c_int), ("mask", POINTER(c_ubyte)))

    def numbers(self) -> list[int]:
        bits = int.from_bytes(bytes(self.mask[: self.mask_len]), "little")
        return [number for number in range(bits.bit_length()) if bits >> number & 1]


class DeviceEvent(Structure):
    """XIDeviceEvent: a press, release or movement of one device."""

    _fields_ = (
        *EVENT_HEAD,
        ("time", c_ulong),
        *fields(c_int, "deviceid sourceid detail"),
        *fields(c_ulong, "root event child"),
        *fields(c_double, "root_x root_y event_x event_y"),
        ("flags", c_int),
        ("buttons", Bits),
        ("valuators", Bits),
        ("values", POINTER(c_double)),
    )


class EventMask(Structure):
    """XIEventMask: the events that are wanted of one device."""

    _fields_ = (*fields(c_int, "deviceid mask_len"), ("mask", c_char_p))


class ValuatorClass(Structure):
    """Other classes of input begin with the same `type`."""

    _fields_ = (
        *fields(c_int, "type sourceid number"),
        ("label", c_ulong),
        *fields(c_double, "min max value"),
        *fields(c_int, "resolution mode"),
    )


class ButtonClass(Structure):
    """XIButtonClassInfo: a device's buttons, and which are down."""

    _fields_ = (*fields(c_int, "type sourceid num_buttons"), ("labels", c_void_p), ("state", Bits))


class DeviceInfo(Structure):
    """XIDeviceInfo: a device's name, and its axes and buttons."""

    _fields_ = (
        ("deviceid", c_int),
        ("name", c_char_p),
        *fields(c_int, "use attachment enabled num_classes"),
        ("classes", POINTER(POINTER(ValuatorClass))),
    )


ErrorFilter = ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p, c_void_p)
IGNORE_ERROR = ErrorFilter(lambda *_: False)

# Each function's result, then its arguments. c_void_p is the display, or a pointer passed by reference.
X11_FUNCTIONS = {
    "XOpenDisplay": (c_void_p, c_char_p),
    "XCloseDisplay": (c_int, c_void_p),
    "XConnectionNumber": (c_int, c_void_p),
    "XDefaultRootWindow": (c_ulong, c_void_p),
    "XQueryExtension": (c_int, c_void_p, c_char_p, *[c_void_p] * 3),
    "XESetWireToError": (c_void_p, c_void_p, c_int, ErrorFilter),
    "XInternAtom": (c_ulong, c_void_p, c_char_p, c_int),
    "XGetGeometry": (c_int, c_void_p, c_ulong, *[c_void_p] * 7),
    "XSelectInput": (c_int, c_void_p, c_ulong, c_long),
    "XSync": (c_int, c_void_p, c_int),
    "XPending": (c_int, c_void_p),
    "XNextEvent": (c_int, c_void_p, c_void_p),
    "XGetEventData": (c_int, c_void_p, c_void_p),
    "XFreeEventData": (None, c_void_p, c_void_p),
}
XI_FUNCTIONS = {
    "XIQueryVersion": (c_int, c_void_p, c_void_p, c_void_p),
    "XIQueryDevice": (POINTER(DeviceInfo), c_void_p, c_int, c_void_p),
    "XIFreeDeviceInfo": (None, c_void_p),
    "XISelectEvents": (c_int, c_void_p, c_ulong, c_void_p, c_int),
}


def load(file: str, package: str, functions: dict) -> ctypes.CDLL:
    try:
        library = ctypes.CDLL(file)
    except OSError as error:
        raise OSError(f"{file} is missing (on Debian, install {package})") from error
    for name, (result, *arguments) in functions.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, arguments
    return library


@cache
def libraries() -> tuple[ctypes.CDLL, ctypes.CDLL]:
    return load("libX11.so.6", "libx11-6", X11_FUNCTIONS), load("libXi.so.6", "libxi6", XI_FUNCTIONS)
