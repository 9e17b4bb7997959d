import itertools
import os

import pygame
import pytest

from controllers import screen
from controllers.faults import FaultGuard
from instrument.stage.window import palette
from instrument.stage.window.frame import NoScreenError
from instrument.stage.window.window import Window
from tests.instrument.stage.window.made_up import scene_at
from tests.rig.processes import wait_until


def play_until(window, condition):
    def step():
        for event in pygame.event.get():
            window.handle(event)
        window.present()
        return condition()

    wait_until(step, "the window")


def shows_spectrum():
    """Nothing else is of its colour in the lower right quarter."""
    pixels = pygame.surfarray.array3d(screen._State.window.get_surface()).astype(int)
    corner = pixels[pixels.shape[0] * 3 // 4 :, pixels.shape[1] * 3 // 4 :]
    return (abs(corner - palette.COOL).max(axis=2) < 20).any()


@pytest.fixture
def open_window(monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    pygame.display.quit()
    windows = []

    def opened(show=lambda: scene_at(5)):
        windows.append(Window(show, FaultGuard(print)))
        windows[-1].start()
        return windows[-1]

    yield opened
    for window in windows:
        window.close()


def test_the_panels_can_be_hidden_and_brought_back(open_window):
    window = open_window()
    play_until(window, shows_spectrum)
    window.toggle_panels()
    play_until(window, lambda: not shows_spectrum())
    window.toggle_panels()
    play_until(window, shows_spectrum)


def test_a_retina_window_is_painted_at_its_full_sharpness(open_window, monkeypatch):
    surface, asked = pygame.Surface((1600, 1200)), {}

    class Retina(pygame.Window):
        def __init__(self, title, _size, **options):
            asked.update(options)
            super().__init__(title, (800, 600), **options)

        def get_surface(self):
            return surface

    monkeypatch.setattr(pygame, "Window", Retina)
    monkeypatch.setattr(screen, "show", lambda _areas: None)
    play_until(open_window(), shows_spectrum)
    assert asked["allow_high_dpi"] and screen.window_size() == (800, 600)
    assert os.environ["SDL_WINDOWS_DPI_AWARENESS"] == "permonitorv2"


def test_painting_goes_on_after_a_scene_could_not_be_made(open_window, capsys):
    calls = itertools.count()
    window = open_window(lambda: scene_at(5 / (next(calls) >= 3)))
    play_until(window, shows_spectrum)
    assert capsys.readouterr().out.count("failed") == 1


def test_a_fall_back_to_an_unseen_screen_counts_as_none(open_window, monkeypatch):
    pygame.display.init()
    monkeypatch.delenv("SDL_VIDEODRIVER")
    with pytest.raises(NoScreenError, match="--headless"):
        open_window()


def test_a_missing_driver_counts_as_no_screen(open_window, monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "none-such")
    with pytest.raises(NoScreenError, match="none-such"):
        open_window()
