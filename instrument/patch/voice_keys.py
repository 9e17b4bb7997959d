"""Lays the keys of a voice file over those of the voice that it extends."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from instrument.patch.resting import dimension_named
from instrument.patch.voice_file import Life, Resonances, VoiceFile
from instrument.patch.word_traits import typical_formants
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.methods import TRACTS
from instrument.voice.traits import RULES
from instrument.voice.vowels import FORMANTS, RESONANCES, VOWELS
from userfiles.errors import InputError, unknown
from userfiles.units import parse_value

Rows = NDArray[np.float64]
"""Frequencies, bandwidths and levels, with a column for each resonance."""
Blame = Callable[..., AbstractContextManager[None]]
"""Takes a place in a file, and gives its line to any mistake inside."""

PLAIN_KEYS = ("about", "range", "passaggio", "tract")
"""These replace the base's whole."""
_USUAL_HIGHER = ((4200, 5800, 7400), (350, 600, 900), (-32, -35, -41))


@dataclass(frozen=True, eq=False)
class VoiceKeys:
    """All that a voice file and the files that it extends have said. With no arguments it is no file yet."""

    about: str = ""
    range: tuple[float, float] = VoiceFile().range
    passaggio: float | None = None
    tract: str = TRACTS[0]
    rules: dict[str, bool] = field(default_factory=dict)
    life: Life | None = None
    resting: dict[str, float | str] = field(default_factory=dict)
    vowels: dict[str, Rows] = field(default_factory=dict)
    """Only those that are given."""
    higher: Rows = field(default_factory=lambda: np.array(_USUAL_HIGHER, float))

    def vowel(self, name: str) -> Rows:
        return self.vowels[name] if name in self.vowels else _infer(name, self.vowels)

    def extended_by(self, written: VoiceFile, at: Blame) -> "VoiceKeys":
        resting, vowels, is_base = dict(self.resting), dict(self.vowels), bool(self.vowels)
        if not (is_base or written.vowels):
            with at("vowels"):
                raise InputError(
                    "this voice has no 'vowels'. Give one, or add a line such as 'extends: alto'."
                )
        for name, value in written.set.items():
            with at("set", name):
                resting[name] = parse_value(dimension_named(name), value)
        for name, given in written.vowels.items():
            with at("vowels", name):
                vowel = str(parse_value(DIMENSIONS["vowel"], name))
                vowels[vowel] = _rows(name, given, FORMANTS, self.vowel(vowel) if is_base else None)
        higher = self.higher
        if written.higher:
            with at("higher"):
                higher = _rows("higher", written.higher, RESONANCES - FORMANTS, higher if is_base else None)
        _check_names(written, at)
        life = self.life
        if "life" in written.model_fields_set:
            figures = written.life.model_dump(exclude_unset=True) if written.life else {}
            life = written.life and (life or Life()).model_copy(update=figures)
        return replace(
            self,
            **{key: getattr(written, key) for key in PLAIN_KEYS if key in written.model_fields_set},
            rules=self.rules | written.rules,
            life=life,
            resting=resting,
            vowels=vowels,
            higher=higher,
        )


def _check_names(written: VoiceFile, at: Blame) -> None:
    if written.tract not in TRACTS:
        with at("tract"):
            raise unknown("tract", written.tract, TRACTS)
    for name in written.rules:
        if name not in RULES:
            with at("rules", name):
                raise unknown("rule", name, RULES)


def _rows(name: str, written: Resonances, count: int, base: Rows | None) -> Rows:
    rows = []
    for index, (key, values) in enumerate(written):
        if values is None:
            if base is None:
                raise InputError(f"'{name}' lacks the key '{key}'. Add it.")
            values = base[index]
        if len(values) != count:
            raise InputError(f"'{key}' has {len(values)} values. Give {count}, lowest first.")
        rows.append(values)
    return np.array(rows, float)


def _infer(name: str, given: dict[str, Rows]) -> Rows:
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
