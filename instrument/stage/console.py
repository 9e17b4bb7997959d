"""The player's side of the window: what it shows, and who gets each key and stroke."""

from collections.abc import Callable
from typing import NamedTuple

import pygame

from controllers.rack import Rack
from instrument.stage.guide import Guide
from instrument.stage.notices import Notices
from instrument.stage.performance import Performance
from instrument.stage.sliders import Sliders
from instrument.stage.trail import Trail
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
        rack: Rack,
        workshop: Workshop,
        recorder: Recorder,
        guide: Guide | None,
        notices: Notices,
        stop: Callable[[], None],
        may_learn: bool,
    ) -> None:
        self._performance, self._rack, self._workshop = performance, rack, workshop
        self._recorder, self._guide, self._notices, self._stop = recorder, guide, notices, stop
        self._sliders = Sliders(rack.emit)
        self._commands = {
            **({pygame.K_F2: Command("F2", "learn", workshop.picker.toggle)} if may_learn else {}),
            pygame.K_F3: Command("F3", "calibrate", rack.toggle_calibration),
            pygame.K_F4: Command("F4", "formants", self._sliders.toggle),
            pygame.K_F5: Command("F5", "record", recorder.toggle),
            pygame.K_F6: Command("F6", "keep last 10 min", recorder.keep),
            **({pygame.K_F7: Command("F7", "restart guide", guide.restart)} if guide else {}),
            _PANIC_KEY: Command("F8", "panic", rack.panic),
            pygame.K_ESCAPE: Command("Esc", "quit", stop),
        }
        self._keys = tuple((each.key, each.action) for each in self._commands.values())
        self._trail = Trail(workshop.mapping)
        self._window = Window(self._show)
        performance.add_listener(self._trail.hear)
        rack.open_desk()

    def close(self) -> None:
        self._rack.close_desk()
        with self._notices.guard("The window"):
            self._window.close()

    def pump(self) -> None:
        self._rack.pump(self._claim)
        with self._notices.guard("The window"):
            self._window.present()

    def _claim(self, event: pygame.event.Event) -> bool:
        """Acts on an event that is not for the instrument, and tells whether this was one."""
        guard, key = self._notices.guard, event.key if event.type == pygame.KEYDOWN else None
        if event.type == pygame.QUIT:
            self._stop()
            return True
        if key != _PANIC_KEY:
            with guard("Learn"):
                if self._workshop.picker.handle(event):
                    return True
            with guard("A slider"):
                if self._sliders.handle(event):
                    return True
        if key in self._commands:
            with guard(f"The key to {self._commands[key].action}"):
                self._commands[key].run()
            return True
        with guard("The window"):
            # The desk follows the window's size and focus, so only a key is kept from it.
            return self._window.handle(event) and key is not None
        return False

    def _show(self) -> Scene:
        now, picking = self._performance.status(), self._workshop.picker.shown
        return Scene(
            time=now.time,
            scope=now.scope,
            view=now.view,
            trail=self._trail.points(now.time),
            title=self._workshop.title + (" (recording)" if self._recorder.is_recording else ""),
            voice=now.voice,
            notices=(*self._notices.showing(), *self._workshop.faults),
            keys=self._keys,
            picking=picking,
            sliders=None if picking else self._sliders.shown,
            guide=self._guide.show(now.time, now.scope, now.view.pitch_range) if self._guide else None,
            lyrics=now.lyrics,
        )
