"""A connection of our own to the X server, which speaks XInput2. One thread may use it at a time."""

from collections.abc import Container, Iterator
from contextlib import contextmanager
from ctypes import addressof, byref, c_int, c_uint, c_ulong

from controllers.tablet import xlib
from controllers.tablet.x11_pen import Axis, Pen, PenEvent, as_pen

PEN_EVENTS = (xlib.BUTTON_PRESS, xlib.BUTTON_RELEASE, xlib.MOTION)
LABELS = ("Abs Pressure", "Abs Tilt X", "Abs Tilt Y")


class Connection:
    """Raises OSError where there is no X server, or no XInput2."""

    def __init__(self) -> None:
        self._x11, self._xi = xlib.libraries()
        self._display = self._x11.XOpenDisplay(None)
        if not self._display:
            raise OSError("the X server does not answer")
        opcode, first_event, bad_device = c_int(), c_int(), c_int()
        present = self._x11.XQueryExtension(
            self._display, b"XInputExtension", byref(opcode), byref(first_event), byref(bad_device)
        )
        if not present or self._xi.XIQueryVersion(self._display, byref(c_int(2)), byref(c_int(0))):
            self.close()
            raise OSError("the X server has no XInput2")
        # A pen or window can vanish as we ask about it, and Xlib's answer would be to end the process.
        for error in (bad_device.value, xlib.BAD_WINDOW):
            self._x11.XESetWireToError(self._display, error, xlib.IGNORE_ERROR)
        self._root = self._x11.XDefaultRootWindow(self._display)
        self._labels = {self._x11.XInternAtom(self._display, name.encode(), False): name for name in LABELS}

    def close(self) -> None:
        self._x11.XCloseDisplay(self._display)

    def fileno(self) -> int:
        return self._x11.XConnectionNumber(self._display)

    def screen_size(self) -> tuple[int, int]:
        width, height = c_uint(), c_uint()
        answers = (c_ulong(), c_int(), c_int(), width, height, c_uint(), c_uint())
        self._x11.XGetGeometry(self._display, self._root, *map(byref, answers))
        return width.value, height.value

    @contextmanager
    def _devices(self) -> Iterator[list[xlib.DeviceInfo]]:
        """Always all of them: the answer about one that has just been unplugged is a null pointer."""
        count = c_int()
        devices = self._xi.XIQueryDevice(self._display, xlib.ALL_DEVICES, byref(count))
        try:
            yield devices[: max(count.value, 0)]
        finally:
            self._xi.XIFreeDeviceInfo(devices)

    def pens(self) -> dict[int, Pen]:
        """By device id."""
        with self._devices() as devices:
            return {
                device.deviceid: pen
                for device in devices
                if device.use == xlib.SLAVE_POINTER and device.enabled
                if (pen := as_pen(device.name.decode(errors="replace"), self._axes(device)))
            }

    def _axes(self, device: xlib.DeviceInfo) -> list[tuple[str, Axis]]:
        return [
            (self._labels.get(axis.label, ""), Axis(axis.number, axis.min, axis.max, axis.value))
            for axis in (pointer.contents for pointer in device.classes[: device.num_classes])
            if axis.type == xlib.VALUATOR_CLASS and axis.mode == xlib.ABSOLUTE_MODE
        ]

    def buttons_down(self, device_ids: Container[int]) -> set[int]:
        with self._devices() as devices:
            return {
                button
                for device in devices
                if device.deviceid in device_ids
                for pointer in device.classes[: device.num_classes]
                if pointer.contents.type == xlib.BUTTON_CLASS
                for button in xlib.ButtonClass.from_address(addressof(pointer.contents)).state.numbers()
            }

    def watch_layout(self) -> None:
        """Asks to hear when a device comes or goes, or the screen changes size."""
        self._x11.XSelectInput(self._display, self._root, xlib.STRUCTURE_NOTIFY_MASK)
        self._select(self._root, xlib.ALL_DEVICES, xlib.HIERARCHY_CHANGED)

    def watch_pen(self, window: int, device: int) -> None:
        """Asks for this device alone: asking for all would take the mouse's events away from pygame."""
        self._select(window, device, *PEN_EVENTS)

    def _select(self, window: int, device: int, *kinds: int) -> None:
        bits = sum(1 << kind for kind in kinds).to_bytes(4, "little")
        self._xi.XISelectEvents(self._display, window, byref(xlib.EventMask(device, len(bits), bits)), 1)
        self._x11.XSync(self._display, False)

    def events(self) -> Iterator[PenEvent | None]:
        """What has arrived, without waiting. None stands for a change of devices or screen."""
        cookie = xlib.EventCookie()
        while self._x11.XPending(self._display):
            self._x11.XNextEvent(self._display, byref(cookie))
            event = None
            if cookie.type == xlib.GENERIC_EVENT and self._x11.XGetEventData(self._display, byref(cookie)):
                if cookie.evtype in PEN_EVENTS:
                    event = copy_event(xlib.DeviceEvent.from_address(cookie.data))
                self._x11.XFreeEventData(self._display, byref(cookie))
            yield event


def copy_event(event: xlib.DeviceEvent) -> PenEvent:
    buttons = set(event.buttons.numbers())  # as they were before the event
    if event.evtype == xlib.BUTTON_PRESS:
        buttons.add(event.detail)
    elif event.evtype == xlib.BUTTON_RELEASE:
        buttons.discard(event.detail)
    values = {axis: event.values[place] for place, axis in enumerate(event.valuators.numbers())}
    origin = event.root_x - event.event_x, event.root_y - event.event_y
    return PenEvent(event.deviceid, values, frozenset(buttons), origin)
