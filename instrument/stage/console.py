"""The player's side of the window: what it shows, and who gets each key and stroke."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import pygame

from controllers.rack import Inputs
from instrument.stage.guide import Guide
from instrument.stage.notices import Notices
from instrument.stage.performance import Performance
from instrument.stage.sliders import Sliders
from instrument.stage.window.scene import Scene
from instrument.stage.window.window import Window
from instrument.stage.workshop import Workshop
from instrument.takes.recorder import Recorder

_PANIC_KEY = pygame.K_F8


class Command(NamedTuple):
    key: str
    action: str
    run: Callable[[], object]


class Console:
    """Opens the window, or raises NoScreenError. Use it on the main thread."""

    def __init__(
        self,
        performance: Performance,
        inputs: Inputs,
        workshop: Workshop,
        recorder: Recorder,
        guide: Guide | None,
        notices: Notices,
        stop: Callable[[], None],
        may_learn: bool,
    ) -> None:
        self._performance, self._inputs, self._workshop = performance, inputs, workshop
        self._recorder, self._guide, self._notices, self._stop = recorder, guide, notices, stop
        self._sliders = Sliders(inputs.emit)
        self._commands = {
            **({pygame.K_F2: Command("F2", "learn", workshop.picker.toggle)} if may_learn else {}),
            pygame.K_F3: Command("F3", "calibrate", inputs.toggle_calibration),
            pygame.K_F4: Command("F4", "formants", self._sliders.toggle),
            pygame.K_F5: Command("F5", "record", recorder.toggle),
            pygame.K_F6: Command("F6", "keep last 10 min", recorder.keep),
            **({pygame.K_F7: Command("F7", "restart guide", guide.restart)} if guide else {}),
            _PANIC_KEY: Command("F8", "panic", inputs.panic),
            pygame.K_ESCAPE: Command("Esc", "quit", stop),
        }
        self._keys = tuple((each.key, each.action) for each in self._commands.values())
        self._window = Window(self._show)
        inputs.open_desk()

    def close(self) -> None:
        self._inputs.close_desk()
        self._notices.attempt("The window", self._window.close)

    def pump(self) -> None:
        for event in pygame.event.get():
            self._handle(event)
        self._notices.attempt("The window", self._window.present)

    def _handle(self, event: pygame.event.Event) -> None:
        attempt, key = self._notices.attempt, event.key if event.type == pygame.KEYDOWN else None
        if event.type == pygame.QUIT:
            self._stop()
        elif key != _PANIC_KEY and (
            attempt("Learn", self._workshop.picker.handle, event)
            or attempt("A slider", self._sliders.handle, event)
        ):
            return
        elif key in self._commands:
            attempt(f"The key to {self._commands[key].action}", self._commands[key].run)
        # The desk follows the window's size and focus, so only a key is kept from it.
        elif not attempt("The window", self._window.handle, event) or key is None:
            self._inputs.handle(event)

    def _show(self) -> Scene:
        notices = (*self._notices.showing(), *self._workshop.faults)
        title = self._workshop.title + (" (recording)" if self._recorder.is_recording else "")
        scene = self._performance.show(title, notices, self._keys)
        if self._guide:
            scene = replace(scene, guide=self._guide.show(scene.time, scene.scope, scene.view.pitch_range))
        picking = self._workshop.picker.shown
        return replace(scene, picking=picking, sliders=None if picking else self._sliders.shown)
