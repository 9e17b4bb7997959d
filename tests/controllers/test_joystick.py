"""Plays SDL's own virtual joysticks, so that events take the route of a real one's."""

import ctypes
from pathlib import Path

import pygame
import pytest
from pygame._sdl2 import controller

from controllers.joystick.connection import joystick_names
from controllers.profile import load_profile
from tests.rig.devices import opened
from userfiles.files import Files

GAMEPAD, FLIGHT_STICK = 1, 4


class Table:
    def __init__(self, sdl):
        self.now, self.notices, self._sdl = {}, [], sdl
        sdl.SDL_JoystickOpen.restype = ctypes.c_void_p

    def listen(self, **keys):
        device = load_profile("gamepad", Files(), overrides=keys)
        self.devices = opened({"pad": device}, self.now.update, self.notices.append)

    def plug(self, kind):
        self._index = self._sdl.SDL_JoystickAttachVirtual(kind, 6, 15, 1)
        self._stick = ctypes.c_void_p(self._sdl.SDL_JoystickOpen(self._index))
        self._pump()

    def unplug(self):
        self._sdl.SDL_JoystickDetachVirtual(self._index)
        self._pump()

    def move(self, part, number, value):
        getattr(self._sdl, f"SDL_JoystickSetVirtual{part}")(self._stick, number, value)
        self._pump()

    def _pump(self):
        for event in pygame.event.get():
            self.devices.handle(event)


@pytest.fixture
def table(monkeypatch):
    libraries = list(Path(pygame.__file__).parents[1].glob("pygame_ce.libs/libSDL2-2*"))
    if not libraries:
        pytest.skip("needs the SDL of pygame's Linux wheel")
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    pygame.display.init()
    if joystick_names():
        pytest.skip("needs a computer with no joystick plugged in")
    yield Table(ctypes.CDLL(str(libraries[0])))
    controller.quit()
    pygame.joystick.quit()
    pygame.display.quit()


def test_a_gamepad_joins_late_and_lets_go_when_unplugged(table):
    table.listen()
    assert len(table.notices) == 1 and "no joystick" in table.notices[0]
    for _ in range(2):
        table.plug(GAMEPAD)
        table.move("Axis", 1, -32_768)
        table.move("Axis", 5, 32_767)
        table.move("Button", 11, 1)
        expected = {"pad.left_y": 1, "pad.right_trigger": 1, "pad.button": "up", "pad.button12": 1}
        assert table.now.items() >= expected.items()
        table.unplug()
        assert table.now.items() >= {"pad.left_y": 0.5, "pad.right_trigger": 0, "pad.button12": 0}.items()
        assert "has gone" in table.notices[-1]


def test_a_joystick_of_unknown_layout_plays_in_its_own_order(table):
    table.listen(inputs={"throttle": {"source": "axis5", "range": [1, 0]}})
    table.plug(FLIGHT_STICK)
    table.move("Axis", 0, -32_768)
    table.move("Axis", 4, -32_768)
    assert table.now.items() >= {"pad.left_x": 0, "pad.throttle": 1}.items()
    for part, number, value, name in (("Button", 1, 1, "b"), ("Button", 6, 1, "7"), ("Hat", 0, 8, "left")):
        table.move(part, number, value)
        assert table.now["pad.button"] == name


def test_a_name_shuts_out_other_joysticks(table):
    table.listen(name="Thrustmaster")
    table.plug(GAMEPAD)
    table.move("Button", 0, 1)
    assert not table.now and len(joystick_names()) == 1
