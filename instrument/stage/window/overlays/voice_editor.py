"""The voice editor, as the player works it: it turns strokes and keys into the session's commands."""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import pygame

from controllers.shortcuts import Shortcut
from instrument.stage import commands
from instrument.stage.loading.voice_writer import voice_file_name
from instrument.stage.session import Session
from instrument.stage.snapshot import Snapshot
from instrument.stage.voice_editing.draft import CHART_VOWELS, SLIDERS, Values
from instrument.stage.voice_editing.view import VoiceEditorView
from instrument.stage.window.overlays import voice_editor_layout as layout
from instrument.stage.window.overlays.stack import Overlay
from instrument.stage.window.overlays.strokes import Place
from instrument.stage.window.overlays.text_box import ENTER, TextBox
from instrument.voice.methods import SOURCES
from userfiles.errors import InputError

_SEND_SECONDS = 1 / 30  # each step of a drag rebuilds the voice, and the engine glides between the steps
_REACH, _TAP = 0.06, 0.004  # shares of the window: from a vowel's point, and how far a pen slips in a tap
_TRANSPOSE_SEMITONES = 2


class EditorScene(NamedTuple):
    """The voice editor as the window shows it."""

    editor: VoiceEditorView
    typed: tuple[str, int, bool] | None
    """The name being typed, the cursor, and whether it is selected."""
    foot: str
    is_notice: bool


class VoiceEditor(Overlay):
    """It takes the pen and the mouse. Keys go on playing, except while a name is being asked for."""

    takes_pointer = True
    passes = (Shortcut.LOUDER, Shortcut.QUIETER)

    def __init__(self, session: Session, before_open: Callable[[], object]) -> None:
        self._session, self._before_open = session, before_open
        self._box: TextBox | None = None
        self._refusal = ""
        self._old_notices: tuple[str, ...] = ()
        self._drag: Callable[[Place], Values] | None = None
        self._unsent: Values = {}
        self._is_new_step, self._sent_at = False, -math.inf

    def on_open(self) -> None:
        self._session.check_voice_editable()
        self._before_open()
        self._old_notices = self._session.snapshot().notices
        self._ask_for_name(None)
        self._session.send(commands.EditVoice(True))

    def on_close(self) -> None:
        self._send_drag()
        self._drag = None
        self._session.send(commands.EditVoice(False))

    def on_escape(self) -> bool:
        if is_asking := self.takes_keys:
            self._cancel()
        return is_asking

    def on_key(self, event: pygame.event.Event) -> None:
        if event.type == pygame.KEYDOWN and event.key in ENTER:
            self._confirm()
        elif self._box and event.type == pygame.TEXTINPUT:
            self._box.insert(event.text)
        elif self._box and event.type == pygame.KEYDOWN:
            self._box.press(event)

    def on_press(self, place: Place) -> bool:
        self._send_drag()
        self._drag, self._is_new_step = None, True
        buttons = layout.QUESTION_BUTTONS if self.takes_keys else layout.BUTTONS
        if view := self._session.voice_editor():
            if button := next((name for name, area in buttons.items() if area.collidepoint(place)), None):
                self._push(button, view)
            elif not self.takes_keys:
                self._grab(place, view)
        return True

    def on_drag(self, place: Place) -> None:
        if self._drag:
            self._unsent = self._drag(place)

    def undo(self) -> None:
        self._send_drag()
        self._drag = None
        self._session.send(commands.UndoVoiceEdit())

    def update(self) -> None:
        if time.monotonic() >= self._sent_at + _SEND_SECONDS:
            self._send_drag()
        view = self._session.voice_editor()
        self.is_done |= view is None  # a replay has closed it
        self.takes_keys = bool(self._box or (view and view.taken_name))

    def scene_fields(self, snapshot: Snapshot) -> dict[str, Any]:
        if not (view := snapshot.voice_editor):
            return {}
        box, notices = self._box, [each for each in snapshot.notices if each not in self._old_notices]
        typed = (box.text, box.cursor, box.is_selected) if box else None
        notice = self._refusal if box or view.taken_name else "".join(notices[-1:])
        scene = EditorScene(view, typed, notice or self._hint(view, snapshot), bool(notice))
        return {"voice_editor": scene, "notices": (), "sliders": None}  # notices would cover the controls

    def _hint(self, view: VoiceEditorView, now: Snapshot) -> str:
        if self._box:
            return "Type a name and press Enter. The file goes in the folder that Handsong was started in."
        if view.taken_name:
            return "Enter replaces that file, and Esc leaves it as it is."
        if view.is_comparing:
            return "This is the original voice. Tap the button again, or drag anything, to hear your changes."
        if now.source != SOURCES[0]:
            return "The source is not the voice's own, so some of these controls may not be heard."
        if not (view.audition or now.scope.sounding):
            return "Hold a note or repeat a phrase, or play from MIDI or OSC. Then drag a slider or a vowel."
        if now.lyrics:
            return "Drag a slider. To shape the vowels one by one, choose “no words” in the menu first."
        return (
            f"Drag a slider or a vowel. The small marks show the original, and {Shortcut.UNDO} undoes a drag."
        )

    def _push(self, button: str, view: VoiceEditorView) -> None:
        send = self._session.send
        match button:
            case "note" | "phrase":
                send(commands.AuditionVoice(None if view.audition == button else button))
            case "lower" | "higher":
                send(commands.TransposeAudition(_TRANSPOSE_SEMITONES * (1 if button == "higher" else -1)))
            case "compare":
                send(commands.CompareVoice(not view.is_comparing))
            case "undo":
                self.undo()
            case "reset":
                send(commands.ResetVoice())
            case "save":
                send(commands.CompareVoice(False))
                self._ask_for_name(view.name if view.name.startswith("my-") else f"my-{view.name}")
            case "confirm":
                self._confirm()
            case "cancel":
                self._cancel()
            case "close":
                self.is_done = True

    def _grab(self, start: Place, view: VoiceEditorView) -> None:
        for name in SLIDERS:
            if layout.slider_row(name).inflate(0.04, 0).collidepoint(start):
                self._drag = partial(_slid, name)
                self.on_drag(start)
                return
        values = view.original if view.is_comparing else view.values
        points = {name: layout.vowel_place(values[f"{name}1"], values[f"{name}2"]) for name in CHART_VOWELS}
        vowel = min(points, key=lambda name: math.dist(points[name], start))

        def drag_vowel(place: Place) -> Values:
            if self._is_new_step and math.dist(place, start) < _TAP:
                return {}
            x, y = (point + now - then for point, now, then in zip(points[vowel], place, start, strict=True))
            return dict(zip((f"{vowel}1", f"{vowel}2"), layout.vowel_formants((x, y)), strict=True))

        if math.dist(points[vowel], start) < _REACH:
            self._drag = drag_vowel
            self._session.send(commands.AuditionVowel(vowel))

    def _send_drag(self) -> None:
        if values := self._unsent:
            is_new_step, self._unsent, self._is_new_step = self._is_new_step, {}, False
            self._sent_at = time.monotonic()
            self._session.send(commands.ShapeVoice(values, is_new_step))

    def _ask_for_name(self, offered: str | None) -> None:
        """None ends the question."""
        self._box, self._refusal = None if offered is None else TextBox(offered), ""
        self.takes_keys = self.takes_text = offered is not None

    def _confirm(self) -> None:
        if self._box:
            try:
                name = voice_file_name(self._box.text)
            except InputError as error:
                self._refusal = str(error)
                return
            self._ask_for_name(None)
            self._session.send(commands.SaveVoice(name, may_replace=False))
        elif (view := self._session.voice_editor()) and view.taken_name:
            self._session.send(commands.SaveVoice(view.taken_name, may_replace=True))

    def _cancel(self) -> None:
        self._ask_for_name(None)
        self._session.send(commands.VoiceNameTaken(None))


def _slid(name: str, place: Place) -> Values:
    return {name: layout.slider_value(name, place)}
