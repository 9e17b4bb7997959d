"""The whole way from a pen on a real X server to gestures."""

import time
from contextlib import closing
from itertools import pairwise

import numpy as np
import pytest

from controllers.tablet.x11_reader import OUT_OF_RANGE_SECONDS
from controllers.tablet.xinput import Connection
from tests.rig.desk_probe import DeskProbe
from tests.rig.strokes import read_stroke

pytestmark = pytest.mark.live


@pytest.fixture
def desk(tmp_path, x_server):
    with DeskProbe(tmp_path, x_server) as probe:
        yield probe


def columns(states, *inputs):
    return np.array([[state[f"tablet.{name}"] for name in inputs] for state in states])


@pytest.mark.parametrize("name", ["wacom-intuos4-drag", "uclogic-wp5540u", "wacom-cintiq12wx"])
def test_every_sample_of_a_real_stroke_arrives_finer_than_a_pixel(name, shared, x_server, pen, desk):
    stroke = read_stroke(shared, name)
    pen.replay(stroke, x_server.area(desk.window), speed=8)
    desk.wait_for(near=0)

    # X gives the first motion over a window to the one before, and the Cintiq once lands with no hover.
    over_window = [sample for before, sample in pairwise(stroke) if before.x or before.y]
    sent = np.array([(s.x, 1 - s.y, s.pressure) for s in over_window if s.touch])
    heard = columns([state for state in desk.states() if state["tablet.touch"]], "x", "y", "pressure")
    step = np.array([2 / 65536, 2 / 65536, 1 / 1000])  # of the test pen; a pixel is 40 times as wide
    distances = (np.abs(sent[:, None] - heard[None]) / step).max(axis=2)
    assert len(sent) > 200
    assert distances.min(axis=1).max() <= 1

    states = desk.states()
    assert not any(state["tablet.pressure"] for state in states if not state["tablet.touch"])
    last = [sample for sample in stroke if sample.x or sample.y][-1]
    assert states[-1]["tablet.x"] == pytest.approx(last.x, abs=1e-4)


def test_buttons_eraser_and_a_resting_pen(x_server, pen, desk):
    assert desk.said("pens") == [["Test stylus", "Test eraser"]]
    pen.move(0.5, 0.5, 0.4)
    pen.button(2, True)
    desk.wait_for(button1=1, button2=0, eraser=0, pressure=0.4)
    pen.button(2, False)
    pen.button(3, True)
    x_server.eraser.move(0.6, 0.5)
    time.sleep(OUT_OF_RANGE_SECONDS * 1.5)
    desk.wait_for(button1=0, button2=1, eraser=0, pressure=0.4, x=0.5)
    pen.button(3, False)
    pen.move(0.5, 0.5)
    desk.wait_for(near=0)
    x_server.eraser.move(0.5, 0.5, 0.7)
    desk.wait_for(eraser=1, pressure=0.7)


def test_a_pen_that_lands_with_no_hover_does_not_touch_its_old_place(x_server, pen, desk):
    pen.move(0.3, 0.5)
    pen.move(0.1, 0.1)
    desk.wait_for(near=0)
    time.sleep(OUT_OF_RANGE_SECONDS)
    pen.move(0.625, 0.5, 0.4)
    time.sleep(0.05)  # so that X's click of the mouse comes before the pen's position
    pen.move(0.625, 0.5, 0.5)
    desk.wait_for(pressure=0.5)
    assert {state["tablet.x"] for state in desk.states() if state["tablet.touch"]} == {0.75}


def test_the_surface_follows_a_moved_and_resized_window(x_server, pen, desk):
    x_server.run("xdotool", "windowmove", desk.window, 0, 0, "windowsize", "--sync", desk.window, 400, 250)
    x_server.run("xdotool", "mousemove", 100, 0)
    desk.wait_for(x=100 / 399, y=1)
    pen.move(0.125, 0.0625, 0.5)
    desk.wait_for(x=0.5, y=0.75, pressure=0.5)
    pen.move(0.9, 0.9, 0.6)  # the note goes on outside the window, and ends there
    desk.wait_for(x=1, y=0, pressure=0.6)
    pen.move(0.9, 0.9)
    desk.wait_for(touch=0)


def test_a_pen_joins_late_and_its_note_ends_when_it_vanishes(tmp_path, x_server, pen):
    for name in (pen.name, x_server.eraser.name):
        x_server.run("xinput", "float", name)
    with DeskProbe(tmp_path, x_server) as desk:
        assert desk.said("pens") == [[]]
        assert "No pen tablet found" in desk.said("notice")[0]
        x_server.run("xinput", "reattach", pen.name, "Virtual core pointer")
        desk.wait_until(lambda: "Test stylus is plugged in." in desk.said("notice"), "the pen")
        pen.move(0.5, 0.5, 0.4)
        desk.wait_for(pressure=0.4)
        x_server.run("xinput", "disable", pen.name)
        desk.wait_for(pressure=0, near=0, x=0.5)
        assert desk.said("notice")[-1] == "Test stylus was unplugged."
    assert desk.process.returncode == 0


def test_mouse_and_keys_play_beside_the_pen_and_lost_focus_ends_the_note(x_server, desk):
    x_server.run("xdotool", "mousemove", "--window", desk.window, 0, 0)
    x_server.run("xdotool", "key", "o", "plus", "Left", "sleep", 0.05, "mousedown", 1)
    desk.wait_for(x=0, y=1, pressure=1)
    keys = [report["keys.key"] for report in desk.said("report") if "keys.key" in report]
    assert [key for key in keys if "shift" not in key] == ["o", "+", "left"]
    x_server.run("xdotool", "windowfocus", x_server.root())
    desk.wait_for(pressure=0)


def test_asking_about_a_vanished_pen_or_window_does_not_end_the_process(x_server, monkeypatch):
    monkeypatch.setenv("DISPLAY", x_server.env["DISPLAY"])
    with closing(Connection()) as connection:
        connection.watch_pen(int(x_server.root()), device=99)
        connection.watch_pen(window=12345, device=min(connection.pens()))
        assert connection.buttons_down([99]) == set()
        assert len(connection.pens()) == 2
