"""Keys and strokes, from pygame's queue to the sound, with a window that is never seen."""

import threading
from pathlib import Path

import pygame
import pytest

from controllers.faults import log_path
from controllers.gestures import LOST
from controllers.tablet.tablet import Tablet
from instrument.patch.setup import Setup
from instrument.stage.window.painter import Painter
from tests.rig.senders import free_port

MAPPING = """\
format: 1
devices: {pad: tablet, keys: keyboard}
controls: {pitch: keys.note, volume: [pad.pressure, keys.velocity]}
"""


@pytest.fixture
def seat(start, request):
    Path("desk.yaml").write_text(MAPPING)
    return start("desk.yaml", Setup(lyrics=getattr(request, "param", None)), paints=True)


def test_f8_forgets_a_stuck_key_even_while_learn_is_open(seat):
    seat.press("z", "f2")
    assert seat.peak() > 0.01
    seat.press("f8")
    assert seat.peak() == 0
    seat.press("escape", "x")
    assert seat.peak() > 0.01
    seat.lift("x")
    assert seat.peak() == 0


def test_after_f8_the_pen_must_lift_before_it_sings_again(seat):
    seat.pen(0.3)
    assert seat.peak() > 0.01
    seat.press("f8")
    seat.pen(0.31)
    assert seat.peak() == 0
    seat.pen(0.31, pressure=0)
    seat.pen(0.31)
    assert seat.peak() > 0.01


@pytest.mark.field_fault("the window loses focus under a key or the pen")
@pytest.mark.parametrize("seat", ["lost words"], indirect=True)
@pytest.mark.parametrize("press", [lambda seat: seat.press("z"), lambda seat: seat.pen(0.3)])
def test_lost_focus_ends_a_word(seat, press):
    press(seat)
    assert seat.peak() > 0.01
    seat.post(pygame.WINDOWFOCUSLOST)
    assert seat.peak(1) == 0
    assert seat.scene.lyrics.place == 1


def test_the_keys_play_on_when_the_pen_and_the_drawing_fail(seat, monkeypatch):
    monkeypatch.setattr(Tablet, "handle", lambda *_: 1 / 0)
    monkeypatch.setattr(Painter, "paint", lambda *_: 1 / 0)
    seat.press("z")
    assert seat.peak() > 0.01
    seat.lift("z")
    assert seat.peak() == 0
    seat.wait_for("Drawing the window failed")
    assert seat.said.count("ZeroDivisionError") == log_path().read_text().count("Traceback") == 2


@pytest.mark.field_fault("the window stalls")
def test_a_stalled_window_holds_up_no_note(seat, monkeypatch):
    stalled, freed = threading.Event(), threading.Event()
    monkeypatch.setattr(Painter, "paint", lambda *_: stalled.set() or (freed.wait(20) and []))
    try:
        while not stalled.wait(0.01):
            seat.app.step()
        seat.press("z")
        assert seat.peak(0.02) > 0.01
        seat.lift("z")
        assert seat.peak() == 0
    finally:
        freed.set()


def test_escape_closes_then_leaves_full_screen_and_quits_only_when_asked_again(start):
    concert = start("tablet")
    concert.press("f11", "f4", "f10", "escape")
    assert not concert.scene.menu and concert.scene.sliders is not None
    concert.press("escape")
    assert concert.scene.sliders is None and concert.app.window._window.is_full_screen
    concert.press("escape")
    assert not concert.app.window._window.is_full_screen
    concert.press("escape")
    assert "again to quit" in concert.scene.notices[-1] and not concert.app.is_stopping
    concert.press("escape")
    assert concert.app.is_stopping


def test_help_is_for_this_very_mapping(start):
    concert = start("overtone")
    concert.press("f1")
    about, routes = concert.scene.help
    assert "harmonic" in about.lower() or "overtone" in about.lower()
    assert ("overtone", "pen, left to right — 5 to 13") in routes
    assert any(name == "pitch" and "z s x d c" in how for name, how in routes)


def test_a_key_that_is_held_as_the_menu_opens_still_ends_and_typing_plays_nothing(seat):
    seat.press("z", "f10")
    seat.lift("z")
    seat.press("x")
    assert seat.peak() == 0


def test_the_level_keys_move_the_gain_and_give_way_to_a_mapping_that_has_them(start):
    concert = start("tablet")
    concert.pen(0.5)
    concert.press("]", "]", "[")
    concert.listen()
    assert concert.scene.gain == 5.5
    Path("mine.yaml").write_text(
        "format: 1\nextends: tablet\ncontrols: {vowel: {from: keys.key, choose: {']': i}}}"
    )
    concert.drop("mine.yaml")
    concert.press("]")
    concert.listen()
    assert (concert.scene.gain, concert.scene.scope.values["frontness"]) == (5.5, 1)
    assert ("Ctrl-U", "louder") in concert.scene.keys or ("Cmd-U", "louder") in concert.scene.keys


def test_the_window_shows_the_hand_and_says_quietly_that_it_has_gone(start, monkeypatch):
    concert = start("glove", osc_port=free_port())
    assert dict(concert.scene.devices)["glove"] == "absent" and not concert.scene.hands[0].is_there
    concert.emit({"glove.index": 0.7, "glove.x": 0.2})
    assert dict(concert.scene.devices)["glove"] == "here"
    assert concert.scene.hands[0] == ((0, 0.7, 0, 0, 0), 0.2, 0.5, 0.5, True)
    concert.emit({LOST: "glove"})
    assert dict(concert.scene.devices)["glove"] == "gone" and not concert.scene.hands[0].is_there
