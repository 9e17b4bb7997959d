"""The one owner of a live performance's state."""

import itertools
import threading
from collections.abc import Callable
from dataclasses import replace
from types import MappingProxyType

from controllers.gestures import DIRECT, PANIC, Report
from controllers.shortcuts import Shortcut
from instrument.patch.patch import MappedPatch
from instrument.patch.voice_edits import NO_EDITS, VOICE_EDITS
from instrument.patch.voices import VOICES
from instrument.playing.links.looper import Looper
from instrument.playing.singers import Singers
from instrument.stage import commands
from instrument.stage.commands import Command
from instrument.stage.guide import Guide, GuideView
from instrument.stage.loading.selection import Selection
from instrument.stage.notices import Notices
from instrument.stage.performance import Clock, Listener, Performance
from instrument.stage.recent_gestures import RecentGestures
from instrument.stage.snapshot import EquipmentStatus, Snapshot, SungFeed
from instrument.stage.voice_editing.draft import Draft
from instrument.stage.voice_editing.editing import VoiceEditing
from instrument.stage.voice_editing.view import VoiceEditorView
from instrument.takes.recorder import Recorder
from instrument.voice.engine import Engine
from mappings.routes.routes import event_name
from mappings.routes.targets import PIECE, RECORD
from userfiles.errors import InputError, unknown

_VOICE, _PRESET = f"{DIRECT}.voice", f"{DIRECT}.preset"
_COMMAND_OF_CONTROL: dict[str, Callable[[str], Command]] = {
    PIECE.name: commands.GoToPiece,
    RECORD.name: commands.Record,
}
_MOST_REFUSALS = 16
_GUIDE_SECONDS = 1 / 60


class Session:
    """Owns the selection, the level, the guide, the recorder and the drafts of voices.

    It has no window, sound card or files.

    Any thread may call it. A report or a command takes effect at once, on the caller's thread, under one
    lock. Nothing slow happens under that lock: subscribers do that work, and send back the result.
    """

    def __init__(
        self, selection: Selection, engine: Engine, clock: Clock, recorder: Recorder, notices: Notices
    ) -> None:
        self._selection, self._recorder, self._notices = selection, recorder, notices
        self._lock = threading.Lock()
        self._subscribers: list[Callable[[Command], None]] = []
        level = selection.choices.level
        self._performance = Performance(selection.patch, engine, clock, recorder, level, notices.post)
        self._gestures = RecentGestures(selection.patch.mapping)
        self._performance.listeners.append(self._gestures.on_event)
        self._editing = VoiceEditing(self._performance)
        self._replay: commands.Replay | None = None
        self._guide: Guide | None = None
        self._guide_view: GuideView | None = None
        self._guide_time = 0.0
        self._equipment = EquipmentStatus()
        self._file_faults: tuple[str, ...] = ()
        self._refused: set[str] = set()
        self._follow_ups: list[Command | str] = []
        """Commands to send and notices to post, once the lock is free."""

    @property
    def selection(self) -> Selection:
        return self._selection

    @property
    def is_replaying(self) -> bool:
        return self._replay is not None

    def subscribe(self, subscriber: Callable[[Command], None]) -> None:
        """It is given every command after the session, on the sender's thread, so it must not wait."""
        self._subscribers.append(subscriber)

    def add_listener(self, listener: Listener) -> None:
        """It is given every event that is played, under the lock, so it must not call the session."""
        with self._lock:
            self._performance.listeners.append(listener)

    def sung_feed(self) -> SungFeed:
        with self._lock:
            return SungFeed(self._performance.driver)

    def voice_editor(self) -> VoiceEditorView | None:
        with self._lock:
            return self._editing.view()

    def edited_voice(self) -> tuple[str, Draft] | None:
        """The voice editor's draft, with the name or path that calls for its voice."""
        with self._lock:
            return self._editing.current

    def unsaved_voices(self) -> list[Draft]:
        with self._lock:
            return [draft for draft in self._editing.drafts.values() if draft.written]

    def check_voice_editable(self) -> None:
        """Raises InputError if the voice that is singing is not the player's own."""
        if self.is_replaying:
            raise InputError(f"A voice cannot be edited during a replay. {Shortcut.PANIC} stops it.")
        if self._selection.is_stored:
            raise InputError("A take's own voice cannot be edited. Choose a mapping first.")

    def begin(self) -> None:
        """Starts the first piece's backing track."""
        self._change("The backing track", lambda: self._performance.play_backing(self._selection.backing))

    def close(self) -> None:
        self._change("Closing", lambda: self._performance.emit({}))  # so that a take lasts until now
        self._performance.driver.close()

    def on_report(self, report: Report) -> None:
        self._change("The mapping", lambda: self._play(report))

    def advance(self) -> None:
        """Plays what time alone brings. Call it about every millisecond."""
        self._change("The mapping", self._advance)

    def move_to(self, engine: Engine) -> None:
        self._change("A change of the sound output", lambda: self._performance.move_to(engine))

    def send(self, command: Command) -> None:
        name = f"The command {type(command).__name__}"
        self._change(name, lambda: self._carry_out(command))
        for subscriber in self._subscribers:
            with self._notices.guard(name):
                subscriber(command)

    def snapshot(self) -> Snapshot:
        performance = self._performance
        scope = performance.driver.engine.scope()  # the slow part, so gestures do not wait for it
        with self._lock:
            singers, time = performance.chain.link(Singers), performance.time
            return Snapshot(
                time=time,
                selection=self._selection,
                patch=performance.patch,
                gain=performance.level.heard,
                level=performance.level.value,
                scope=scope,
                voice=performance.driver.voice_name,
                source=performance.driver.source_name,
                view=singers.view(),
                lyrics=singers.lyrics(),
                singers=tuple((each.mapping.view(), each.lyrics.view()) for each in singers.chains),
                loop=performance.chain.link(Looper).loop.view(time),
                guide=self._guide_view,
                trail=self._gestures.trail(time),
                hands=self._gestures.hands(),
                held=MappingProxyType(dict(self._gestures.held)),
                is_recording=self._recorder.is_recording,
                is_replaying=self.is_replaying,
                notices=(*self._notices.showing(), *self._file_faults),
                equipment=self._equipment,
                voice_editor=self._editing.view(),
                is_voice_edited=not self._replay and self._editing.is_singing_a_draft,
            )

    def _change(self, part: str, action: Callable[[], object]) -> None:
        """Runs an action under the lock, and then sends the commands that it has led to."""
        with self._notices.guard(part):
            with self._lock:
                action()
                for request in self._performance.take_requests():
                    self._follow_ups.append(_COMMAND_OF_CONTROL.get(request.name, str)(str(request.value)))
                follow_ups, self._follow_ups = self._follow_ups, []
            for each in follow_ups:
                if isinstance(each, str):
                    self._notices.post(each)
                else:
                    self.send(each)

    def _play(self, report: Report) -> None:
        if PANIC in report:
            self._follow_ups.append(commands.Panic())
            report = {name: value for name, value in report.items() if name != PANIC}
        if report:
            self._performance.emit(report)
        patch = self._performance.patch
        if _VOICE in report and not patch.loaded("voice", name := event_name(report[_VOICE])):
            if VOICES.ships(name):
                self._follow_ups.append(commands.Choose({"voice": name}, is_temporary=True))
            else:
                self._refuse("voice", name, VOICES.names())
        if _PRESET in report:
            presets = [each.lower() for each in patch.mapping.lead.presets]
            if (name := event_name(report[_PRESET])) not in presets:
                self._refuse("preset", name, presets)

    def _refuse(self, kind: str, name: str, valid: list[str]) -> None:
        if f"{kind} {name}" not in self._refused and len(self._refused) < _MOST_REFUSALS:
            self._refused.add(f"{kind} {name}")
            self._follow_ups.append(f"/{DIRECT}/{kind}: {unknown(kind, name, valid)}")

    def _advance(self) -> None:
        self._performance.advance()
        self._editing.advance()
        if self._replay and not self._performance.is_replaying:
            self._end_replay()
            self._editing.update()
        if self._guide and self._performance.time >= self._guide_time + _GUIDE_SECONDS:
            self._follow_guide(self._guide)

    def _carry_out(self, command: Command) -> None:
        performance = self._performance
        match command:
            case commands.Panic():
                performance.emit({PANIC: "on"})
                self._editing.stop_audition(is_panic=True)
                self._end_replay()
            case commands.StepLevel(steps):
                performance.step_level(steps)
                self._selection = self._selection.remembering(level=round(performance.level.value, 3))
            case commands.GoToPiece(piece):
                self._select(self._selection.at_piece(piece))
            case commands.Record("stop"):
                self._recorder.stop()
            case commands.Record(action, path):
                getattr(self._recorder, action)(path)
            case commands.ChooseOutput(name):
                self._selection = self._selection.remembering(device=name)
            case commands.Loaded():
                self._on_loaded(command)
            case commands.ReloadFailed(fault):
                self._file_faults = (fault,)
            case commands.StartGuide(guide):
                self._guide = guide
                performance.play_backing(None)
                self._restart_guide(guide)
            case commands.RestartGuide() if self._guide:
                self._restart_guide(self._guide)
            case commands.Replay():
                self._start_replay(command)
            case commands.EquipmentChanged(status):
                self._equipment = status
            case commands.VoiceEditorCommand():
                self._edit_voice(command)
        if not self._replay:
            self._editing.update()

    def _edit_voice(self, command: commands.VoiceEditorCommand) -> None:
        if command == commands.EditVoice(True):
            self.check_voice_editable()
        self._editing.on_command(command)
        if command == commands.EditVoice(False) and self._editing.is_singing_a_draft:
            key = Shortcut.EDIT_VOICE.with_letter
            self._follow_ups.append(
                f"Your changes to the voice play on, but are not saved. {key} opens the editor."
            )

    def _on_loaded(self, loaded: commands.Loaded) -> None:
        request, now = loaded.request, self._selection
        if loaded.based_on.index != now.index and not isinstance(request, commands.OpenMapping):
            # The piece changed meanwhile. A choice was for the old one, but a saved file is for all.
            self._follow_ups += [request] * isinstance(request, commands.Reload)
            return
        self._select(loaded.selection.remembering(level=now.choices.level, device=now.choices.device))
        self._file_faults = ()
        if isinstance(request, commands.Choose):
            # Sent as gestures, so that they win over what a key had chosen before.
            patch = self._selection.patch
            own = (
                {"voice": patch.first_voice, "source": patch.first_source} | patch.written | patch.setup.held
            )
            if chosen := [name for name in ("voice", "source") if name in request.settings]:
                self._performance.emit({f"{DIRECT}.{name}": own[name] for name in chosen})
            if request.saved_draft:
                self._editing.drafts.pop(request.saved_draft, None)

    def _select(self, selection: Selection) -> None:
        self._selection, is_afresh = selection, selection.patch.arrival == "afresh"
        if selection.patch.arrival != "edited":  # its notes and its place belong to the old mapping and words
            self._editing.stop_audition()
        if self._replay and (self._replay.patch or is_afresh):
            self._end_replay(selection.patch)
        else:
            self._performance.adopt(selection.patch)
        if is_afresh:
            self._performance.play_backing(selection.backing)

    def _start_replay(self, replay: commands.Replay) -> None:
        """The devices stay as they are, since a stranger's take must open none."""
        self._end_replay()
        self._editing.close()
        if self._performance.voice_edits.text != NO_EDITS:  # a take must sound as it was recorded
            self._performance.emit({VOICE_EDITS: NO_EDITS})
        self._replay, events = replay, replay.events
        if replay.patch:
            self._performance.play_backing(None)
            events = itertools.chain([(0.0, replace(replay.patch, arrival="afresh"))], events)
        self._performance.replay(events)

    def _end_replay(self, next_patch: MappedPatch | None = None) -> None:
        if self._replay:
            patch = next_patch or (self._replay.patch and self._selection.patch)
            self._replay = None
            self._performance.end_replay(keeps_patch=not patch)
            if patch:
                self._performance.adopt(replace(patch, arrival="afresh"))

    def _restart_guide(self, guide: Guide) -> None:
        guide.restart()
        if guide.song:
            self._performance.emit({f"{DIRECT}.syllable": "restart"})
        if guide.accompaniment:
            self._performance.play_backing(guide.accompaniment)
        self._follow_guide(guide)

    def _follow_guide(self, guide: Guide) -> None:
        performance, self._guide_time = self._performance, self._performance.time
        reach = performance.chain.link(Singers).view().pitch_range
        self._guide_view = guide.follow(performance.time, performance.driver.engine.scope(), reach)
