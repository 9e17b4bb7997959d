"""Times the engine on a melody that never rests."""

import time
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import DEFAULT_RATE, Setup
from instrument.playing.driver import EngineDriver
from instrument.voice.engine import Engine
from mappings.changes import Change

NOTE_S = 0.25
SINGING: dict[str, float | str] = {"volume": 0.8, "breathiness": 0.3, "vibrato": 0.4}


def exercise_note(index: int) -> dict[str, float | str]:
    return {"pitch": 50.0 + index * 7 % 17, "effort": index % 10 / 10, "vowel": "aeiou"[index % 5]}


class Exercise:
    """A breathy tenor with vibrato and drift, who takes a new note, effort and vowel four times a second."""

    def __init__(self, singers: int = 1, rate: int = DEFAULT_RATE) -> None:
        self._engine = Engine(rate)
        self._driver = EngineDriver(self._engine, load_plain_patch(Setup(voice="tenor")))
        self._notes = 0
        self._set(SINGING | {"choir": float(singers)})

    def sing(self, seconds: float) -> Iterator[NDArray[np.float32]]:
        for _ in range(round(seconds / NOTE_S)):
            self._next_note()
            yield self._engine.render(round(NOTE_S * self._engine.rate))

    def load(self, seconds: float) -> float:
        """The share of real time that it takes of one core."""
        start = time.process_time()
        frames = sum(map(len, self.sing(seconds)))
        return (time.process_time() - start) * self._engine.rate / frames

    def block_loads(self, block: int, count: int) -> NDArray[np.float64]:
        """The share of its own time that each block takes, by the clock on the wall."""
        engine, took = self._engine, np.empty(count)
        for index in range(count):
            if engine.frame >= self._notes * NOTE_S * engine.rate:
                self._next_note()
            start = time.perf_counter()
            engine.render(block)
            took[index] = time.perf_counter() - start
        return took * engine.rate / block

    def _next_note(self) -> None:
        note, self._notes = self._notes, self._notes + 1
        self._set(exercise_note(note))

    def _set(self, values: dict[str, float | str]) -> None:
        now = self._engine.frame / self._engine.rate
        self._driver.apply([Change(now, name, value) for name, value in values.items()])
