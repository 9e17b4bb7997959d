"""Scala's files: a scale (.scl), and a map from keys to its degrees (.kbm)."""

import math
import re
from dataclasses import dataclass

from userfiles.errors import InputError
from userfiles.files import TextFile
from userfiles.units import parse_quantity

MOST_DEGREES = 4096
_WIDEST = 1200.0  # semitones

# Words may follow a value, but not what would make it another number, as in 3/-2 or 701,955.
_END = r"(?=$|[!;(c]|\s+(?![\s/]))"
_CENTS = re.compile(rf"[+-]?(?:\d{{1,20}}\.\d*|\.\d+){_END}", re.ASCII)
_RATIO = re.compile(rf"\+?(\d{{1,999}})(?:\s*/\s*(\d{{1,999}}))?{_END}", re.ASCII)
_WHOLE = re.compile(rf"[+-]?\d{{1,9}}{_END}", re.ASCII)


@dataclass(frozen=True)
class Scale:
    """The intervals of a Scala scale (.scl)."""

    degrees: tuple[float, ...]
    """Semitones above degree 0, which comes first."""
    period: float

    def interval(self, degree: int) -> float:
        repeats, index = divmod(degree, len(self.degrees))
        return repeats * self.period + self.degrees[index]


@dataclass(frozen=True)
class Keymap:
    """A Scala keyboard mapping (.kbm), which gives each key a degree of the scale."""

    keys: range
    middle_key: int
    reference_key: int
    reference_pitch: float
    octave_degree: int
    """How far each repeat of the pattern lies above the last. 0 is the scale's own period."""
    degrees: tuple[int | None, ...]
    """The pattern, from the middle key up. With none, each key plays the next degree."""


class _Lines:
    """The lines that are not comments. A mistake belongs to the one last taken."""

    def __init__(self, file: TextFile) -> None:
        self._name, self.number = file.name, 1
        lines = enumerate((line.replace("\xa0", " ").strip() for line in file.text.split("\n")), 1)
        self._left = ((number, line) for number, line in lines if not line.startswith("!"))

    def skip(self) -> None:
        self.number, _ = next(self._left, (1, ""))

    def take(self) -> str:
        """The next that is not blank, or nothing at the end."""
        self.number, line = next((each for each in self._left if each[1]), (self.number, ""))
        return line

    def whole(self, what: str, low: int, high: int, line: str | None = None) -> int:
        line = self.take() if line is None else line
        if (match := _WHOLE.match(line)) and low <= int(match[0]) <= high:
            return int(match[0])
        raise self.refusal(line, what, f"a whole number from {low} to {high}")

    def refusal(self, line: str, what: str, wanted: str) -> InputError:
        fault = f"cannot use '{line[:80]}' as {what}" if line else f"the file ends before {what}"
        return self.mistake(f"{fault}. Write {wanted}.")

    def mistake(self, message: str, number: int | None = None) -> InputError:
        return InputError(message, self._name, number or self.number)


def read_scale(file: TextFile) -> Scale:
    lines = _Lines(file)
    lines.skip()  # the description, which may be blank
    count = lines.whole("the number of notes, which follows a line of description", 1, MOST_DEGREES)
    count_line, steps = lines.number, [0.0]
    for found in range(count):
        if not (line := lines.take()):
            message = f"this promises {count} notes, but {found} follow. Add the rest, or change the number."
            raise lines.mistake(message, count_line)
        step = _semitones(line)
        if step is None:
            raise lines.refusal(line, "a note", "cents with a point (701.955), or a ratio above 0 (3/2)")
        if abs(step) > _WIDEST:
            raise lines.refusal(line, "a note", f"an interval within {_WIDEST / 12:g} octaves")
        steps.append(step)
    return Scale(tuple(steps[:-1]), steps[-1])


def _semitones(line: str) -> float | None:
    if match := _CENTS.match(line):
        return float(match[0]) / 100
    if match := _RATIO.match(line):
        above, below = int(match[1]), int(match[2] or 1)
        if above and below:
            return 12 * (math.log2(above) - math.log2(below))
    return None


def read_keymap(file: TextFile) -> Keymap:
    lines = _Lines(file)
    size = lines.whole("the size of the map", 0, MOST_DEGREES)
    first = lines.whole("the first key", 0, 127)
    last = lines.whole("the last key", first, 127)
    middle = lines.whole("the middle key", -256, 255)
    reference = lines.whole("the reference key", -256, 255)
    reference_line, pitch = lines.number, _reference_pitch(lines)
    octave = lines.whole("the degree of the formal octave", 0, MOST_DEGREES)
    degrees: list[int | None] = []
    for _ in range(size):
        line = lines.take()
        is_unmapped = line[:1] in ("", "x", "X")  # those at the end may be left out
        what = "a degree (an unmapped key is x)"
        degrees.append(None if is_unmapped else lines.whole(what, -MOST_DEGREES, MOST_DEGREES, line))
    if size and degrees[(reference - middle) % size] is None:
        message = f"the reference key, {reference}, is unmapped. Give it a degree, or choose another."
        raise lines.mistake(message, reference_line)
    return Keymap(range(first, last + 1), middle, reference, pitch, octave, tuple(degrees))


def _reference_pitch(lines: _Lines) -> float:
    line = lines.take()
    number = re.split(r"[\s!]", line)[0].lower().removesuffix("hz")
    try:
        return parse_quantity(f"{number} Hz", "note")
    except InputError:
        raise lines.refusal(line, "the reference frequency", "Hz above 0, such as 440.0") from None
