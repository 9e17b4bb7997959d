import sys

import pygame
import pytest
from pygame.event import Event

from controllers import screen
from controllers.keyboard.settings import KeyboardDevice
from controllers.tablet.readers import find_pens
from controllers.tablet.settings import TabletDevice
from tests.rig.devices import opened


@pytest.fixture(autouse=True)
def window(monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.delenv("DISPLAY", raising=False)
    screen.start()
    screen.open_window("Test", (101, 101))
    yield
    screen.close()


@pytest.mark.parametrize(
    ("key", "typed", "modifiers", "names"),
    [
        (pygame.K_a, "A", pygame.KMOD_CAPS, ["a"]),
        (pygame.K_EQUALS, "+", pygame.KMOD_LSHIFT, ["+"]),
        (pygame.K_KP_MINUS, "-", 0, ["-"]),
        (pygame.K_AMPERSAND, "1", pygame.KMOD_LSHIFT, ["1"]),  # AZERTY
        (pygame.K_8, "[", pygame.KMOD_LCTRL | pygame.KMOD_RALT, ["["]),  # AltGr on Windows
        (pygame.K_SPACE, " ", 0, ["space"]),
        (pygame.K_LEFT, "", 0, ["left"]),
        (pygame.K_e, "e", pygame.KMOD_LALT, []),
        (pygame.K_a, "\x01", pygame.KMOD_LCTRL, []),
    ],
)
def test_each_press_names_its_key(key, typed, modifiers, names):
    reports, notices = [], []
    devices = opened({"keys": KeyboardDevice()}, reports.append, notices.append)
    for kind in (pygame.KEYDOWN, pygame.KEYUP) * 2:
        devices.handle(Event(kind, key=key, unicode=typed, mod=modifiers))
    assert reports == [{"keys.key": name} for name in names] * 2
    assert not notices


@pytest.mark.parametrize(("system", "notice"), [("linux", "SDL_VIDEODRIVER=x11"), ("haiku", "as a mouse")])
def test_with_no_pen_reader_the_player_is_told_and_the_mouse_plays(monkeypatch, system, notice):
    monkeypatch.setattr(sys, "platform", system)
    reports, notices = [], []
    devices = opened({"slate": TabletDevice()}, reports.append, notices.append)
    devices.handle(Event(pygame.MOUSEBUTTONDOWN, pos=(25, 0), button=1))
    assert devices.statuses() == {"slate": "mouse"}
    devices.close_window_devices()
    assert find_pens() == []
    assert len(notices) == 1 and notice in notices[0]
    assert reports[0].items() >= {"slate.x": 0.25, "slate.y": 1, "slate.pressure": 1}.items()
