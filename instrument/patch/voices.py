"""Reads voice files, which hold a singer's vowels, range, rules and resting values."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from instrument.patch.voice_file import Life, VoiceFile
from instrument.patch.voice_keys import VoiceKeys
from instrument.patch.word_traits import word_traits
from instrument.paths import ASSETS
from instrument.voice.dimensions import RESTING_EFFORT
from instrument.voice.traits import AIR_BANDS, PASSAGGIO_SEMITONES, REFINEMENTS, RULES
from instrument.voice.vowels import VOWELS, VowelTable
from userfiles.errors import InputError
from userfiles.files import Files, Kind, TextFile
from userfiles.text import plain
from userfiles.yamlfile import Document

if TYPE_CHECKING:
    from instrument.words.diction import Diction

VOICES = Kind("voice", ASSETS / "voices")
DEFAULT_VOICE = "tenor"
MOST_EXTENDS = 16
_PASSAGGIO_UNDER_TOP = 3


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


class VoiceLink(NamedTuple):
    """One file of an `extends` chain, with what it and the files under it have said."""

    file: TextFile
    keys: VoiceKeys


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
    chain: tuple[VoiceLink, ...] = field(compare=False, repr=False)
    """Its own file, and then each that it extends."""

    @property
    def keys(self) -> VoiceKeys:
        return self.chain[0].keys

    @property
    def is_alive(self) -> bool:
        return self.style == _LIVING

    @property
    def diction(self) -> "Diction":
        from instrument.words.diction import diction_for  # late: vowels need no table of phonemes

        return diction_for(self.style.is_fluent)


def load_voice(reference: str | Path, files: Files, beside: TextFile | None = None) -> Voice:
    keys, chain = VoiceKeys(), list[VoiceLink]()
    for document, written in reversed(_read_chain(files.open(VOICES, reference, beside), files)):
        keys = keys.extended_by(written, document.at)
        chain.insert(0, VoiceLink(document.file, keys))
    return voice_of(tuple(chain))


def voice_of(chain: tuple[VoiceLink, ...]) -> Voice:
    file, keys = chain[0]
    rows = np.array([np.hstack([keys.vowel(name), keys.higher]) for name in VOWELS])
    style = _LIVING if keys.life else _PLAIN
    traits = _traits(keys) | word_traits(rows, sum(keys.range) / 2) | style.traits
    low, high = sorted(keys.range)
    table = VowelTable(rows[:, 0], rows[:, 1], rows[:, 2])
    name, about = plain(Path(file.name).stem), plain(keys.about).strip()
    return Voice(name, about, (low, high), keys.resting, table, keys.tract, traits, style, chain)


def _read_chain(file: TextFile, files: Files) -> list[tuple[Document, VoiceFile]]:
    """The file, and then each that it extends."""
    chain = []
    while True:
        document = Document(file)
        written = document.validate(VoiceFile)
        chain.append((document, written))
        if not written.extends:
            return chain
        with document.at("extends"):
            file, seen = files.open(VOICES, written.extends, file), [each.file for each, _ in chain]
            if _identity(file) in map(_identity, seen):
                circle = " extends ".join(Path(each.name).name for each in (*seen, file))
                raise InputError(f"these voices go round in a circle: {circle}. Remove one 'extends'.")
            if len(chain) > MOST_EXTENDS:
                raise InputError(
                    f"this chain has more than {MOST_EXTENDS} 'extends'. Merge some of its files."
                )


def _identity(file: TextFile) -> tuple[str, str]:
    """In a take, only the text tells the user's own voices/alto.yaml from the one that ships."""
    return os.path.realpath(file.path) if file.path else os.path.normpath(file.name), file.text


def _traits(keys: VoiceKeys) -> dict[str, float]:
    rules = {name: float(keys.rules.get(name, True)) for name in RULES}
    passaggio = max(keys.range) - _PASSAGGIO_UNDER_TOP if keys.passaggio is None else keys.passaggio
    # The vowels' levels are to come out in the register of the middle of the range.
    head = min(max((sum(keys.range) / 2 - passaggio) / PASSAGGIO_SEMITONES + 0.5, 0), 1)
    usual = float(keys.resting.get("register", head * rules["register"]))
    life = keys.life or Life()
    jaw_effort = float(keys.resting.get("effort", RESTING_EFFORT))
    figures = {"shading": life.shading, "inflection": life.inflection, "own_vibrato": life.vibrato}
    return (
        rules
        | figures
        | dict(zip(AIR_BANDS, life.air, strict=True))
        | {"passaggio": passaggio, "usual_register": usual, "jaw_effort": jaw_effort}
    )
