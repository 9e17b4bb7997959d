import itertools

import pygame
import pytest

from instrument.stage.window import palette
from instrument.stage.window.window import NoScreenError, Window
from tests.instrument.stage.window.made_up import scene_at
from tests.rig.processes import wait_until


def press(window, key, mod=0):
    return window.handle(pygame.event.Event(pygame.KEYDOWN, key=key, mod=mod))


def play_until(window, condition):
    def step():
        for event in pygame.event.get():
            window.handle(event)
        window.present()
        return condition()

    wait_until(step, "the window")


def shows_spectrum():
    """Nothing else is of its colour in the lower right quarter."""
    screen = pygame.surfarray.array3d(pygame.display.get_surface()).astype(int)
    corner = screen[screen.shape[0] * 3 // 4 :, screen.shape[1] * 3 // 4 :]
    return (abs(corner - palette.COOL).max(axis=2) < 20).any()


@pytest.fixture
def open_window(monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    pygame.display.quit()
    windows = []

    def opened(show=lambda: scene_at(5)):
        windows.append(Window(show))
        return windows[-1]

    yield opened
    for window in windows:
        window.close()


def test_tab_hides_the_panels_and_f1_brings_them_back(open_window):
    window = open_window()
    play_until(window, shows_spectrum)
    assert press(window, pygame.K_TAB)
    play_until(window, lambda: not shows_spectrum())
    assert press(window, pygame.K_F1)
    play_until(window, shows_spectrum)


def test_other_events_are_left_to_the_player(open_window):
    window = open_window()
    assert not press(window, pygame.K_a)
    assert not window.handle(pygame.event.Event(pygame.QUIT))


def test_painting_goes_on_after_a_scene_could_not_be_made(open_window, caplog):
    calls = itertools.count()
    window = open_window(lambda: scene_at(5 / (next(calls) >= 3)))
    play_until(window, shows_spectrum)
    assert len(caplog.records) == 1


def test_a_fall_back_to_an_unseen_screen_counts_as_none(open_window, monkeypatch):
    pygame.display.init()
    monkeypatch.delenv("SDL_VIDEODRIVER")
    with pytest.raises(NoScreenError, match="--headless"):
        open_window()


def test_a_missing_driver_counts_as_no_screen(open_window, monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "none-such")
    with pytest.raises(NoScreenError, match="none-such"):
        open_window()
