"""A pen as macOS describes it: from NSEvents to PenSamples."""

from typing import Any

from controllers.tablet.events import PenSample

LEFT_DOWN, LEFT_UP, MOVED, LEFT_DRAGGED, TABLET_POINT, TABLET_PROXIMITY = 1, 2, 5, 6, 23, 24
MOUSE_TYPES = (LEFT_DOWN, LEFT_UP, 3, 4, MOVED, LEFT_DRAGGED, 7, 25, 26, 27)  # with the other buttons'
EVENT_MASK = sum(1 << kind for kind in (*MOUSE_TYPES, TABLET_POINT, TABLET_PROXIMITY))
SUBTYPES = {1: TABLET_POINT, 2: TABLET_PROXIMITY}
TIP, LOWER_BUTTON, UPPER_BUTTON = 1, 2, 4
ERASER = 3


def tablet_kind(event: Any) -> int | None:
    """TABLET_POINT, TABLET_PROXIMITY, or None for what is not a pen's."""
    kind = event.type()
    if kind in MOUSE_TYPES:  # asking any other type for its subtype raises
        return SUBTYPES.get(event.subtype())
    return kind if kind in SUBTYPES.values() else None


class Pen:
    """Remembers what only some events say."""

    def __init__(self) -> None:
        self._is_eraser = self._is_clicking = self._was_down = self._began_inside = False

    def change_proximity(self, event: Any) -> None:
        self._is_eraser = bool(event.isEnteringProximity()) and event.pointingDeviceType() == ERASER
        self._is_clicking = self._was_down = False

    def sample(self, event: Any, across: float, up: float, window_size: tuple[int, int]) -> PenSample | None:
        """None if the pen is not playing over the window.

        `across` and `up` are shares of the window's inside from its bottom left, alike at any display scale.
        """
        kind, buttons = event.type(), event.buttonMask()
        # Not every driver fills in the mask, but all of them click.
        if kind in (LEFT_DOWN, LEFT_DRAGGED, LEFT_UP, MOVED):
            self._is_clicking = kind in (LEFT_DOWN, LEFT_DRAGGED)
        touch = self._is_clicking or (bool(buttons & TIP) and kind != LEFT_UP)
        inside = 0 <= across <= 1 and 0 <= up <= 1
        if touch and not self._was_down:
            self._began_inside = inside  # dragging the title bar is no note
        self._was_down = touch
        pressure = event.pressure() if touch else 0.0
        if not (self._began_inside if touch else inside):
            return None
        if across <= 0 and up >= 1 and not pressure:
            return None  # a Wacom's last report, which would fling the pitch to the bottom
        tilt = event.tilt()
        return PenSample(
            x_pixels=across * window_size[0],
            y_pixels=(1 - up) * window_size[1],
            pressure=pressure,
            tilt_x=tilt.x,
            tilt_y=tilt.y,
            touch=touch,
            eraser=self._is_eraser,
            button1=bool(buttons & LOWER_BUTTON),
            button2=bool(buttons & UPPER_BUTTON),
        )
