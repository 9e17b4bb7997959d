"""Learn, as the player sees it: pick a dimension, then move a control."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pygame

from instrument.stage.loading.mapping_writer import MappingWriter
from instrument.stage.session import Session
from instrument.stage.snapshot import Snapshot
from instrument.stage.window.overlays.stack import Overlay
from instrument.stage.window.overlays.strokes import Place
from instrument.stage.window.overlays.text_box import ENTER, best_matches
from instrument.takes.entries import Event
from instrument.voice.dimensions import DIMENSIONS
from mappings.editing.learning import RouteLearner

COLUMNS = 6
NAMES = tuple(DIMENSIONS)
_STEPS = {pygame.K_LEFT: -1, pygame.K_RIGHT: 1, pygame.K_UP: -COLUMNS, pygame.K_DOWN: COLUMNS}


@dataclass(frozen=True)
class Picking:
    """Learn as the window shows it."""

    index: int
    is_listening: bool
    typed: str = ""


def cell(index: int) -> tuple[float, float, float, float]:
    """Left, top, width and height of a dimension's button, as shares of the window."""
    width, height = 0.84 / COLUMNS, 0.44 / -(-len(NAMES) // COLUMNS)
    return 0.08 + index % COLUMNS * width, 0.26 + index // COLUMNS * height, width, height


class LearnOverlay(Overlay):
    """While a dimension is being picked, keys and taps are its own. Afterwards they play, to be learnt."""

    def __init__(self, session: Session, writer: MappingWriter) -> None:
        self._session, self._writer = session, writer
        self._learner: RouteLearner | None = None
        self._shown = Picking(0, False)
        session.add_listener(self._on_event)

    def on_open(self) -> None:
        self._writer.check_writable()
        self._learner, self._shown, self.takes_keys = None, Picking(0, False), True

    def on_key(self, event: pygame.event.Event) -> None:
        if event.type != pygame.KEYDOWN:
            return
        index, typed, letter = self._shown.index, self._shown.typed, getattr(event, "unicode", "")
        if event.key in ENTER:
            self._pick(index)
        elif event.key in _STEPS:
            self._shown = Picking((index + _STEPS[event.key]) % len(NAMES), False)
        elif event.key == pygame.K_BACKSPACE:
            self._search(typed[:-1])
        elif letter and letter.isprintable():
            self._search(typed + letter.lower().replace(" ", "_"))

    def on_press(self, place: Place) -> bool:
        if is_picking := self.takes_keys:
            for index in range(len(NAMES)):
                if pygame.FRect(cell(index)).collidepoint(place):
                    self._pick(index)
        return is_picking

    def update(self) -> None:
        if (learner := self._learner) and learner.gesture:
            self._learner, self.is_done = None, True
            self._writer.write_route(learner)

    def scene_fields(self, snapshot: Snapshot) -> dict[str, Any]:
        return {"picking": self._shown, "sliders": None}

    def _search(self, typed: str) -> None:
        """A letter that leads to no name is ignored."""
        if found := best_matches(typed, NAMES, str):
            self._shown = Picking(NAMES.index(found[0]), False, typed)

    def _pick(self, index: int) -> None:
        self._learner = RouteLearner(self._session.selection.patch.mapping, NAMES[index])
        self._shown, self.takes_keys = Picking(index, True), False

    def _on_event(self, _time: float, event: Event) -> None:
        if (learner := self._learner) and isinstance(event, Mapping):
            learner.on_report(event)
