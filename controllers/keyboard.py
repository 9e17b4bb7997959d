"""Turns the key presses on pygame's queue into gestures."""

from collections.abc import Sequence

import pygame

from controllers.gestures import Emit


def is_shortcut(modifiers: int) -> bool:
    # Windows reports AltGr, which only picks another character, as Ctrl with the right Alt.
    control = modifiers & pygame.KMOD_CTRL and not modifiers & pygame.KMOD_RALT
    return bool(control or modifiers & (pygame.KMOD_LALT | pygame.KMOD_GUI))


def key_name(event: pygame.event.Event) -> str:
    """The character typed, so that + is "+" on any layout; else pygame's name, such as "left"."""
    typed = getattr(event, "unicode", "")
    if len(typed) == 1 and typed.isprintable() and not typed.isspace():
        return typed.lower()
    return pygame.key.name(event.key)


class Keyboard:
    """Reports each press under each of `names`."""

    def __init__(self, names: Sequence[str], emit: Emit) -> None:
        self._names, self._emit = names, emit

    def handle(self, event: pygame.event.Event) -> None:
        if (
            event.type == pygame.KEYDOWN
            and not is_shortcut(getattr(event, "mod", 0))
            and (key := key_name(event))
        ):
            self._emit({f"{name}.key": key for name in self._names})
