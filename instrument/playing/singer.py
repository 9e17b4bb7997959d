"""Defines `Singer`, with which a Python program plays the voice."""

import math
import numbers
import operator
import os
import warnings
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from instrument.patch.file_sources import DEFAULT_SOURCE
from instrument.patch.patch import load_plain_patch
from instrument.patch.resting import dimension_named
from instrument.patch.setup import DEFAULT_RATE, HIGHEST_RATE, LOWEST_RATE, Setup
from instrument.patch.voices import DEFAULT_VOICE, Voice
from instrument.playing.driver import EngineDriver
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.engine import Engine
from instrument.voice.machine.memory import TICK
from mappings.changes import Change
from mappings.tuning.tuning import is_key
from userfiles.errors import InputError
from userfiles.units import parse_value

if TYPE_CHECKING:
    from instrument.words.live.syllable_player import SyllablePlayer


class Singer:
    """A voice that sings block by block. A wrong name, value or file raises ValueError."""

    def __init__(
        self,
        voice: str | os.PathLike[str] = DEFAULT_VOICE,
        *,
        source: str | os.PathLike[str] = DEFAULT_SOURCE,
        tract: str | None = None,
        tuning: str | os.PathLike[str] | None = None,
        keymap: str | os.PathLike[str] | None = None,
        reference: float | str | None = None,
        lyrics: str | os.PathLike[str] | None = None,
        rate: int = DEFAULT_RATE,
        seed: int = 0,
        language: str | None = None,
    ) -> None:
        if not LOWEST_RATE <= rate <= HIGHEST_RATE:
            raise InputError(f"rate cannot be {rate}. Use {LOWEST_RATE} to {HIGHEST_RATE} Hz.")
        setup = Setup(
            voice=os.fspath(voice),
            source=os.fspath(source),
            tract=tract,
            tuning=None if tuning is None else os.fspath(tuning),
            keymap=None if keymap is None else os.fspath(keymap),
            reference=reference,
        )
        patch = load_plain_patch(setup)
        if patch.listens:
            raise InputError("a Singer has no sound card to listen to. Give `source` a sound file's path.")
        self._tuning = patch.tuning
        self._engine = Engine(int(rate), operator.index(seed))
        self._driver = EngineDriver(self._engine, patch)
        self._syllable_player = (
            None if lyrics is None else _syllable_player_for(os.fspath(lyrics), patch.resting_voice, language)
        )

    @property
    def rate(self) -> int:
        return self._engine.rate

    def set(self, **dimensions: float | str | None) -> None:
        """Moves dimensions, from the next frame on and without a click.

        Text takes units, as in files. A number is kept within its range, and one that is not finite is
        ignored. None goes back to the resting value, or to the rule.
        """
        time = self._engine.frame / self._engine.rate
        if self._syllable_player:
            time = self._made_by(self._engine.frame)
        changes = [Change(time, name, self._tuned(name, value)) for name, value in dimensions.items()]
        self._driver.apply(self._syllable_player.feed(time, changes) if self._syllable_player else changes)

    def render(self, frames: int) -> NDArray[np.float32]:
        """The next `frames` frames, as an array of frames × 2. How they are split up changes no sample."""
        if self._syllable_player:
            self._driver.apply(self._syllable_player.advance(self._made_by(self._engine.frame + frames)))
        block = self._engine.render(frames)
        if self._engine.sender.overflowing:
            self._engine.sender.flush()
        return block

    def _made_by(self, frame: int) -> float:
        """The time up to which the engine has made sound once it has given that frame: it works in ticks."""
        return math.ceil(frame / TICK) * TICK / self._engine.rate

    def _tuned(self, name: str, written: object) -> float | str | None:
        value = _checked(name, written)
        if (
            self._tuning
            and isinstance(value, float)
            and math.isfinite(value)
            and is_key(DIMENSIONS[name], written)
        ):
            return self._tuning.value(DIMENSIONS[name], value)
        return value


def _syllable_player_for(lyrics: str, voice: Voice, language: str | None) -> "SyllablePlayer | None":
    from instrument.words.live.syllable_player import SyllablePlayer
    from instrument.words.text import lyrics_text, read_lyrics

    lines = read_lyrics(lyrics_text(lyrics), warnings.warn, language)
    return SyllablePlayer(lines, voice.diction) if any(map(any, lines)) else None


def _checked(name: str, value: object) -> float | str | None:
    dimension = dimension_named(name)
    if value is None:
        return None
    if isinstance(value, (float, int, numbers.Real)) and not dimension.names:
        return float(value)
    return parse_value(dimension, value)
