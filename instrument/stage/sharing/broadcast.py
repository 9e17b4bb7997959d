"""Tells other programs what is sung, as OSC or MPE. Each output has a thread that only reads."""

import threading
import time
from collections.abc import Callable
from contextlib import closing
from typing import Self

from controllers.osc.sender import OscSender
from instrument.outputs.mpe import Mpe, announcement
from instrument.outputs.osc import Osc
from instrument.patch.setup import LiveOptions
from instrument.stage.notices import Notices
from instrument.stage.session import Session
from instrument.stage.snapshot import SungFeed
from instrument.voice.scope import Sung
from mappings.changes import Change

_MIDI_SECONDS, _OSC_SECONDS, _CLOSING_SECONDS = 0.004, 0.01, 3.0


class Broadcast:
    """A context manager. Entering it raises InputError for an address that cannot be used."""

    def __init__(self, options: LiveOptions, session: Session, notices: Notices) -> None:
        self._options, self._session, self._notices = options, session, notices
        self._closing = threading.Event()
        self._threads: list[threading.Thread] = []

    def __enter__(self) -> Self:
        if self._options.osc_out is not None:
            self._start("OSC out", self._send_osc, OscSender(self._options.osc_out))
        if self._options.midi_out is not None:
            self._start("MIDI out", self._send_midi, self._options.midi_out)
        return self

    def __exit__(self, *_error: object) -> None:
        self._closing.set()
        for thread in self._threads:
            thread.join(_CLOSING_SECONDS)

    def _start(self, name: str, job: Callable[..., None], target: object) -> None:
        guarded, arguments = self._notices.guard(name)(job), (target, self._session.sung_feed())
        self._threads.append(threading.Thread(target=guarded, args=arguments, name=name, daemon=True))
        self._threads[-1].start()

    def _send_osc(self, sender: OscSender, feed: SungFeed) -> None:
        osc = Osc(feed.line_of)
        self._notices.post(f"OSC out: sending to {sender.name}.")
        with closing(sender):
            self._run(feed, _OSC_SECONDS, lambda *now: sender.send(osc.follow(*now)))

    def _send_midi(self, port: str, feed: SungFeed) -> None:
        from controllers.midi.sender import MidiSender  # late: it loads the MIDI libraries

        sender, mpe = MidiSender(port, announcement(), self._notices.post), Mpe()

        def follow(now: float, sung: dict[int, Sung], marks: list[Change]) -> None:
            if not self._closing.is_set() and sender.connect_if_due():
                mpe.release()
            sender.send(mpe.follow(now, sung, marks), is_resting=not sung)

        with closing(sender):
            self._run(feed, _MIDI_SECONDS, follow)

    def _run(
        self, feed: SungFeed, pause: float, follow: Callable[[float, dict[int, Sung], list[Change]], None]
    ) -> None:
        while not self._closing.wait(pause):
            follow(time.monotonic(), *feed.read())
        follow(time.monotonic(), {}, [])
