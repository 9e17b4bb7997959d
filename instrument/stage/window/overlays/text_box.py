"""Typing in an overlay: a box of text, and the search of a list by name."""

from collections.abc import Callable, Iterable
from typing import TypeVar

import pygame

from controllers.keyboard.keys import has_control
from instrument.words.text.lyrics_file import LONGEST

ENTER = (pygame.K_RETURN, pygame.K_KP_ENTER)

Found = TypeVar("Found")


def best_matches(typed: str, items: Iterable[Found], name_of: Callable[[Found], str]) -> list[Found]:
    """Those whose name holds the typed text: the very name first, and then names that begin with it."""
    named = [(name, item) for item in items if typed in (name := name_of(item).lower())]
    named.sort(key=lambda each: (each[0] != typed, not each[0].startswith(typed)))
    return [item for _, item in named]


class TextBox:
    """A few lines of text, with a cursor."""

    def __init__(self, text: str) -> None:
        self.text, self.cursor = text, len(text)
        self.is_selected = bool(text)
        """All of it, so that typing replaces it."""

    def insert(self, text: str) -> None:
        text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\t", " ")
        self._cut(self.cursor, self.cursor)
        text = text[: LONGEST - len(self.text)]
        self.text = self.text[: self.cursor] + text + self.text[self.cursor :]
        self.cursor += len(text)

    def press(self, event: pygame.event.Event) -> None:
        key, at = event.key, self.cursor
        line_start = self.text.rfind("\n", 0, at) + 1
        line_end = (self.text + "\n").index("\n", at)
        places = {
            pygame.K_LEFT: at - 1,
            pygame.K_RIGHT: at + 1,
            pygame.K_HOME: line_start,
            pygame.K_END: line_end,
        }
        if has_control(getattr(event, "mod", 0)):
            if key == pygame.K_v:
                self.insert(pygame.scrap.get_text())
            elif key == pygame.K_a:
                self.is_selected = bool(self.text)
        elif key == pygame.K_BACKSPACE:
            self._cut(max(at - 1, 0), at)
        elif key == pygame.K_DELETE:
            self._cut(at, at + 1)
        elif key in places:
            self.cursor, self.is_selected = min(max(places[key], 0), len(self.text)), False

    def _cut(self, start: int, end: int) -> None:
        if self.is_selected:
            start, end = 0, len(self.text)
        self.text, self.cursor, self.is_selected = self.text[:start] + self.text[end:], start, False
