"""Reads the phonemes' figures from assets/phonemes/. The head of each file explains its columns."""

import csv
import functools
import tomllib
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from instrument.paths import ASSETS

FOLDER = ASSETS / "phonemes"
GLOTTAL_DIP = "Q"
LONG, TAP, TRILL, GAP = "ː", "ɾ", "r", "ᵊ"
_LENGTHENING, _CODA_STRETCH = 2.1, 1.2


@dataclass(frozen=True)
class Resonances:
    """A shape of the mouth: three formants, their bandwidths, and offsets in dB for formants 2 to 4."""

    f1: float
    f2: float
    f3: float
    b1: float
    b2: float
    b3: float
    l2: float
    l3: float
    l4: float

    @property
    def widths_and_levels(self) -> tuple[float, ...]:
        return self.b1, self.b2, self.b3, self.l2, self.l3, self.l4


@dataclass(frozen=True)
class Vowel(Resonances):
    """A row of the table of vowels. A diphthong ends on other formants than it starts on."""

    name: str
    end_f1: float
    end_f2: float
    end_f3: float
    voicing: float
    turn_ms: float
    coda_stretch: float


@dataclass(frozen=True)
class Consonant(Resonances):
    """A row of the table of consonants. Its formants are the loci that its neighbours move toward."""

    name: str
    manner: str
    ms: float
    move_ms: float
    snap_ms: float
    k1: float
    k2: float
    k3: float
    voicing: float
    aspiration: float
    friction: float
    burst_ms: float
    vot_ms: float
    zero: float
    follow: float
    hiss1: float
    width1: float
    hiss2: float
    width2: float
    share2: float
    hiss3: float
    width3: float
    share3: float
    floor: float

    @property
    def is_closed(self) -> bool:
        return self.manner in ("stop", "affricate")


def _rows(name: str) -> list[dict[str, str]]:
    lines = (FOLDER / name).read_text("utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def _figures(row: dict[str, str]) -> dict[str, float]:
    return {key: float(cell or 0) for key, cell in row.items() if key not in ("name", "manner")}


@functools.cache
def vowels() -> dict[str, Vowel]:
    return {row["name"]: Vowel(name=row["name"], **_figures(row)) for row in _rows("en-vowels.csv")}


@functools.cache
def consonants(file: str = "en-consonants.csv") -> dict[str, Consonant]:
    """As "P" before a vowel and "-P" after one; "sP" is the form that follows S."""
    rows = _rows(file)
    return {row["name"]: Consonant(name=row["name"], manner=row["manner"], **_figures(row)) for row in rows}


def phoneme_names() -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The vowels, and the consonants."""
    return tuple(vowels()), tuple(name[1:] for name in consonants() if name.startswith("-"))


def amplitude(db: float) -> float:
    """An empty cell, which reads as 0 dB, is no sound at all."""
    return 10 ** (db / 20) if db else 0.0


@functools.cache
def _ipa() -> dict[str, dict[str, dict[str, Any]]]:
    return tomllib.loads((FOLDER / "ipa.toml").read_text("utf-8"))


def ipa_names() -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The vowels, and the consonants. Any consonant may have LONG after it."""
    return tuple(_ipa()["vowels"]), (*(name for name in _ipa()["consonants"] if name != GAP), TRILL)


def ipa_vowels() -> dict[str, Vowel]:
    made = {}
    for name, written in _ipa()["vowels"].items():
        figures = {key: value for key, value in written.items() if key != "like"}
        steady = {} if "end_f1" in figures else {f"end_f{n}": figures[f"f{n}"] for n in (1, 2, 3)}
        made[name] = replace(
            vowels()[written["like"]], name=name, coda_stretch=_CODA_STRETCH, **figures, **steady
        )
    return made


def ipa_consonants(english: dict[str, Consonant]) -> dict[str, Consonant]:
    made = {}
    for (name, written), side in product(_ipa()["consonants"].items(), ("", "-")):
        figures = {key: value for key, value in written.items() if key != "like"}
        like = english.get(side + written["like"], english[written["like"]])
        own = made[side + name] = replace(like, name=side + name, **figures)
        made[side + name + LONG] = replace(own, ms=_LENGTHENING * own.ms)
    return made
