"""The two simplest overlays: the buttons on the playing surface, and the page of help."""

from collections.abc import Callable
from typing import Any

import pygame

from instrument.stage.snapshot import Snapshot
from instrument.stage.window.overlays.stack import Overlay
from instrument.stage.window.overlays.strokes import Place
from mappings.explaining import explain


class Buttons(Overlay):
    """Runs an action when a stroke begins in its area, which may move with the window's size."""

    def __init__(self, *buttons: tuple[Callable[[], pygame.FRect], Callable[[], object]]) -> None:
        self._buttons = buttons

    def on_press(self, place: Place) -> bool:
        if action := next((action for area, action in self._buttons if area().collidepoint(place)), None):
            action()
        return action is not None


class HelpOverlay(Overlay):
    """Shows how the present mapping is played. The player can try each thing while it is open."""

    def scene_fields(self, snapshot: Snapshot) -> dict[str, Any]:
        return {"help": (snapshot.patch.mapping.about, tuple(explain(snapshot.patch.mapping)))}
