"""Live play: joins the controllers, the performance, the sound and the window."""

import gc
import math
import signal
import sys
import time
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import PurePath
from typing import Self

import pygame

from controllers.desk import Desk
from controllers.gestures import Notify, Report
from instrument.setup import Setup
from instrument.stage.notices import Notices
from instrument.stage.output import AudioOutput
from instrument.stage.performance import Performance
from instrument.stage.window.stage import Stage
from instrument.stage.window.window import NoScreenError, Window
from mappings.loading import Mapping
from userfiles.files import Files

_POLL_SECONDS = 0.001
_SWITCH_SECONDS = 0.0003  # at Python's own 5 ms, a gesture would wait that long for the painter
_DROPOUT_REPORT_SECONDS = 5.0
_KEYS = (("Esc", "quit"),)


class Player:
    """A context manager: it sounds from entry, and fades out on leaving. Use it on the main thread."""

    def __init__(self, mapping: Mapping, setup: Setup, files: Files, device: str | None, say: Notify) -> None:
        self._mapping, self._say = mapping, say
        self._title = PurePath(mapping.file.name).stem
        self._notices = Notices(say)
        self._output = AudioOutput(device, setup.rate, setup.block, setup.seed, self._notices.post)
        self._performance = Performance(mapping, setup, files, self._output.engine, self._output.now)
        self._window: Window | None = None
        self._desk: Desk | None = None
        self._stopping = False
        self._dropouts_reported = 0
        self._next_dropout_report = 0.0
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        for number in (signal.SIGINT, signal.SIGTERM):
            self._cleanup.callback(signal.signal, number, signal.signal(number, self._stop))
        self._cleanup.callback(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(_SWITCH_SECONDS)
        self._cleanup.callback(pygame.quit)
        self._output.start(self._performance.move_to)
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
            self._window = Window(self._show)
        except NoScreenError as error:
            self._notices.post(f"No window: {error}.")
            return False
        self._cleanup.callback(self._notices.attempt, "The window", self._window.close)
        self._notices.attempt("The pen or keyboard", self._open_desk)
        return True

    def run(self, seconds: float | None = None, replay: Iterable[tuple[float, Report]] = ()) -> None:
        """Play until Esc, a signal or the end of `seconds`. The controllers take over after `replay`."""
        # A full collection of all that start-up left behind would hold up the pen for tens of milliseconds.
        gc.freeze()
        self._performance.replay(replay)
        self._say(self._ready_line())
        end = time.monotonic() + (math.inf if seconds is None else seconds)
        while not self._stopping and time.monotonic() < end:
            was_replaying = self._performance.is_replaying
            self._notices.attempt("The mapping", self._performance.advance)
            if was_replaying and not self._performance.is_replaying:
                self._notices.post("Your turn: draw with the pen, or hold the mouse button.")
            if self._window:
                self._pump(self._window)
            self._report_dropouts()
            time.sleep(_POLL_SECONDS)
        if self._output.dropouts:
            self._say(f"Dropouts in all: {self._output.dropouts}.")

    def _stop(self, *_signal: object) -> None:
        self._stopping = True

    def _open_desk(self) -> None:
        self._desk = Desk(self._mapping.devices, self._emit, self._notices.post)
        self._cleanup.callback(self._notices.attempt, "The pen or keyboard", self._desk.close)

    def _emit(self, report: Report) -> None:
        self._notices.attempt("The mapping", self._performance.emit, report)

    def _show(self) -> Stage:
        return self._performance.show(self._title, self._notices.showing(), _KEYS)

    def _pump(self, window: Window) -> None:
        for event in pygame.event.get():
            if event.type == pygame.QUIT or (event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE):
                self._stop()
                continue
            used = self._notices.attempt("The window", window.handle, event)
            # The desk follows the window's size and focus, so only a key is kept from it.
            if self._desk and not (used and event.type == pygame.KEYDOWN):
                self._notices.attempt("The pen or keyboard", self._desk.handle, event)
        self._notices.attempt("The window", window.present)

    def _ready_line(self) -> str:
        card = self._output.card
        sound = f"on '{card.name}' at {card.rate} Hz" if card else "with no sound"
        return f"Ready: playing {self._title} {sound}. {'Esc' if self._window else 'Ctrl-C'} quits."

    def _report_dropouts(self) -> None:
        dropouts = self._output.dropouts
        if dropouts > self._dropouts_reported and time.monotonic() >= self._next_dropout_report:
            self._dropouts_reported = dropouts
            self._next_dropout_report = time.monotonic() + _DROPOUT_REPORT_SECONDS
            # Not in the window, which an audience may be watching.
            self._say(f"The sound dropped out ({dropouts} so far). Play with a larger --block.")
