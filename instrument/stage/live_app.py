"""Live play: starts the controllers, the performance, the sound and the window, and keeps them running."""

import gc
import math
import signal
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Self

import pygame

from controllers import screen
from controllers.devices import Devices
from controllers.gestures import Notify, Report
from controllers.shortcuts import Shortcut
from instrument.patch.backing import Backing
from instrument.patch.setup import LiveOptions, Setup
from instrument.stage.audio.output import AudioOutput
from instrument.stage.bill import Bill
from instrument.stage.broadcast import Broadcast
from instrument.stage.console import Console
from instrument.stage.director import Director, devices_to_open
from instrument.stage.guide import Guide
from instrument.stage.midi_access import MidiAccess
from instrument.stage.notices import Notices
from instrument.stage.performance import Performance
from instrument.stage.understudy import Understudy
from instrument.stage.window.frame import NoScreenError
from instrument.stage.workshop import Workshop
from instrument.takes import Take
from instrument.takes.entries import Event
from instrument.takes.journal import UNFINISHED, recent_takes
from instrument.takes.recorder import Recorder
from instrument.takes.renderer import TakeRenderer
from instrument.voice.dimensions import DIMENSIONS
from userfiles.errors import InputError

_POLL_SECONDS = 0.001
_RING_OUT_SECONDS = 1.0


def switch_seconds() -> float:
    """At Python's own 5 ms a gesture would wait for the painter. Under 1 ms, Windows' threads spin."""
    return 0.001 if sys.platform == "win32" else 0.0003


class LiveApp:
    """A context manager: it sounds from entry, and fades out on leaving. Use it on the main thread."""

    def __init__(
        self,
        bill: Bill,
        given: Setup,
        venue: LiveOptions,
        say: Notify,
        kind_of: Callable[[Path], str],
        accompany: Callable[[Path, Setup, int, float], Backing | None],
        take: Take | None = None,
    ) -> None:
        """`given` is the command line's setup. With a `take`, the bill is its own, and `run` replays it."""
        self._say, self._take, self._record = say, take, venue.record
        patch, notices = bill.patch, Notices(say)
        guide = Guide(venue.guide, patch.tuning) if venue.guide else None
        self._output = output = _find_output(bill, venue, notices)
        output.listens = patch.listens and not take  # a stranger's take must open no microphone
        if take:
            output.engine.onsets = take.onsets
        press = TakeRenderer(notices.post)
        recorder = Recorder(patch, replace(patch.setup, rate=output.engine.rate), notices.post, press.add)
        self._performance = Performance(patch, output.engine, output.now, recorder)
        self._broadcast = Broadcast(venue, self._performance.driver, notices.post)
        workshop = Workshop(bill, given, notices, lambda: output.engine.rate, is_stored=bool(take))
        midi = MidiAccess(venue.midi, notices.post)
        rack = Devices(
            devices_to_open(workshop, midi),
            self._emit,
            notices.post,
            DIMENSIONS,
            venue.osc_port,
            venue.osc_host,
        )
        self.director = Director(
            self._performance, rack, workshop, recorder, press, output, midi, notices, kind_of, accompany
        )
        self.director.guide = guide and self.director.accompanied(guide)
        if venue.web is not None:
            from instrument.stage.web import Web  # late: it brings a server

            self.director.web = Web(venue, self._performance, rack.emit, say)
        self._notices = notices
        self.console: Console | None = None
        self._stopping = self._has_told_of_dropouts = False
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        for number in (signal.SIGINT, signal.SIGTERM):
            self._cleanup.callback(signal.signal, number, signal.signal(number, self._stop))
        self._cleanup.callback(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(switch_seconds())
        self._tell_of_a_crash()
        director = self.director
        self._cleanup.enter_context(director.press)
        self._cleanup.callback(pygame.quit)
        self._cleanup.callback(screen.close)
        self._cleanup.enter_context(director.recorder)
        if self._record is not None:
            director.recorder.start(Path(self._record).expanduser())
        self._cleanup.enter_context(director.workshop)
        self._output.start(self._performance.move_to)
        self._cleanup.enter_context(director.rack)
        self._cleanup.enter_context(self._broadcast)
        if director.web:
            self._cleanup.enter_context(director.web)
        return self

    def __exit__(self, *_error: object) -> None:
        with self._cleanup:
            self._output.close()

    @property
    def has_sound(self) -> bool:
        return self._output.card is not None

    def open_window(self) -> bool:
        """Open the window, and with it the pen and the keys. With no screen, say so and return False."""
        try:
            self.console = Console(self.director, self._stop)
        except NoScreenError as error:
            self._notices.post(f"No window: {error}.")
            return False
        self._cleanup.callback(self.console.close)
        return True

    def run(self, seconds: float | None = None, replay: Iterable[tuple[float, Event]] = ()) -> None:
        """Play until Esc, a signal or the end of `seconds`. The controllers take over after `replay`."""
        # A full collection of all that start-up left behind would hold up the pen for tens of milliseconds.
        gc.freeze()
        if take := self._take:
            replay = ((moment - take.start, event) for moment, event in take.events())
        self.director.begin()
        self._performance.replay(replay)
        quits = "Esc" if self.console else "Ctrl-C"
        self._say(f"Ready: playing {self.director.workshop.title} {self._output.description}. {quits} quits.")
        end = time.monotonic() + (math.inf if seconds is None else seconds)
        understudy = self._cleanup.enter_context(Understudy(self._advance))
        was_replaying = self._performance.is_replaying
        while not self._stopping and time.monotonic() < end:
            understudy.rest()
            self.step()
            if was_replaying and not self._performance.is_replaying:
                was_replaying = False
                if self.console:
                    self._notices.post("Your turn: draw with the pen, or hold the mouse button.")
                else:
                    end = min(end, time.monotonic() + _RING_OUT_SECONDS)
            time.sleep(_POLL_SECONDS)
        if self._output.dropouts:
            self._say(f"Dropouts in all: {self._output.dropouts}.")

    def step(self) -> None:
        self._advance()
        with self._notices.guard("A change of the instrument"):
            self.director.attend()
        if self.console:
            self.console.pump()
        if not self._has_told_of_dropouts and (dropouts := self._output.dropouts):
            self._has_told_of_dropouts = True
            # Not in the window, which an audience may be watching.
            self._say(f"The sound dropped out ({dropouts} so far). Play with a larger --block.")

    def _advance(self) -> None:
        with self._notices.guard("The mapping"):
            self._performance.advance()

    def _stop(self, *_signal: object) -> None:
        self._stopping = True

    def _emit(self, report: Report) -> None:
        with self._notices.guard("The mapping"):
            self._performance.emit(report)
            self.director.hear(report)
        if console := self.console:
            with self._notices.guard("Learn"):
                console.tutor.hear(report)

    def _tell_of_a_crash(self) -> None:
        if (takes := recent_takes()) and UNFINISHED in takes[0].name:
            where = f"{takes[0]}, and on the menu ({Shortcut.CHOOSE})"
            self._say(f"The last run did not come to an end. Its last ten minutes are in {where}.")


def _find_output(bill: Bill, venue: LiveOptions, notices: Notices) -> AudioOutput:
    setup = bill.patch.setup

    def output_on(device: str | None) -> AudioOutput:
        return AudioOutput(device, setup.rate, setup.block, setup.seed, notices.post, venue.exclusive)

    if venue.device is None and bill.choices.device:
        try:
            return output_on(bill.choices.device)
        except InputError:
            notices.post(f"The output '{bill.choices.device}' is not there, so the system's default plays.")
    return output_on(venue.device)
