"""Keys and strokes, from pygame's queue to the sound, with a window that is never seen."""

import threading

import pygame
import pytest

from controllers.rack import Rack
from controllers.tablet.events import PenSample, post_pen
from controllers.tablet.tablet import Tablet
from instrument.patch.setup import Setup
from instrument.stage.console import Console
from instrument.stage.notices import Notices
from instrument.stage.window.painter import Painter
from instrument.stage.workshop import Workshop
from instrument.takes.recorder import Recorder
from instrument.voice.dimensions import DIMENSIONS
from tests.rig.rehearsal import Rehearsal

MAPPING = """\
format: 1
devices: {pad: tablet, keys: keyboard}
controls: {pitch: keys.note, volume: [pad.pressure, keys.velocity]}
"""


class Seat(Rehearsal):
    def __init__(self, path, setup):
        super().__init__(path, setup)
        patch, self.said = self.patch, []
        notices = Notices(self.said.append)
        rack = Rack(patch.mapping.devices, self.performance.emit, notices.post, DIMENSIONS)
        parts = Workshop(patch, setup, notices), Recorder(patch, setup, print), None, notices
        self.console = Console(self.performance, rack, *parts, stop=print, may_learn=True)

    def listen(self, seconds=0.5):
        """The peak of the last 50 ms."""
        self.console.pump()
        super().listen(seconds)
        return self.last_peak()


@pytest.fixture
def seat(tmp_path, monkeypatch, request):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    (tmp_path / "desk.yaml").write_text(MAPPING)
    seat = Seat(tmp_path / "desk.yaml", Setup(lyrics=getattr(request, "param", None)))
    yield seat
    seat.console.close()


def key(letter, kind=pygame.KEYDOWN):
    code, place = pygame.key.key_code(letter), getattr(pygame, f"KSCAN_{letter.upper()}")
    pygame.event.post(pygame.event.Event(kind, key=code, scancode=place, mod=0))


def pen(x, is_down=True):
    post_pen(PenSample(x, 100, pressure=0.8, touch=is_down))


def test_f8_forgets_a_stuck_key_even_while_learn_is_open(seat):
    key("z")
    key("f2")
    assert seat.listen() > 0.01
    key("f8")
    assert seat.listen() == 0
    key("escape")
    key("x")
    assert seat.listen() > 0.01
    key("x", pygame.KEYUP)
    assert seat.listen() == 0


def test_after_f8_the_pen_must_lift_before_it_sings_again(seat):
    pen(100)
    assert seat.listen() > 0.01
    key("f8")
    pen(110)
    assert seat.listen() == 0
    pen(110, is_down=False)
    pen(110)
    assert seat.listen() > 0.01


@pytest.mark.field_fault("the window loses focus under a key or the pen")
@pytest.mark.parametrize("seat", ["lost words"], indirect=True)
@pytest.mark.parametrize("press", [lambda: key("z"), lambda: pen(100)])
def test_lost_focus_ends_a_word(seat, press):
    press()
    assert seat.listen() > 0.01
    pygame.event.post(pygame.event.Event(pygame.WINDOWFOCUSLOST))
    assert seat.listen(1) == 0
    assert seat.performance.status().lyrics.place == 1


def test_the_keys_play_on_when_the_pen_and_the_drawing_fail(seat, monkeypatch):
    monkeypatch.setattr(Tablet, "handle", lambda *_: 1 / 0)
    monkeypatch.setattr(Painter, "paint", lambda *_: 1 / 0)
    key("z")
    assert seat.listen() > 0.01
    key("z", pygame.KEYUP)
    assert seat.listen() == 0
    assert sum("ZeroDivisionError" in each for each in seat.said) == 1


@pytest.mark.field_fault("the window stalls")
def test_a_stalled_window_holds_up_no_note(seat, monkeypatch):
    stalled, freed = threading.Event(), threading.Event()
    monkeypatch.setattr(Painter, "paint", lambda *_: stalled.set() or (freed.wait(20) and []))
    try:
        while not stalled.wait(0.01):
            seat.console.pump()
        key("z")
        assert seat.listen(0.02) > 0.01
        key("z", pygame.KEYUP)
        assert seat.listen() == 0
    finally:
        freed.set()
