"""Measures the engine's own sound, so that a fit allows for every rule of the voice."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import DEFAULT_RATE, Setup
from instrument.patch.voices import Voice
from instrument.playing.driver import EngineDriver
from instrument.studio.analysis.frames import Series
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.engine import Engine
from instrument.voice.machine.memory import PLAN_FRAMES
from instrument.voice.vowels import VOWELS, VowelTable
from mappings.changes import Change
from userfiles.units import to_hz

Rows = NDArray[np.float64]
"""One vowel: its frequencies, bandwidths and levels, with a column for each resonance."""

RATE = DEFAULT_RATE
_SETTLING_FRAMES = 3_072
VOLUME = 0.8  # at which a voice's table holds
_SETTLED = {"inflection": 0.0}  # a note is heard sooner than a mouth would open
_PERIODS = 4
_LEARNT = ("effort", "tension", "breathiness", "hoarseness", "drift", "vibrato", "vibrato_rate")
_STEADY = dict.fromkeys(("breathiness", "hoarseness", "drift", "vibrato"), 0.0)


def rows_of(voice: Voice, vowel: str) -> Rows:
    table, place = voice.vowels, list(VOWELS).index(vowel)
    return np.array([table.hz[place], table.bandwidth_hz[place], table.level_db[place]])


def resting_of(voice: Voice) -> dict[str, float]:
    """Those of its resting values that can be learnt."""
    return {name: float(voice.resting.get(name, DIMENSIONS[name].rest or 0)) for name in _LEARNT}


class Probe:
    """Has the engine sing with trial settings, so that a fit can measure the result."""

    def __init__(self, tract: str) -> None:
        self._engine = Engine(RATE)
        self._driver = EngineDriver(self._engine, load_plain_patch(Setup(tract=tract)))
        self._set: dict[str, float] = {}
        self._transforms: dict[tuple[float, int], NDArray[np.complex64]] = {}

    def sing(
        self, rows: Rows, traits: dict[str, float], values: Mapping[str, float], pitch: float, frames: int
    ) -> NDArray[np.float32]:
        """A note after its attack. Each starts from silence, so the same values give the same sound."""
        table = VowelTable(*(np.tile(row, (len(VOWELS), 1)) for row in rows))
        # The effort on trial is to be the resting one, at which the first formant is as written.
        self._engine.store_voice(0, table, traits | _SETTLED | {"jaw_effort": values["effort"]})
        self._engine.onsets = [0]
        self._move({"volume": VOLUME, **values, "pitch": pitch})
        whole = frames + -frames % PLAN_FRAMES  # or the next note would start a few frames late
        sound = self._engine.render(_SETTLING_FRAMES + whole)[_SETTLING_FRAMES:, 0][:frames]
        self._move({"volume": 0.0})
        while self._engine.sounding:
            self._engine.render(_SETTLING_FRAMES)
        return sound

    def harmonics(
        self, rows: Rows, traits: dict[str, float], values: Mapping[str, float], pitch: float, count: int
    ) -> Series:
        """The RMS of each in dB, in a dead steady note: a few periods are enough."""
        if (pitch, count) not in self._transforms:
            period = RATE / to_hz(pitch)
            frames = np.arange(round(_PERIODS * period))
            window = np.sin(np.pi * frames / (_PERIODS * period)) ** 4
            waves = np.exp(-2j * np.pi / period * np.outer(np.arange(1, count + 1), frames))
            self._transforms[pitch, count] = (waves * window * 2**0.5 / window.sum()).astype(np.complex64)
        transform = self._transforms[pitch, count]
        sound = self.sing(rows, traits, {**values, **_STEADY}, pitch, transform.shape[1])
        return np.asarray(20 * np.log10(np.abs(np.einsum("hf,f", transform, sound)) + 1e-9), float)

    def _move(self, values: dict[str, float]) -> None:
        moved = [(name, value) for name, value in values.items() if self._set.get(name) != value]
        self._driver.apply(Change(0.0, name, value, 0.0) for name, value in moved)
        self._set.update(moved)

    def source(
        self, rows: Rows, traits: dict[str, float], values: Mapping[str, float], pitch: float
    ) -> dict[str, float]:
        """The low-level values that the rules come to."""
        self.sing(rows, traits, values, pitch, 0)
        return self._engine.scope().values
