"""Values as musicians write them: C#4, 60%, -6 dB, 30 ms, 1.2 kHz, 50 cents."""

import math
import re
from collections.abc import Callable
from typing import Protocol

from userfiles.errors import InputError, unknown


class DimensionLike(Protocol):
    """What a value is checked against."""

    @property
    def name(self) -> str: ...
    @property
    def low(self) -> float: ...
    @property
    def high(self) -> float: ...
    @property
    def rest(self) -> float | str | None: ...
    @property
    def unit(self) -> str: ...
    @property
    def names(self) -> tuple[str, ...]: ...


_NOTE_NAMES = ("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B")
_ACCIDENTALS = {"#": 1, "♯": 1, "b": -1, "♭": -1, "♮": 0, "𝄪": 2, "𝄫": -2}
_NOTE = re.compile(r"([a-g])([#♯b♭♮𝄪𝄫]{0,2})(-1|\d)(?:\s*([+-]\s*\d{1,4}(?:\.\d+)?)\s*(?:cents?|c))?")
_NUMBER_AND_SUFFIX = re.compile(r"([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*([a-z%]*)")


def to_hz(note: float) -> float:
    return float(440 * 2 ** ((note - 69) / 12))


def to_note(frequency_hz: float) -> float:
    return 69 + 12 * math.log2(frequency_hz / 440)


# For each unit, the suffixes that a number may carry and what they do to it.
_SUFFIXES: dict[str, dict[str, Callable[[float], float]]] = {
    "share": {"%": lambda percent: percent / 100, "db": lambda decibels: 10 ** (decibels / 20)},
    "note": {"hz": to_note, "khz": lambda khz: to_note(khz * 1000)},
    "semitones": {
        **dict.fromkeys(("st", "semitone", "semitones"), float),
        **dict.fromkeys(("c", "cent", "cents"), lambda cents: cents / 100),
        **dict.fromkeys(("octave", "octaves"), lambda octaves: octaves * 12),
    },
    "Hz": {"hz": float, "khz": lambda khz: khz * 1000},
    "dB": {"db": float},
    "seconds": {"s": float, "ms": lambda milliseconds: milliseconds / 1000},
    "number": {"%": lambda percent: percent / 100},
}
_EXAMPLES = {
    "share": "a share, such as 0.6 or 60%",
    "note": "a note, such as A3, C#4, 57 or 220 Hz",
    "semitones": "an interval, such as 2 (semitones) or 50 cents",
    "Hz": "a frequency, such as 800 or 1.2 kHz",
    "dB": "a level, such as -6 or -6 dB",
    "seconds": "a time, such as 0.5 (seconds) or 30 ms",
    "number": "a number, such as 1.5",
}


def parse_note(text: str) -> float:
    """The MIDI number of a note name, such as C4 (60), Bb3 or A4+20 cents."""
    # Phones put a variation selector after ♭ and ♯.
    match = _NOTE.fullmatch(re.sub("[\ufe0e\ufe0f]", "", text).strip().lower().replace("−", "-"))
    if match is None:
        raise InputError(f"'{text[:80]}' is not a note. Write a letter and an octave, such as A3 or C#4.")
    letter, accidentals, octave, cents = match.groups()
    step = _NOTE_NAMES.index(letter.upper()) + sum(_ACCIDENTALS[sign] for sign in accidentals)
    return 12 * (int(octave) + 1) + step + float("".join((cents or "0").split())) / 100


def note_name(number: float) -> str:
    """The name of the nearest note, with sharps."""
    octave, step = divmod(round(number), 12)
    return f"{_NOTE_NAMES[step]}{octave - 1}"


def parse_quantity(value: object, unit: str) -> float:
    """A finite number in `unit`, from a number or from text with any suffix that fits the unit."""
    text = str(value).strip().replace("−", "-")
    try:
        number = _convert(text, unit)
    except (ValueError, OverflowError):
        number = math.nan
    if math.isfinite(number):
        return number
    shown = "an empty value" if value is None or not text else f"'{text[:80]}'"
    hint = " Decimals take a point, not a comma." if re.match(r"[+-]?\d+,\d", text) else ""
    raise InputError(f"cannot use {shown} here. Write {_EXAMPLES[unit]}.{hint}")


def parse_value(dimension: DimensionLike, value: object) -> float | str:
    """One of the dimension's names, or a number within its range."""
    if dimension.unit == "name":
        name = str(value).strip()
        for spelling in (name, name.lower()):
            if spelling in dimension.names:
                return spelling
        raise unknown(dimension.name, name, dimension.names)
    try:
        number = parse_quantity(value, dimension.unit)
    except InputError as error:
        raise InputError(f"{dimension.name}: {error.message}") from None
    if dimension.low <= number <= dimension.high:
        return number
    span = f"{dimension.low:g} to {dimension.high:g}"
    if dimension.unit == "note":
        span += f" ({note_name(dimension.low)} to {note_name(dimension.high)}), or a frequency with Hz"
    elif dimension.unit == "share":
        span += f" ({dimension.low:.0%} to {dimension.high:.0%})"
    elif dimension.unit != "number":
        span += f" {dimension.unit}"
    raise InputError(f"{dimension.name} cannot be {str(value).strip()[:80]}. Use {span}.")


def _convert(text: str, unit: str) -> float:
    if match := _NUMBER_AND_SUFFIX.fullmatch(text.lower()):
        number, suffix = float(match[1]), match[2]
        if not suffix:
            return number
        return _SUFFIXES[unit][suffix](number) if suffix in _SUFFIXES[unit] else math.nan
    if unit == "note":
        return parse_note(text)
    if unit == "Hz":
        return to_hz(parse_note(text))
    return math.nan
