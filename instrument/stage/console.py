"""The player's side of the window: who gets each key and stroke."""

import math
import time
from collections.abc import Callable
from pathlib import Path, PurePath
from typing import NamedTuple

import pygame

from controllers.keyboard import has_control, shortcut_of
from controllers.shortcuts import YIELDING, Shortcut
from instrument.stage.director import Director
from instrument.stage.hands import Hands
from instrument.stage.menu.menu import Menu
from instrument.stage.sliders import Sliders
from instrument.stage.taps import Place, Taps, place_of
from instrument.stage.trail import Trail
from instrument.stage.tutor import Tutor
from instrument.stage.window.scene import Billing, Scene
from instrument.stage.window.window import Window
from mappings.explaining import explain
from mappings.view import key_names

_ASKING_SECONDS = 3.0
_TYPING = (pygame.KEYDOWN, pygame.TEXTINPUT, pygame.MOUSEWHEEL)
_OVER_ALL = (
    Shortcut.PANIC,
    Shortcut.QUIT,
    Shortcut.HELP,
    Shortcut.CHOOSE,
    Shortcut.LEARN,
    Shortcut.FULL_SCREEN,
)
"""These work even while keys are being typed into something."""


class Command(NamedTuple):
    action: str
    run: Callable[[], object]
    is_offered: Callable[[], object] = lambda: True


class Console:
    """Opens the window, or raises NoScreenError. Use it on the main thread."""

    def __init__(self, director: Director, stop: Callable[[], None]) -> None:
        self._director, self._stop, self._guard = director, stop, director.notices.guard
        mapping = director.workshop.mapping
        self.menu, self.tutor = Menu(director), Tutor(director.workshop, director.notices)
        self._sliders, self._taps = Sliders(director.rack.emit), Taps()
        self._trail, self._hands = Trail(mapping), Hands(mapping)
        self._shows_help, self._asked_at = False, -math.inf
        self._shows_picture = False
        self._commands: dict[Shortcut, Command] = {}
        self._window = Window(self.scene)
        self._commands = self._list_commands()
        director.performance.add_listener(self._trail.hear)
        director.performance.add_listener(self._hands.hear)
        director.rack.open_window_devices()

    def close(self) -> None:
        self._director.rack.close_window_devices()
        with self._guard("The window"):
            self._window.close()

    def pump(self) -> None:
        self._director.rack.handle_events(self._claim)
        with self._guard("The menu"):
            self.tutor.attend()
            self.menu.attend()
        with self._guard("The window"):
            self._window.present()

    def _list_commands(self) -> dict[Shortcut, Command]:
        """The most needed first, since a small window shows only those."""
        director, window = self._director, self._window

        def is_set_list() -> bool:
            return director.workshop.playlist.is_set_list

        return {
            Shortcut.HELP: Command("help", self._toggle_help),
            Shortcut.CHOOSE: Command("choose", self._toggle_menu),
            Shortcut.PANIC: Command("panic", director.rack.panic),
            Shortcut.QUIT: Command("close, quit", self._escape),
            Shortcut.NEXT_PIECE: Command("next piece", lambda: director.workshop.go_to("next"), is_set_list),
            Shortcut.PREVIOUS_PIECE: Command(
                "previous", lambda: director.workshop.go_to("previous"), is_set_list
            ),
            Shortcut.FULL_SCREEN: Command("full screen", window.toggle_full_screen),
            Shortcut.QUIETER: Command("quieter", lambda: director.nudge_level(-1)),
            Shortcut.LOUDER: Command("louder", lambda: director.nudge_level(1)),
            Shortcut.RECORD: Command("record", director.recorder.toggle),
            Shortcut.KEEP: Command("keep last 10 min", director.recorder.keep),
            Shortcut.GUIDE: Command("restart guide", director.restart_guide, lambda: director.guide),
            Shortcut.MIDI: Command("MIDI", director.toggle_midi, lambda: director.midi.is_exclusive),
            Shortcut.LEARN: Command("learn", self._toggle_learn),
            Shortcut.TEACH: Command("teach a posture", self._teach),
            Shortcut.PICTURE: Command("picture", self._toggle_picture, director.rack.cameras),
            Shortcut.UNDO: Command("unlearn", self.tutor.undo, lambda: self.tutor.can_undo),
            Shortcut.PANELS: Command("hide panels", window.toggle_panels),
            Shortcut.FORMANTS: Command("formants", self._sliders.toggle),
            Shortcut.CALIBRATE: Command("calibrate", director.rack.toggle_calibration),
        }

    def _claim(self, event: pygame.event.Event) -> bool:
        """Acts on an event that is not for the instrument, and tells whether this was one."""
        with self._guard("The window"):
            self._window.handle(event)
            if event.type == pygame.QUIT:
                self._stop()
            elif event.type == pygame.DROPFILE:
                self._close_overlays()
                self._director.open(Path(event.file))
            elif event.type == pygame.DROPTEXT:
                self._director.workshop.choose({"lyrics": event.text})
            else:
                return self._claim_key(event) or self._claim_stroke(event) or self._sliders.handle(event)
            return True
        return False

    def _claim_key(self, event: pygame.event.Event) -> bool:
        if event.type not in _TYPING:
            return False
        key, picker = shortcut_of(event), self.tutor.picker
        is_letter = has_control(getattr(event, "mod", 0))
        if key is Shortcut.QUIT and is_letter:
            self._stop()
        elif (
            key
            and self._is_free(key, is_letter)
            and (key in _OVER_ALL or not (self.menu.shown or picker.is_picking or self.tutor.naming))
        ):
            with self._guard(f"The key to {self._commands[key].action}"):
                self._commands[key].run()
        elif self.tutor.naming:
            self.tutor.type_name(event)
        elif self.menu.shown:
            self.menu.handle(event)
        elif picker.is_picking and event.type == pygame.KEYDOWN:
            picker.press(event)
        else:
            return False
        return True

    def _is_free(self, key: Shortcut, is_letter: bool = False) -> bool:
        is_taken = key in YIELDING and YIELDING[key] in key_names(self._director.workshop.mapping)
        return bool(self._commands[key].is_offered()) and (is_letter or not is_taken)

    def _claim_stroke(self, event: pygame.event.Event) -> bool:
        begins, place = self._taps.begins(event), place_of(event)
        if place and begins and self._tap(place):
            self._taps.claim()
        elif place and self.menu.shown:
            self.menu.hover(place)
        return bool(place) and self._taps.is_claimed

    def _tap(self, place: Place) -> bool:
        if self.menu.shown:
            self.menu.tap(place)
        elif self.tutor.picker.is_picking:
            self.tutor.picker.tap(place)
        elif self._window.button.collidepoint(place):
            self._toggle_menu()
        else:
            return False
        return True

    def _toggle_help(self) -> None:
        was_open = self._shows_help
        self._close_overlays()
        self._shows_help = not was_open

    def _toggle_menu(self) -> None:
        was_open = self.menu.shown
        self._close_overlays()
        if not was_open:
            self.menu.toggle()

    def _toggle_learn(self) -> None:
        was_open = self.tutor.picker.shown
        self._close_overlays()
        if not was_open:
            self.tutor.toggle()

    def _teach(self) -> None:
        self._close_overlays()
        self.tutor.teach()
        pygame.key.start_text_input()

    def _toggle_picture(self) -> None:
        self._shows_picture = not self._shows_picture
        for camera in self._director.rack.cameras():
            camera.show(self._shows_picture)

    def _close_overlays(self) -> bool:
        """Whether one was open."""
        was_open = bool(self._shows_help or self.menu.shown or self.tutor.picker.shown or self.tutor.naming)
        self._shows_help, self.tutor.naming = False, None
        if self.menu.shown:
            self.menu.toggle()
        if self.tutor.picker.shown:
            self.tutor.picker.toggle()
        return was_open

    def _escape(self) -> None:
        was_asked, self._asked_at = self._is_asking, -math.inf
        if self._close_overlays():
            return
        if self._sliders.shown is not None:
            self._sliders.toggle()
        elif self._window.is_full_screen:
            self._window.toggle_full_screen()
        elif was_asked:
            self._stop()
        else:
            self._asked_at = time.monotonic()

    @property
    def _is_asking(self) -> bool:
        return time.monotonic() - self._asked_at < _ASKING_SECONDS

    def scene(self) -> Scene:
        """Called on the painter's thread."""
        director, picking = self._director, self.tutor.picker.shown
        now, workshop, guide = director.performance.status(), director.workshop, director.guide
        mapping = director.performance.patch.mapping
        offered = [(key, command.action) for key, command in self._commands.items() if command.is_offered()]
        taken = key_names(mapping)
        keys = tuple(
            (key.with_letter if YIELDING.get(key) in taken else str(key), action) for key, action in offered
        )
        return Scene(
            time=now.time,
            scope=now.scope,
            view=now.view,
            trail=self._trail.points(now.time),
            title=PurePath(mapping.file.name).stem,
            voice=now.voice,
            source=PurePath(now.source).stem,
            is_recording=director.recorder.is_recording,
            notices=(
                *director.notices.showing(),
                *workshop.faults,
                *(
                    [f"Name this posture, and press Enter: {box.text[-40:]}_"]
                    if (box := self.tutor.naming)
                    else []
                ),
                *["Press Esc again to quit."] * self._is_asking,
            ),
            keys=keys,
            latency_ms=director.output.latency_ms,
            billing=Billing.of(workshop.bill),
            devices=tuple(director.rack.statuses().items()),
            hands=self._hands.view(),
            menu=self.menu.shown,
            help=(mapping.about, tuple(explain(mapping))) if self._shows_help else None,
            picking=picking,
            sliders=None if picking else self._sliders.shown,
            guide=guide.show(now.time, now.scope, now.view.pitch_range) if guide else None,
            lyrics=now.lyrics,
            loop=now.loop,
            picture=next((each.picture for each in director.rack.cameras() if each.picture), None),
            invitation=director.web.invitation if director.web else None,
        )
