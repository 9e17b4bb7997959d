"""One pen as X describes it, and the arithmetic from its raw axes to a PenSample."""

import re
from dataclasses import dataclass

from controllers.tablet.events import PenSample

TIP, LOWER_BUTTON, UPPER_BUTTON = 1, 2, 3
# Wacom's driver gives a pressure axis to a tablet's keys, finger surface and puck as well.
NOT_A_PEN = re.compile(r"(pad|touch|cursor)(:\d+)?$", re.IGNORECASE)


@dataclass
class Axis:
    """One axis of an X input device, with its range."""

    number: int
    low: float
    high: float
    value: float

    def share(self) -> float:
        return (self.value - self.low) / (self.high - self.low)

    def pixels(self, screen_pixels: int) -> float:
        return (self.value - self.low) * screen_pixels / (self.high - self.low + 1)

    def lean(self) -> float:
        """-1 to 1, and exactly 0 upright, which is 0 of -64 to 63, or 64 of 0 to 127."""
        upright = (self.low + self.high + 1) // 2
        return (self.value - upright) / (upright - self.low)


@dataclass(frozen=True)
class PenEvent:
    """A motion, press or release."""

    device: int
    values: dict[int, float]
    """Only the axes that came with this event, by number."""
    buttons: frozenset[int]
    """Those that are down after it."""
    window_origin: tuple[float, float]


@dataclass
class Pen:
    """Turns the events of one X pen into samples."""

    name: str
    x: Axis
    y: Axis
    pressure: Axis
    tilt_x: Axis | None = None
    tilt_y: Axis | None = None

    def sample(self, event: PenEvent, screen: tuple[int, int]) -> PenSample | None:
        """None if the event says that the pen has left."""
        for axis in (self.x, self.y, self.pressure, self.tilt_x, self.tilt_y):
            if axis:
                axis.value = event.values.get(axis.number, axis.value)
        touch, pressure = TIP in event.buttons, self.pressure.share()
        if self.x.share() == self.y.share() == 0 and not (touch and pressure):
            return None  # a Wacom's last report, which would fling the pitch to the bottom
        # The event's own position joins the previous whole pixel to the new fraction, so use the axes.
        return PenSample(
            x_pixels=self.x.pixels(screen[0]) - event.window_origin[0],
            y_pixels=self.y.pixels(screen[1]) - event.window_origin[1],
            pressure=pressure,
            tilt_x=self.tilt_x.lean() if self.tilt_x else 0.0,
            tilt_y=-self.tilt_y.lean() if self.tilt_y else 0.0,
            touch=touch,
            eraser="eraser" in self.name.lower(),
            button1=LOWER_BUTTON in event.buttons,
            button2=UPPER_BUTTON in event.buttons,
        )


def as_pen(name: str, axes: list[tuple[str, Axis]]) -> Pen | None:
    """The pen with these labelled absolute axes, or None if the device is something else."""
    usable = [(label, axis) for label, axis in axes if axis.high > axis.low]
    labelled, numbered = dict(usable), {axis.number: axis for _, axis in usable}
    if NOT_A_PEN.search(name) or "Abs Pressure" not in labelled or not {0, 1} <= numbered.keys():
        return None
    tilts = labelled.get("Abs Tilt X"), labelled.get("Abs Tilt Y")
    return Pen(name, numbered[0], numbered[1], labelled["Abs Pressure"], *tilts)
