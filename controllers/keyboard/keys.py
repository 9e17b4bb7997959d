"""Tells which key or shortcut one of pygame's events stands for, on any keyboard layout."""

import pygame

from controllers.shortcuts import Shortcut

_SDL_NAMES = {"Esc": "ESCAPE", "PgDn": "PAGEDOWN", "PgUp": "PAGEUP"}
_BY_KEY = {
    getattr(pygame, f"K_{_SDL_NAMES.get(each.key, each.key.upper())}"): each
    for each in Shortcut
    if each.key.isalnum()
}
_BY_SIGN = {each.key: each for each in Shortcut if len(each.key) == 1}
_BY_LETTER = {each.letter: each for each in Shortcut}
_BY_PLACE = {getattr(pygame, f"KSCAN_{each.letter}"): each for each in Shortcut}


def is_shortcut(modifiers: int) -> bool:
    return has_control(modifiers) or bool(modifiers & pygame.KMOD_LALT)


def shortcut_of(event: pygame.event.Event) -> Shortcut | None:
    if event.type != pygame.KEYDOWN:
        return None
    modifiers = getattr(event, "mod", 0)
    if found := _BY_KEY.get(event.key):  # Alt-Tab and Alt-F4 are meant for the desktop
        return None if modifiers & (pygame.KMOD_ALT | pygame.KMOD_GUI) else found
    if not has_control(modifiers):
        return _BY_SIGN.get(getattr(event, "unicode", ""))
    if event.key < 128:
        return _BY_LETTER.get(chr(event.key).upper())
    return _BY_PLACE.get(getattr(event, "scancode", 0))  # a layout with no Latin letters


def has_control(modifiers: int) -> bool:
    # Windows reports AltGr, which only picks another character, as Ctrl with the right Alt.
    control = modifiers & pygame.KMOD_CTRL and not modifiers & pygame.KMOD_RALT
    return bool(control or modifiers & pygame.KMOD_GUI)


def key_name(event: pygame.event.Event) -> str:
    """The character typed, so that + is "+" on any layout; else pygame's name, such as "left"."""
    typed = getattr(event, "unicode", "")
    if len(typed) == 1 and typed.isprintable() and not typed.isspace():
        return typed.lower()
    return pygame.key.name(event.key)
