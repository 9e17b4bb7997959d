import pytest

from controllers.tablet.x11_pen import TIP, Axis, PenEvent, as_pen

SCREEN = (2048, 1024)


def xwayland_axes(tilt=(-64, 63)):
    ranges = [("", 0, 262143)] * 2 + [
        ("Abs Pressure", 0, 65535),
        ("Abs Tilt X", *tilt),
        ("Abs Tilt Y", *tilt),
    ]
    return [(label, Axis(number, low, high, 0)) for number, (label, low, high) in enumerate(ranges)]


def sample(pen, values, *buttons):
    return pen.sample(PenEvent(1, values, frozenset(buttons), (24, 12)), SCREEN)


def test_a_press_with_no_axes_keeps_the_last_values():
    pen = as_pen("xwayland-tablet stylus:14", xwayland_axes())
    sample(pen, {0: 131072 + 32, 1: 131072, 2: 13107})
    pressed = sample(pen, {}, TIP)
    assert (pressed.x_pixels, pressed.y_pixels, pressed.pressure, pressed.touch) == (1000.25, 500, 0.2, True)


@pytest.mark.parametrize(("low", "upright", "high"), [(-64, 0, 63), (0, 64, 127)])
def test_tilt_is_zero_upright_and_positive_to_the_right_and_away(low, upright, high):
    pen = as_pen("Pen", xwayland_axes((low, high)))
    leaning = sample(pen, {0: 9, 3: upright + 32, 4: low})
    assert (leaning.tilt_x, leaning.tilt_y) == (0.5, 1)
    assert sample(pen, {3: upright}).tilt_x == 0


def test_the_corner_means_out_of_range_unless_the_pen_presses_there():
    pen = as_pen("Pen", xwayland_axes())
    assert sample(pen, {0: 0, 1: 0, 2: 32}) is None
    assert sample(pen, {2: 30000}, TIP).touch


@pytest.mark.parametrize(
    "name", ["Wacom Intuos Pad pad", "Wacom Intuos Finger touch", "xwayland-tablet cursor:14"]
)
def test_the_other_parts_of_a_tablet_are_not_pens(name):
    assert as_pen(name, xwayland_axes()) is None


def test_a_pen_needs_a_range_of_pressure():
    position = xwayland_axes()[:2]
    assert as_pen("Pen", position) is None
    assert as_pen("Pen", [*position, ("Abs Pressure", Axis(2, 0, 0, 0))]) is None
    assert as_pen("Wacom Pen and Touch stylus", [*position, ("Abs Pressure", Axis(2, 0, 1023, 0))])
