from types import SimpleNamespace

import pygame
import pytest

from controllers import shortcuts
from controllers.keyboard.keys import shortcut_of
from controllers.shortcuts import Shortcut


def pressed(key, mod=0, scancode=0):
    return shortcut_of(pygame.event.Event(pygame.KEYDOWN, key=key, mod=mod, scancode=scancode))


@pytest.mark.parametrize("modifier", [pygame.KMOD_LCTRL, pygame.KMOD_LGUI])
def test_every_command_has_a_letter_that_macos_leaves_free(modifier):
    assert [pressed(ord(each.letter.lower()), modifier) for each in Shortcut] == list(Shortcut)
    assert not {each.letter for each in Shortcut} & set("HMWV")


def test_a_letter_alone_or_with_altgr_plays_and_alt_tab_is_the_desktops():
    assert pressed(pygame.K_p) is pressed(pygame.K_q, pygame.KMOD_LCTRL | pygame.KMOD_RALT) is None
    assert pressed(pygame.K_TAB, pygame.KMOD_LALT) is None
    assert (pressed(pygame.K_TAB), pressed(pygame.K_F8)) == (Shortcut.PANELS, Shortcut.PANIC)


def test_a_cyrillic_layout_has_them_in_their_usual_places():
    assert pressed(ord("з"), pygame.KMOD_LCTRL, pygame.KSCAN_P) is Shortcut.PANIC


@pytest.mark.parametrize(("platform", "told"), [("darwin", "Cmd-F Esc"), ("win32", "F11 Esc")])
def test_the_player_is_told_the_systems_own_keys(monkeypatch, platform, told):
    monkeypatch.setattr(shortcuts, "sys", SimpleNamespace(platform=platform))
    assert f"{Shortcut.FULL_SCREEN} {Shortcut.QUIT}" == told
