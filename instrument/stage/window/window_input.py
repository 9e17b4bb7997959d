"""The player's side of the window: it turns keys and dropped files into commands, and works the overlays."""

import math
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pygame

from controllers.keyboard.keys import has_control, shortcut_of
from controllers.shortcuts import YIELDING, Shortcut
from instrument.stage import commands
from instrument.stage.loading.file_opener import FileOpener
from instrument.stage.loading.mapping_writer import MappingWriter
from instrument.stage.notices import Notices
from instrument.stage.session import Session
from instrument.stage.snapshot import Snapshot
from instrument.stage.window.overlays.buttons import Buttons, HelpOverlay
from instrument.stage.window.overlays.learn import LearnOverlay
from instrument.stage.window.overlays.menu import Menu
from instrument.stage.window.overlays.posture_teacher import PostureTeacher
from instrument.stage.window.overlays.sliders import Sliders
from instrument.stage.window.overlays.stack import Overlay, OverlayStack
from instrument.stage.window.overlays.voice_editor import VoiceEditor
from instrument.stage.window.scene import Scene, scene_of
from instrument.stage.window.window import Window
from mappings.view import key_names

_ASKING_SECONDS = 3.0
_TYPING = (pygame.KEYDOWN, pygame.TEXTINPUT, pygame.MOUSEWHEEL)
_ALWAYS_ON = (
    Shortcut.PANIC,
    Shortcut.QUIT,
    Shortcut.HELP,
    Shortcut.CHOOSE,
    Shortcut.LEARN,
    Shortcut.FULL_SCREEN,
)
"""These work even while keys are being typed into an overlay."""


class _Binding(NamedTuple):
    label: str
    action: commands.Command | Overlay | Callable[[], object]
    """A command to send, an overlay to open or close, or a function to call."""
    is_offered: Callable[[Snapshot], object] = lambda _: True


class WindowInput:
    """Opens the window, or raises NoScreenError. Use it on the main thread."""

    def __init__(
        self,
        session: Session,
        notices: Notices,
        writer: MappingWriter,
        opener: FileOpener,
        stop: Callable[[], None],
    ) -> None:
        self._session, self._stop, self._guard = session, stop, notices.guard
        self._asked_at = -math.inf
        self._window = window = Window(self.scene, notices.guard)
        menu, sliders, self._writer = Menu(session, opener), Sliders(session.on_report), writer
        self._editor = editor = VoiceEditor(session, sliders.let_go)  # a held formant would hide its changes
        self._is_editor_wanted = False
        session.subscribe(self._on_command)
        self._overlays = OverlayStack(
            Buttons(
                (lambda: window.button, partial(self._run, menu)),
                (lambda: window.edit_button, partial(session.send, commands.ShowVoiceEditor())),
            )
        )
        # The most needed come first, since a small window shows only those.
        self._bindings = {
            Shortcut.HELP: _Binding("help", HelpOverlay()),
            Shortcut.CHOOSE: _Binding("choose", menu),
            Shortcut.PANIC: _Binding("panic", commands.Panic()),
            Shortcut.QUIT: _Binding("close, quit", self._escape),
            Shortcut.NEXT_PIECE: _Binding("next piece", commands.GoToPiece("next"), _has_pieces),
            Shortcut.PREVIOUS_PIECE: _Binding("previous", commands.GoToPiece("previous"), _has_pieces),
            Shortcut.FULL_SCREEN: _Binding("full screen", window.toggle_full_screen),
            Shortcut.QUIETER: _Binding("quieter", commands.StepLevel(-1)),
            Shortcut.LOUDER: _Binding("louder", commands.StepLevel(1)),
            Shortcut.RECORD: _Binding("record", commands.Record("toggle")),
            Shortcut.KEEP: _Binding("keep last 10 min", commands.Record("keep")),
            Shortcut.GUIDE: _Binding("restart guide", commands.RestartGuide(), lambda now: now.guide),
            Shortcut.MIDI: _Binding(
                "MIDI", commands.Toggle("midi"), lambda now: now.equipment.can_toggle_midi
            ),
            Shortcut.EDIT_VOICE: _Binding("edit voice", editor),
            Shortcut.LEARN: _Binding("learn", LearnOverlay(session, writer)),
            Shortcut.TEACH: _Binding("teach a posture", PostureTeacher(session, writer)),
            Shortcut.PICTURE: _Binding(
                "picture", commands.Toggle("picture"), lambda now: now.equipment.has_pictures
            ),
            Shortcut.UNDO: _Binding("undo", self._undo, lambda now: now.voice_editor or writer.can_undo),
            Shortcut.PANELS: _Binding("hide panels", window.toggle_panels),
            Shortcut.FORMANTS: _Binding("formants", sliders),
            Shortcut.CALIBRATE: _Binding("calibrate", commands.Toggle("calibration")),
        }
        window.start()

    def close(self) -> None:
        with self._guard("The window"):
            self._window.close()

    def update(self) -> None:
        with self._guard("The menu"):
            is_wanted, self._is_editor_wanted = self._is_editor_wanted, False
            if is_wanted and not self._overlays.is_open(self._editor):
                self._overlays.toggle(self._editor)
            self._overlays.update()
        with self._guard("The window"):
            self._window.present()

    def claim(self, event: pygame.event.Event) -> bool:
        """Acts on an event that is not for the instrument, and returns whether this was one."""
        with self._guard("The window"):
            self._window.handle(event)
            if event.type == pygame.QUIT:
                self._stop()
            elif event.type == pygame.DROPFILE:
                self._overlays.close_all()
                self._session.send(commands.OpenFile(Path(event.file)))
            elif event.type == pygame.DROPTEXT:
                self._session.send(commands.Choose({"lyrics": event.text}))
            elif event.type in _TYPING:
                return self._claim_shortcut(event) or self._overlays.on_key(event)
            else:
                return self._overlays.on_pointer(event)
            return True
        return False

    def scene(self) -> Scene:
        """Called on the painter's thread."""
        now = self._session.snapshot()
        taken = key_names(now.selection.patch.mapping)
        keys = tuple(
            (key.with_letter if YIELDING.get(key) in taken else str(key), binding.label)
            for key, binding in self._bindings.items()
            if binding.is_offered(now)
        )
        notices = (*now.notices, *["Press Esc again to quit."] * self._is_asking)
        return scene_of(now, **{"keys": keys, "notices": notices} | self._overlays.scene_fields(now))

    def _claim_shortcut(self, event: pygame.event.Event) -> bool:
        key, is_letter = shortcut_of(event), has_control(getattr(event, "mod", 0))
        if key is None or not (key in _ALWAYS_ON or self._overlays.passes(key)):
            return False
        binding, now = self._bindings[key], self._session.snapshot()
        is_the_mappings = not is_letter and YIELDING.get(key) in key_names(now.selection.patch.mapping)
        if is_the_mappings or not binding.is_offered(now):
            return False
        with self._guard(f"The key to {binding.label}"):
            self._run(self._stop if key is Shortcut.QUIT and is_letter else binding.action)
        return True

    def _run(self, action: commands.Command | Overlay | Callable[[], object]) -> None:
        if isinstance(action, commands.Command):
            self._session.send(action)
        elif isinstance(action, Overlay):
            self._overlays.toggle(action)
        else:
            action()

    def _on_command(self, command: commands.Command) -> None:
        if isinstance(command, commands.ShowVoiceEditor):
            self._is_editor_wanted = True  # it may come on any thread, and overlays belong to the main one

    def _undo(self) -> None:
        (self._editor if self._overlays.is_open(self._editor) else self._writer).undo()

    def _escape(self) -> None:
        was_asked, self._asked_at = self._is_asking, -math.inf
        if self._overlays.close_top():
            return
        if self._window.is_full_screen:
            self._window.toggle_full_screen()
        elif was_asked:
            self._stop()
        else:
            self._asked_at = time.monotonic()

    @property
    def _is_asking(self) -> bool:
        return time.monotonic() - self._asked_at < _ASKING_SECONDS


def _has_pieces(now: Snapshot) -> bool:
    return now.selection.playlist.is_set_list
