"""The menu: tabs along the top, and the open tab's items under them. Places are shares of the window."""

from dataclasses import dataclass
from typing import Any

import pygame

from controllers import screen
from controllers.keyboard.keys import has_control
from instrument.stage.commands import Choose
from instrument.stage.loading.file_opener import FileOpener
from instrument.stage.session import Session
from instrument.stage.snapshot import Snapshot
from instrument.stage.window.overlays.menu_tabs import TABS, Item, MenuTabs
from instrument.stage.window.overlays.stack import Overlay
from instrument.stage.window.overlays.strokes import Place
from instrument.stage.window.overlays.text_box import ENTER, TextBox, best_matches

BOARD = pygame.FRect(0.05, 0.14, 0.9, 0.74)
TEXT = pygame.FRect(0.065, 0.25, 0.87, 0.33)
FOOT = pygame.FRect(0.065, 0.8, 0.87, 0.07)
_TAB_ROW = pygame.FRect(0.065, 0.16, 0.87, 0.07)
_GRID = pygame.FRect(0.065, 0.25, 0.87, 0.54)
_GRID_UNDER_TEXT = pygame.FRect(0.065, 0.6, 0.87, 0.19)
_SMALL_WINDOW = 1_000
WORDS, SING, MORE = "words", "sing these words", "more …"


@dataclass(frozen=True)
class Cell:
    """One tab or item, as it is drawn."""

    area: tuple[float, float, float, float]
    name: str
    is_lit: bool
    is_current: bool = False


@dataclass(frozen=True)
class MenuView:
    """The menu as the window shows it."""

    tabs: tuple[Cell, ...]
    cells: tuple[Cell, ...]
    foot: str
    text: tuple[str, int, bool] | None
    """The words being typed, the cursor, and whether they are selected."""


class Menu(Overlay):
    """Lets the player choose a mapping, a voice and so on, by tapping or typing."""

    takes_keys = takes_text = True

    def __init__(self, session: Session, opener: FileOpener) -> None:
        self._session, self._worker, self._tabs = session, opener.worker, MenuTabs(opener.kind_of)
        self._tab, self._filter, self._index = TABS[0], "", 0
        self._listed: list[Item] = []
        self._box = TextBox("")
        self._is_stale = False
        self._shown = MenuView((), (), "", None)

    def on_open(self) -> None:
        patch = self._session.selection.patch
        words = patch.mapping.lead.lyrics if patch.lyrics.given is None else patch.lyrics.given
        self._box = TextBox(words.strip())
        self._worker.run(self._look_for_files)
        self._open(self._tab)

    def scene_fields(self, snapshot: Snapshot) -> dict[str, Any]:
        return {"menu": self._shown}

    def update(self) -> None:
        if self._is_stale:
            self._is_stale, lit = False, [item.name for item in self._items()[self._index :][:1]]
            self._listed = self._tabs.items(self._tab, self._session.snapshot())
            self._index = next((at for at, item in enumerate(self._items()) if item.name in lit), 0)
            self._show()

    def on_key(self, event: pygame.event.Event) -> None:
        if event.type == pygame.TEXTINPUT:
            self._type(event.text)
        elif event.type == pygame.KEYDOWN:
            self._press(event)
        elif event.type == pygame.MOUSEWHEEL:
            self._move(-event.y * self._grid()[1])
        self._show()

    def on_hover(self, place: Place) -> None:
        index = self._item_at(place)
        if index is not None and index != self._index and index < self._page().stop:
            self._index = index
            self._show()

    def on_press(self, place: Place) -> bool:
        if tab := next((tab for tab in self._shown.tabs if pygame.FRect(tab.area).collidepoint(place)), None):
            self._open(tab.name)
        elif (index := self._item_at(place)) == self._page().stop:
            self._index = self._page().stop % len(self._items())
            self._show()
        elif index is not None:
            self._choose(index)
        elif not BOARD.collidepoint(place):
            self.is_done = True
        return True

    def _look_for_files(self) -> None:
        self._tabs.look_for_files(self._session.selection)
        self._is_stale = True

    def _open(self, tab: str) -> None:
        self._tab, self._filter, self._listed = tab, "", self._tabs.items(tab, self._session.snapshot())
        current = (index for index, item in enumerate(self._listed) if item.is_current)
        self._index = 0 if tab == WORDS else next(current, 0)
        self._show()

    def _items(self) -> list[Item]:
        if self._tab == WORDS:
            return [Item(SING, Choose({"lyrics": self._box.text})), *self._listed]
        return best_matches(self._filter, self._listed, lambda item: item.name)

    def _type(self, text: str) -> None:
        if self._tab == WORDS:
            self._box.insert(text)
        else:
            self._filter += text.lower()
        self._index = 0

    def _press(self, event: pygame.event.Event) -> None:
        modifiers, columns = getattr(event, "mod", 0), self._grid()[1]
        is_shifted, is_words = modifiers & pygame.KMOD_SHIFT, self._tab == WORDS
        steps = {pygame.K_UP: -columns, pygame.K_DOWN: columns, pygame.K_LEFT: -1, pygame.K_RIGHT: 1}
        if event.key == pygame.K_TAB:
            self._open(TABS[(TABS.index(self._tab) + (-1 if is_shifted else 1)) % len(TABS)])
        elif event.key in ENTER and is_words and is_shifted:
            self._box.insert("\n")
        elif event.key in ENTER:
            self._choose(self._index)
        elif is_words and event.key in (pygame.K_UP, pygame.K_DOWN):
            self._move(1 if event.key == pygame.K_DOWN else -1)
        elif is_words:
            self._box.press(event)
        elif event.key in steps:
            self._move(steps[event.key])
        elif event.key == pygame.K_BACKSPACE:
            self._filter, self._index = self._filter[:-1], 0
        elif event.key == pygame.K_v and has_control(modifiers):
            self._open(WORDS)
            self._box.press(event)

    def _move(self, steps: int) -> None:
        self._index = min(max(self._index + steps, 0), max(len(self._items()) - 1, 0))

    def _choose(self, index: int) -> None:
        if index < len(items := self._items()):
            self._session.send(items[index].command)
            self.is_done = True

    def _grid(self) -> tuple[pygame.FRect, int, int]:
        """Its area, columns and rows."""
        is_small, has_long_names = screen.window_size()[0] < _SMALL_WINDOW, self._tab in ("output", "takes")
        columns = (1 if is_small else 2) if has_long_names else 3 if is_small else 5
        if self._tab == WORDS:
            return _GRID_UNDER_TEXT, columns, 2 if is_small else 3
        return _GRID, columns, 6 if is_small else 8

    def _page(self) -> range:
        """Where there are several, the last cell of each turns it."""
        (_, columns, rows), count = self._grid(), len(self._items())
        size = columns * rows - (count > columns * rows)
        first = self._index // size * size
        return range(first, min(first + size, count))

    def _item_at(self, place: Place) -> int | None:
        cells = self._shown.cells
        at = next((at for at, cell in enumerate(cells) if pygame.FRect(cell.area).collidepoint(place)), None)
        return None if at is None else self._page().start + at

    def _show(self) -> None:
        (grid, columns, rows), items, page = self._grid(), self._items(), self._page()
        names = [(items[at].name, at == self._index, items[at].is_current) for at in page]
        names += [(MORE, False, False)] * (len(page) < len(items))
        cells = tuple(Cell(_cell(grid, columns, rows, at), *each) for at, each in enumerate(names))
        tabs = tuple(
            Cell(_cell(_TAB_ROW, len(TABS), 1, at), name, name == self._tab) for at, name in enumerate(TABS)
        )
        box = self._box
        text = (box.text, box.cursor, box.is_selected) if self._tab == WORDS else None
        self._shown = MenuView(tabs, cells, self._foot(items), text)

    def _foot(self, items: list[Item]) -> str:
        about = items[self._index].about if items else "Nothing has that in its name."
        if self._tab == WORDS:
            return (
                about
                or "Type or paste. Enter sings, and Shift-Enter begins a line. Or drop a text file here."
            )
        if self._filter:
            return f"“{self._filter}”  {about}"
        return about or "The Tab key shows the next list, typing narrows this one, and Enter chooses."


def _cell(grid: pygame.FRect, columns: int, rows: int, at: int) -> tuple[float, float, float, float]:
    width, height = grid.width / columns, grid.height / rows
    return grid.left + at % columns * width, grid.top + at // columns * height, width, height
