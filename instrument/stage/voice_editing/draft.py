"""Defines the voice editor's controls, and what each does to the keys of a voice."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from instrument.patch.voice_keys import Rows, VoiceKeys
from instrument.patch.voice_writing import Written, difference
from instrument.patch.voices import Voice
from instrument.voice.dimensions import DIMENSIONS

Values = Mapping[str, float]
"""By the name of a slider, or of a vowel with the number of a formant, as in "a1"."""


class Slider(NamedTuple):
    """One of the editor's sliders. All but brightness are named after the dimension that they set."""

    label: str
    low: float
    high: float
    decimals: int
    readout: str
    """Formats its value, or its `hundredths`."""


BRIGHTNESS = "brightness"
SLIDERS = {
    "tract_size": Slider("size", 0.7, 1.4, 2, "{:.0%}"),
    BRIGHTNESS: Slider("brightness", -15, 15, 0, "{:+.0f} dB"),
    "breathiness": Slider("breath", 0, 1, 2, "{:.0%}"),
    "hoarseness": Slider("roughness", 0, 1, 2, "{:.0%}"),
    "vibrato": Slider("vibrato", 0, 1.5, 2, "{hundredths:.0f} cents"),
    "vibrato_rate": Slider("vibrato speed", 3, 9, 1, "{:.1f} Hz"),
}
SLIDER_DIMENSIONS = tuple(name for name in SLIDERS if name in DIMENSIONS)
CHART_VOWELS = "aeiou"
FIRST_FORMANT_HZ, SECOND_FORMANT_HZ = (200, 1_200), (500, 3_500)

_LEAST_GAP_HZ = 100
_FIRST_BRIGHT_FORMANT = 2  # counted from 0: the two below it tell the vowels apart
_MOST_UNDONE = 200


@dataclass(frozen=True)
class Draft:
    """A voice, with the controls that the player has moved."""

    voice: Voice
    moved: Values = field(default_factory=dict)
    earlier: tuple[Values, ...] = ()
    """What `moved` was before each step, for undoing."""

    @cached_property
    def original(self) -> Values:
        return _values(self.voice.keys, 0.0)

    @cached_property
    def values(self) -> Values:
        return _values(self.keys, self.moved.get(BRIGHTNESS, 0.0))

    @cached_property
    def keys(self) -> VoiceKeys:
        keys = self.voice.keys
        moved = {name: each for name, each in self.moved.items() if each != self.original[name]}
        resting = {name: moved[name] for name in SLIDER_DIMENSIONS if name in moved}
        if "vibrato" in resting and keys.life and _has_own_vibrato(keys):
            keys = replace(keys, life=keys.life.model_copy(update={"vibrato": resting.pop("vibrato")}))
        vowels = dict(keys.vowels)
        for name in CHART_VOWELS:
            if f"{name}1" in self.moved:
                vowels[name] = _placed(keys.vowel(name), self.moved[f"{name}1"], self.moved[f"{name}2"])
        gain_db = moved.get(BRIGHTNESS, 0.0)
        vowels = {name: _brightened(rows, _FIRST_BRIGHT_FORMANT, gain_db) for name, rows in vowels.items()}
        higher = _brightened(keys.higher, 0, gain_db)
        return replace(keys, resting=keys.resting | resting, vowels=vowels, higher=higher)

    @cached_property
    def written(self) -> Written:
        """Empty if nothing differs from the original."""
        return difference(self.voice.keys, self.keys)

    def with_moved(self, moved: Values, is_new_step: bool) -> "Draft":
        earlier = (*self.earlier, self.moved)[-_MOST_UNDONE:] if is_new_step else self.earlier
        return Draft(self.voice, moved, earlier)

    def undone(self) -> "Draft":
        """Steps that changed nothing are passed over."""
        earlier = list(self.earlier)
        while earlier and earlier[-1] == self.moved:
            earlier.pop()
        return Draft(self.voice, earlier[-1], tuple(earlier[:-1])) if earlier else self


def resting_value(keys: VoiceKeys, name: str) -> float:
    return float(keys.resting.get(name, DIMENSIONS[name].rest or 0.0))


def _has_own_vibrato(keys: VoiceKeys) -> bool:
    """A resting vibrato takes the place of that of its `life`, and with no drift that one is still."""
    return "vibrato" not in keys.resting and resting_value(keys, "drift") > 0


def _values(keys: VoiceKeys, brightness: float) -> Values:
    values = {name: resting_value(keys, name) for name in SLIDER_DIMENSIONS} | {BRIGHTNESS: brightness}
    if keys.life and _has_own_vibrato(keys):
        values["vibrato"] = keys.life.vibrato
    for name in CHART_VOWELS:
        values[f"{name}1"], values[f"{name}2"] = keys.vowel(name)[0, :2].tolist()
    return values


def _placed(rows: Rows, first_hz: float, second_hz: float) -> Rows:
    """The formants keep their order."""
    placed = rows.copy()
    placed[0] = rows[0].round()
    lowest = FIRST_FORMANT_HZ[0] + _LEAST_GAP_HZ
    placed[0, 1] = max(min(round(second_hz), placed[0, 2] - _LEAST_GAP_HZ), lowest)
    placed[0, 0] = min(round(first_hz), placed[0, 1] - _LEAST_GAP_HZ)
    return placed


def _brightened(rows: Rows, first: int, gain_db: float) -> Rows:
    if not gain_db:
        return rows
    level, brightened = DIMENSIONS["level1"], rows.copy()
    brightened[2, first:] = np.clip(rows[2, first:] + gain_db, level.low, level.high)
    brightened[2] = brightened[2].round(1)
    return brightened
