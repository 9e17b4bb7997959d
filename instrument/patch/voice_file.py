"""Defines the keys of a voice file, and the values that each may have."""

import functools
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from instrument.voice.dimensions import DIMENSIONS, Dimension
from instrument.voice.methods import TRACTS
from userfiles.letter_case import Word
from userfiles.units import parse_value
from userfiles.yamlfile import Section


def _like(dimension: str) -> BeforeValidator:
    return BeforeValidator(functools.partial(parse_value, DIMENSIONS[dimension]))


def _switched(written: object) -> object:
    """`life: on` stands for the figures of the voice that is extended, or else the usual ones."""
    word = str(written).lower()
    return {} if word in ("on", "true", "yes") else None if word in ("off", "false", "no") else written


class Resonances(Section):
    """The formants of one vowel, or the higher resonances, as a voice file writes them."""

    formants: list[Annotated[float, _like("formant1")]] | None = None
    bandwidths: list[Annotated[float, _like("bandwidth1")]] | None = None
    levels: list[Annotated[float, _like("level1")]] | None = None


def _within(name: str, unit: str, low: float, high: float) -> BeforeValidator:
    return BeforeValidator(functools.partial(parse_value, Dimension(name, low, high, None, unit, "")))


_Air = Annotated[float, _within("air", "dB", -90, -10)]


class Life(Section):
    """The figures for the rules of a living voice."""

    shading: Annotated[float, _within("shading", "share", 0, 2)] = 1.0
    inflection: Annotated[float, _within("inflection", "share", 0, 2)] = 1.0
    vibrato: Annotated[float, _like("vibrato")] = 0.3
    air: tuple[_Air, _Air, _Air] = (-36, -34, -34)


class VoiceFile(Section):
    """The keys that a voice file may have."""

    extends: str = ""
    about: str = ""
    range: tuple[Annotated[float, _like("pitch")], Annotated[float, _like("pitch")]] = (48, 72)
    passaggio: Annotated[float, _like("pitch")] | None = None
    tract: Word = TRACTS[0]
    rules: dict[Word, bool] = Field(default={})
    life: Annotated[Life | None, BeforeValidator(_switched)] = None
    set: dict[Word, Any] = Field(default={})
    vowels: dict[Word, Resonances] = Field(default={})
    higher: Resonances | None = None

    @model_validator(mode="before")
    @classmethod
    def _without_blank_life(cls, written: Any) -> Any:
        """A `life` with nothing after it says nothing, so it must not be taken for `life: off`."""
        if isinstance(written, dict) and written.get("life", "") is None:
            return {key: value for key, value in written.items() if key != "life"}
        return written
