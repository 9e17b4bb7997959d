"""Tells other programs what is sung. Each output has a thread that only reads the engine."""

import threading
import time
from collections.abc import Callable
from typing import Self

from controllers.gestures import Notify, failure
from controllers.osc.sender import OscSender
from instrument.outputs.mpe import Mpe, announcement
from instrument.outputs.osc import Osc
from instrument.patch.setup import LiveOptions
from instrument.playing.driver import EngineDriver, due_marks
from instrument.voice.scope import Sung
from mappings.changes import Change

_MIDI_SECONDS, _OSC_SECONDS, _CLOSING_SECONDS = 0.004, 0.01, 3.0

Follow = Callable[[float, dict[int, Sung], list[Change]], None]


class Broadcast:
    """A context manager. Raises InputError for an address that cannot be used."""

    def __init__(self, venue: LiveOptions, driver: EngineDriver, notify: Notify) -> None:
        self._driver, self._notify, self._midi = driver, notify, venue.midi_out
        self._osc = None if venue.osc_out is None else OscSender(venue.osc_out)
        self._closing = threading.Event()
        jobs = {
            "OSC out": self._osc and self._send_osc,
            "MIDI out": self._midi is not None and self._send_midi,
        }
        self._threads = [
            threading.Thread(target=job, name=name, daemon=True) for name, job in jobs.items() if job
        ]

    def __enter__(self) -> Self:
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._closing.set()
        for thread in self._threads:
            thread.join(_CLOSING_SECONDS)

    def _send_osc(self) -> None:
        assert self._osc
        sender, osc = self._osc, Osc(self._driver.line_of)
        self._notify(f"OSC out: sending to {sender.name}.")
        self._run(_OSC_SECONDS, lambda *now: sender.send(osc.follow(*now)))
        sender.close()

    def _send_midi(self) -> None:
        from controllers.midi.sender import MidiSender

        sender, mpe = MidiSender(self._midi or "", announcement(), self._notify), Mpe()

        def follow(now: float, sung: dict[int, Sung], marks: list[Change]) -> None:
            if not self._closing.is_set() and sender.connect_if_due():
                mpe.release()
            sender.send(mpe.follow(now, sung, marks), is_resting=not sung)

        self._run(_MIDI_SECONDS, follow)
        sender.close()

    def _run(self, pause: float, follow: Follow) -> None:
        marks = self._driver.take_marks()
        try:
            while not self._closing.wait(pause):
                engine = self._driver.engine
                follow(time.monotonic(), engine.sung(), due_marks(marks, engine.frame / engine.rate))
            follow(time.monotonic(), {}, [])
        except Exception as error:
            self._notify(failure(threading.current_thread().name, error))
