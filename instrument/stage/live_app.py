"""The live program: starts the session and all that surrounds it, runs the main loop, and ends in order."""

import gc
import math
import os
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Self

import pygame

from controllers import screen
from controllers.gestures import Notify
from controllers.shortcuts import Shortcut
from instrument.patch.backing import Backing
from instrument.patch.setup import LiveOptions, Setup
from instrument.stage import commands
from instrument.stage.audio.output import AudioOutput
from instrument.stage.backup_clock import BackupClock
from instrument.stage.equipment import Equipment
from instrument.stage.loading.file_opener import FileOpener, KindOf
from instrument.stage.loading.mapping_writer import MappingWriter
from instrument.stage.loading.patch_loader import PatchLoader
from instrument.stage.loading.selection import Selection
from instrument.stage.loading.voice_writer import VoiceWriter
from instrument.stage.notices import Notices
from instrument.stage.session import Session
from instrument.stage.sharing.broadcast import Broadcast
from instrument.stage.signals import stop_signals
from instrument.stage.window.frame import NoScreenError
from instrument.stage.window.window_input import WindowInput
from instrument.takes import Take
from instrument.takes.entries import Event
from instrument.takes.journal import crashed_take
from instrument.takes.recorder import Recorder
from instrument.takes.renderer import TakeRenderer
from userfiles.errors import InputError

_POLL_SECONDS = 0.001
_RING_OUT_SECONDS = 1.0


def switch_seconds() -> float:
    """At Python's own 5 ms a gesture would wait for the painter. Under 1 ms, Windows' threads spin."""
    return 0.001 if sys.platform == "win32" else 0.0003


class LiveApp:
    """A context manager: it sounds from entry, and fades out on leaving. Use it on the main thread.

    Making it opens nothing, and an entry that fails closes whatever it had opened.
    """

    def __init__(
        self,
        selection: Selection,
        options: LiveOptions,
        say: Notify,
        kind_of: KindOf,
        accompany: Callable[[Path, Setup, int, float], Backing | None],
        take: Take | None = None,
    ) -> None:
        """With a `take`, the selection is the take's own, and `run` replays it."""
        self._options, self._take, patch = options, take, selection.patch
        self._notices = notices = Notices(say)
        self.output = output = _find_output(selection, options, notices)
        if take:
            output.engine.onsets = take.onsets
        self._renderer = TakeRenderer(notices.post)
        setup = replace(patch.setup, rate=output.engine.rate)
        self._recorder = Recorder(patch, setup, notices.post, self._renderer.add)
        self.session = session = Session(selection, output.engine, output.now, self._recorder, notices)
        self.equipment = Equipment(session, output, options, notices)
        self.loader = PatchLoader(session, notices, lambda: output.engine.rate)
        self.opener = FileOpener(
            session,
            notices,
            self._renderer,
            kind_of,
            lambda song, setup, delay: accompany(song, setup, output.engine.rate, delay),
        )
        self._voice_writer = VoiceWriter(session, self.loader.worker, notices, kind_of)
        self._guide = self.opener.read_guide(options.guide) if options.guide else None
        self.window: WindowInput | None = None
        self.is_stopping = self._has_told_of_dropouts = False
        self._window_cleanup = ExitStack()

    def __enter__(self) -> Self:
        with ExitStack() as cleanup:  # what is entered last is closed first
            cleanup.enter_context(stop_signals(self._on_signal))
            cleanup.callback(sys.setswitchinterval, sys.getswitchinterval())
            sys.setswitchinterval(switch_seconds())
            if crashed := crashed_take():
                where = f"{crashed}, and on the menu ({Shortcut.CHOOSE})"
                self._notices.say(
                    f"The last run did not come to an end. Its last ten minutes are in {where}."
                )
            cleanup.enter_context(self._renderer)
            cleanup.enter_context(self._recorder)
            cleanup.callback(self.session.close)
            cleanup.callback(self._voice_writer.keep_unsaved)
            cleanup.enter_context(self.loader)
            cleanup.callback(self.opener.worker.close)
            cleanup.enter_context(self.equipment.devices)
            cleanup.enter_context(Broadcast(self._options, self.session, self._notices))
            cleanup.enter_context(self._window_cleanup)
            self._window_cleanup.callback(pygame.quit)
            self._window_cleanup.callback(screen.close)
            self.equipment.update()
            self.equipment.devices.wait()
            cleanup.callback(self.output.close)
            self.output.start(self.session.move_to)
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, *_error: object) -> None:
        self.is_stopping = True
        self._cleanup.close()

    @property
    def has_sound(self) -> bool:
        return self.output.card is not None

    def open_window(self) -> bool:
        """Opens the window, and with it the pen and the keys. With no screen, says so and returns False."""
        writer = MappingWriter(self.session, self.loader.worker, self._notices)
        try:
            self.window = WindowInput(self.session, self._notices, writer, self.opener, self._stop)
        except NoScreenError as error:
            self._notices.post(f"No window: {error}.")
            return False
        self._window_cleanup.enter_context(screen.on_loss(self._end_with_no_screen))
        self._window_cleanup.callback(self.window.close)
        self.equipment.devices.open_window_devices()
        self._window_cleanup.callback(self.equipment.devices.close_window_devices)
        return True

    def begin(self, replay: Iterable[tuple[float, Event]] | None = None) -> None:
        """Starts what runs in time: the recording, the backing track, the guide and a replay."""
        if (path := self._options.record) is not None:
            self.session.send(commands.Record("start", Path(path).expanduser()))
        self.session.begin()
        if self._guide:
            self.session.send(commands.StartGuide(self._guide))
        if self._take or replay:
            self.session.send(
                commands.replay_take(self._take) if self._take else commands.Replay(replay or ())
            )

    def run(self, seconds: float | None = None, replay: Iterable[tuple[float, Event]] | None = None) -> None:
        """Plays until Esc, a signal or the end of `seconds`. The devices take over after `replay`."""
        # A full collection of all that start-up left behind would hold up the pen for tens of milliseconds.
        gc.freeze()
        self.begin(replay)
        title, quits = self.session.selection.title, "Esc" if self.window else "Ctrl-C"
        self._notices.say(f"Ready: playing {title} {self.output.description}. {quits} quits.")
        end = time.monotonic() + (math.inf if seconds is None else seconds)
        was_replaying = self.session.is_replaying
        with BackupClock(self.session.advance) as backup:
            while not self.is_stopping and time.monotonic() < end:
                backup.postpone()
                self.step()
                if was_replaying and not self.session.is_replaying:
                    was_replaying = False
                    if self.window:
                        self._notices.post("Your turn: draw with the pen, or hold the mouse button.")
                    else:
                        end = min(end, time.monotonic() + _RING_OUT_SECONDS)
                time.sleep(_POLL_SECONDS)
        if self.output.dropouts:
            self._notices.say(f"Dropouts in all: {self.output.dropouts}.")

    def step(self) -> None:
        self.session.advance()
        with self._notices.guard("A change of the devices"):
            self.equipment.update()
        if self.window:
            self.equipment.devices.handle_events(self.window.claim)
            self.window.update()
        if not self._has_told_of_dropouts and (dropouts := self.output.dropouts):
            self._has_told_of_dropouts = True
            # Not in the window, which an audience may be watching.
            self._notices.say(f"The sound dropped out ({dropouts} so far). Play with a larger --block.")

    def _stop(self) -> None:
        self.is_stopping = True

    def _on_signal(self, is_insistent: bool) -> None:
        if self.is_stopping and is_insistent:
            self._renderer.cancel()
        self._stop()

    def _end_with_no_screen(self) -> None:
        """It must not return, and can close nothing that belongs to the window."""
        try:
            _kept = self._window_cleanup.pop_all()  # were it freed, Xlib would get its own handler back
            self._notices.say("The screen has gone, so Handsong is ending.")
            self.__exit__()
        finally:
            os._exit(0)


def _find_output(selection: Selection, options: LiveOptions, notices: Notices) -> AudioOutput:
    setup, remembered = selection.patch.setup, selection.choices.device

    def output_on(device: str | None) -> AudioOutput:
        return AudioOutput(device, setup.rate, setup.block, setup.seed, notices.post, options.exclusive)

    if options.device is None and remembered:
        try:
            return output_on(remembered)
        except InputError:
            notices.post(f"The output '{remembered}' is not there, so the system's default plays.")
    return output_on(options.device)
