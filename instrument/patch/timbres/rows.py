"""Reads and writes a timbre file's numbers: one line a frame or a mode, with a bar between its groups.

A row is one piece of text to YAML, which reads that far faster than a list of as many numbers.
"""

import math
import re
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from instrument.patch.timbres.operators import PARAMETERS, reach
from instrument.voice.sources.partial_frames import MOST_PARTIALS, NOISE_BANDS_HZ
from userfiles.errors import InputError

SILENT_DB = -99
MODE = ("frequency", "amplitude", "decay")
MOST_OPERATORS = 32

_FARTHEST_HARMONIC = 4_000
_RATIOS = ("carrier", "modulator", "ratio1", "ratio2")
_LIMITS = {
    "amplitude": (-1e12, 1e12),
    **dict.fromkeys(_RATIOS, (0, MOST_PARTIALS)),
    **dict.fromkeys(("index", "index1", "index2"), (-50, 50)),
    "asymmetry": (0.1, 10),
    "frequency": (1, 100_000),
    "decay": (0.001, 10_000),
}


def read_operators(model: str, row: object) -> NDArray[np.float64]:
    groups = _groups(row)
    if len(groups) > MOST_OPERATORS:
        raise InputError(f"this frame has {len(groups)} operators. Use {MOST_OPERATORS} at most.")
    operators = np.array([_named(group, PARAMETERS[model], "operator") for group in groups])
    if reach(model, operators).max() > _FARTHEST_HARMONIC:
        raise InputError(
            f"an operator here spreads over more than {_FARTHEST_HARMONIC:,} harmonics, and only the first "
            f"{MOST_PARTIALS} are played. Lower its index or its ratios."
        )
    return operators


def read_mode(row: object) -> list[float]:
    first, *others = _groups(row)
    if others:
        raise InputError("give each mode a line of its own, with no '|'.")
    return _named(first, MODE, "mode")


def read_levels(row: object) -> NDArray[np.float64]:
    """The RMS of each band of noise, then the amplitudes of all the harmonics."""
    harmonics, *noise = _groups(row)
    if len(harmonics) > MOST_PARTIALS:
        raise InputError(f"this frame has {len(harmonics)} harmonics. Give {MOST_PARTIALS} at most.")
    if [len(group) for group in noise] not in ([], [len(NOISE_BANDS_HZ)]):
        raise InputError(f"after one '|', give the levels of {len(NOISE_BANDS_HZ)} bands of noise.")
    levels = np.full(len(NOISE_BANDS_HZ) + MOST_PARTIALS, float(SILENT_DB))
    levels[: len(NOISE_BANDS_HZ)] = noise[0] if noise else SILENT_DB
    levels[len(NOISE_BANDS_HZ) :][: len(harmonics)] = harmonics
    if levels.max() > -SILENT_DB:
        raise InputError(f"a level cannot be {levels.max():g} dB. Use {SILENT_DB} (silent) to {-SILENT_DB}.")
    return np.where(levels > SILENT_DB, 10 ** (levels / 20), 0.0)


def numbers_row(groups: Iterable[Iterable[float]], digits: int) -> str:
    return " | ".join(" ".join(f"{value + 0.0:.{digits}g}" for value in group) for group in groups)


def levels_row(amplitudes: NDArray[np.float64], noise: NDArray[np.float64] | None) -> str:
    harmonics = re.sub(f"( {SILENT_DB})+$", "", _decibels(amplitudes))
    return harmonics if noise is None else f"{harmonics} | {_decibels(noise)}"


def _decibels(amplitudes: NDArray[np.float64]) -> str:
    """Faint ones are written to the whole decibel, which keeps the file small."""
    levels = 20 * np.log10(np.maximum(np.abs(amplitudes), 10 ** (SILENT_DB / 20)))
    return " ".join(f"{round(level, int(level > -40)) + 0.0:g}" for level in levels)


def _groups(row: object) -> list[list[float]]:
    """A row may also be a YAML list, or a list of lists."""
    if isinstance(row, list):
        inner = row if all(isinstance(each, list) for each in row) else [row]
        row = " | ".join(" ".join(map(str, group)) for group in inner)
    if row is None or isinstance(row, dict):
        raise InputError("write numbers here, with spaces between them.")
    groups = str(row).replace("−", "-").split("|")
    numbers = [[_number(word.removesuffix(",")) for word in group.split()] for group in groups]
    if not all(numbers):
        raise InputError("numbers are missing here. Add them, or remove the line or its spare '|'.")
    return numbers


def _number(word: str) -> float:
    try:
        number = float(word)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        hint = (
            "Decimals take a point, and spaces part"
            if "," in word
            else "Write no units, and put spaces between"
        )
        raise InputError(f"'{word[:80]}' is not a number. {hint} the numbers.")
    return number


def _named(numbers: list[float], names: tuple[str, ...], noun: str) -> list[float]:
    if len(numbers) != len(names):
        raise InputError(
            f"each {noun} takes {len(names)} numbers, not {len(numbers)}. Give: {' '.join(names)}."
        )
    for name, number in zip(names, numbers, strict=True):
        low, high = _LIMITS[name]
        if not low <= number <= high:
            raise InputError(f"{name} cannot be {number:g}. Use {low:g} to {high:g}.")
        if name in _RATIOS and not number.is_integer():
            raise InputError(
                f"{name} cannot be {number:g}. Use a whole number, or 'model: resonance' for a bell."
            )
    return numbers
