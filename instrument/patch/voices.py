"""Reads voice files, which hold a singer's vowels, range, rules and resting values."""

import functools
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import BeforeValidator, Field

from instrument.patch.resting import read_resting
from instrument.patch.word_traits import typical_formants, word_traits
from instrument.paths import ASSETS
from instrument.voice.dimensions import DIMENSIONS, RESTING_EFFORT, Dimension
from instrument.voice.methods import TRACTS
from instrument.voice.traits import AIR_BANDS, PASSAGGIO_SEMITONES, REFINEMENTS, RULES
from instrument.voice.vowels import FORMANTS, RESONANCES, VOWELS, VowelTable
from userfiles.errors import InputError, unknown
from userfiles.files import Files, Kind, TextFile
from userfiles.letter_case import Word
from userfiles.text import plain
from userfiles.units import parse_value
from userfiles.yamlfile import Document, Section

if TYPE_CHECKING:
    from instrument.words.diction import Diction

VOICES = Kind("voice", ASSETS / "voices")
DEFAULT_VOICE = "tenor"
_PASSAGGIO_UNDER_TOP = 3


def _like(dimension: str) -> BeforeValidator:
    return BeforeValidator(functools.partial(parse_value, DIMENSIONS[dimension]))


def _switched(written: object) -> object:
    """`life: on` stands for the usual figures."""
    word = str(written).lower()
    return {} if word in ("on", "true", "yes") else None if word in ("off", "false", "no") else written


class Resonances(Section):
    """The formants of one vowel, or the higher resonances, as a voice file writes them."""

    formants: list[Annotated[float, _like("formant1")]]
    bandwidths: list[Annotated[float, _like("bandwidth1")]]
    levels: list[Annotated[float, _like("level1")]]

    def rows(self, count: int) -> NDArray[np.float64]:
        for key, values in self:
            if len(values) != count:
                raise InputError(f"'{key}' has {len(values)} values. Give {count}, lowest first.")
        return np.array([self.formants, self.bandwidths, self.levels])


_USUAL_HIGHER = Resonances(formants=[4200, 5800, 7400], bandwidths=[350, 600, 900], levels=[-32, -35, -41])


def _within(name: str, unit: str, low: float, high: float) -> BeforeValidator:
    return BeforeValidator(functools.partial(parse_value, Dimension(name, low, high, None, unit, "")))


_Air = Annotated[float, _within("air", "dB", -90, -10)]


class Life(Section):
    shading: Annotated[float, _within("shading", "share", 0, 2)] = 1.0
    inflection: Annotated[float, _within("inflection", "share", 0, 2)] = 1.0
    vibrato: Annotated[float, _like("vibrato")] = 0.3
    air: tuple[_Air, _Air, _Air] = (-36, -34, -34)


class VoiceFile(Section):
    """The keys that a voice file may have."""

    about: str = ""
    range: tuple[Annotated[float, _like("pitch")], Annotated[float, _like("pitch")]] = (48, 72)
    passaggio: Annotated[float, _like("pitch")] | None = None
    tract: Word = TRACTS[0]
    rules: dict[Word, bool] = Field(default={})
    life: Annotated[Life | None, BeforeValidator(_switched)] = None
    set: dict[Word, Any] = Field(default={})
    vowels: dict[Word, Resonances] = Field(min_length=1)
    higher: Resonances = _USUAL_HIGHER


class Style(NamedTuple):
    """Everything that depends on whether a voice file has a `life`. No other code asks that."""

    traits: dict[str, float]
    ruled: tuple[str, ...]
    """The dimensions that have no resting value, because the voice moves them until something sets them."""
    is_fluent: bool
    """Which diction it has."""
    breathes: bool
    """Whether it takes audible breaths in a song."""


_SWITCHES = ("throat", *REFINEMENTS)
_LIVING = Style(dict.fromkeys(_SWITCHES, 1.0), ruled=("vibrato",), is_fluent=True, breathes=True)
# Stored voices and takes that have no `life` must keep their samples.
_PLAIN = Style(
    dict.fromkeys(_SWITCHES, 0.0) | {"jaw_effort": RESTING_EFFORT}, ruled=(), is_fluent=False, breathes=False
)


@dataclass(frozen=True)
class Voice:
    """A kind of singer, read from its file and ready for the engine."""

    name: str
    about: str
    range: tuple[float, float]
    resting: dict[str, float | str]
    vowels: VowelTable
    tract: str
    traits: dict[str, float]
    style: Style

    @property
    def is_alive(self) -> bool:
        return self.style == _LIVING

    @property
    def diction(self) -> "Diction":
        from instrument.words.diction import diction_for  # late: vowels need no table of phonemes

        return diction_for(self.style.is_fluent)


def load_voice(reference: str | Path, files: Files, beside: TextFile | None = None) -> Voice:
    document = Document(files.open(VOICES, reference, beside))
    written = document.validate(VoiceFile)
    resting = read_resting(document, written.set)
    given = {}
    for name, vowel in written.vowels.items():
        with document.at("vowels", name):
            given[str(parse_value(DIMENSIONS["vowel"], name))] = vowel.rows(FORMANTS)
    with document.at("higher"):
        higher = written.higher.rows(RESONANCES - FORMANTS)
    rows = np.array(
        [np.hstack([given[name] if name in given else _infer(name, given), higher]) for name in VOWELS]
    )
    if written.tract not in TRACTS:
        with document.at("tract"):
            raise unknown("tract", written.tract, TRACTS)
    style = _LIVING if written.life else _PLAIN
    traits = _traits(document, written, resting) | word_traits(rows, sum(written.range) / 2) | style.traits
    low, high = sorted(written.range)
    table = VowelTable(rows[:, 0], rows[:, 1], rows[:, 2])
    return Voice(
        plain(Path(document.file.name).stem),
        plain(written.about).strip(),
        (low, high),
        resting,
        table,
        written.tract,
        traits,
        style,
    )


def _traits(document: Document, written: VoiceFile, resting: dict[str, float | str]) -> dict[str, float]:
    for name in written.rules:
        if name not in RULES:
            with document.at("rules", name):
                raise unknown("rule", name, RULES)
    rules = {name: float(written.rules.get(name, True)) for name in RULES}
    passaggio = max(written.range) - _PASSAGGIO_UNDER_TOP if written.passaggio is None else written.passaggio
    # The vowels' levels are to come out in the register of the middle of the range.
    head = min(max((sum(written.range) / 2 - passaggio) / PASSAGGIO_SEMITONES + 0.5, 0), 1)
    usual = float(resting.get("register", head * rules["register"]))
    life = written.life or Life()
    jaw_effort = float(resting.get("effort", RESTING_EFFORT))
    figures = {"shading": life.shading, "inflection": life.inflection, "own_vibrato": life.vibrato}
    return (
        rules
        | figures
        | dict(zip(AIR_BANDS, life.air, strict=True))
        | {"passaggio": passaggio, "usual_register": usual, "jaw_effort": jaw_effort}
    )


def _infer(name: str, given: dict[str, NDArray[np.float64]]) -> NDArray[np.float64]:
    """A typical man's vowel, moved as this voice's nearest vowels are moved from his."""
    distances = np.array(
        [np.linalg.norm(np.subtract(VOWELS[name][:3], VOWELS[other][:3])) for other in given]
    )
    weights = distances**-2 / np.sum(distances**-2)
    rows = np.tensordot(weights, np.array(list(given.values())), 1)
    typical = typical_formants()
    shift = weights @ np.log([vowel[0, :3] / typical[other] for other, vowel in given.items()])
    rows[0, :3] = typical[name] * np.exp(shift)
    return rows
