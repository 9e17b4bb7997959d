"""Writing what is sung as an MPE MIDI file."""

from collections.abc import Iterator
from pathlib import Path

import mido

from instrument.outputs.mpe import Mpe, announcement
from instrument.playing.driver import EngineDriver, due_marks
from mappings.changes import NOTE, TEXT
from userfiles.saving import replacing

STEP_SECONDS = 0.005
_TICKS_A_BEAT, _TEMPO = 960, 500_000
_TICKS_A_SECOND = _TICKS_A_BEAT * 1e6 / _TEMPO


class Transcript:
    """Collects what a driver sings while its sound is made, and writes it as MIDI."""

    def __init__(self, driver: EngineDriver) -> None:
        self._engine, self._marks = driver.engine, driver.take_marks()
        self._mpe = Mpe()
        self._events: list[tuple[float, bytes | str]] = [(0.0, each) for each in announcement()]
        self._syllables: dict[int, list[tuple[float, str]]] = {}

    def update(self) -> None:
        time = self._engine.frame / self._engine.rate
        marks = due_marks(self._marks, time)
        for mark in marks:
            if mark.name == TEXT:
                self._syllables.setdefault(mark.part, []).append((mark.time, str(mark.value)))
        # A written note keeps its own time, so that it lies on a sequencer's grid.
        time = max([mark.time for mark in marks if mark.name == NOTE] or [time])
        self._events += [(time, each) for each in self._mpe.follow(time, self._engine.sung(), marks)]

    def write(self, path: Path) -> None:
        end = self._events[-1][0]
        lyrics = _lyrics(self._syllables[min(self._syllables)] if self._syllables else [])
        events = [*lyrics, *self._events, *((end, each) for each in self._mpe.release())]
        track, last = mido.MidiTrack([mido.MetaMessage("set_tempo", tempo=_TEMPO)]), 0
        for time, event in sorted(events, key=lambda each: each[0]):
            tick = round(time * _TICKS_A_SECOND)
            if isinstance(event, str):
                track.append(mido.MetaMessage("lyrics", text=event, time=tick - last))
            else:
                track.append(mido.Message.from_bytes(event, time=tick - last))
            last = tick
        with replacing(path) as draft:
            mido.MidiFile(type=0, ticks_per_beat=_TICKS_A_BEAT, charset="utf-8", tracks=[track]).save(draft)


def _lyrics(syllables: list[tuple[float, str]]) -> Iterator[tuple[float, str]]:
    """As the MIDI Association's RP-017 has them: a space follows the last syllable of a word."""
    for (time, text), (_, following) in zip(syllables, [*syllables[1:], (0.0, " ")], strict=False):
        if text.strip():
            yield time, text.strip() + " " * following.startswith(" ")
