"""Arithmetic on gestures, such as `glove.index * (1 - glove.thumb)`. It is parsed, and never run as code."""

import ast
import math
import operator
import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import pairwise

from controllers.device import find_input
from controllers.gestures import Input
from userfiles.errors import InputError, unknown
from userfiles.letter_case import spelt_as
from userfiles.units import DimensionLike, parse_note

LONGEST = 500
DEEPEST = 32

Readings = Mapping[str, float]
_Term = Callable[[Readings], float]

_OPERATORS: dict[type[ast.AST], Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,  # floats alone, so 9 ** 9 ** 9 overflows at once
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: operator.not_,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
# Each function, with the fewest and the most numbers that it takes.
_FUNCTIONS: dict[str, tuple[Callable[..., float], int, float]] = {
    "min": (min, 2, math.inf),
    "max": (max, 2, math.inf),
    "clamp": (lambda value, low=0.0, high=1.0: min(max(value, low), high), 1, 3),
    **{
        function.__name__: (function, 1, 1)
        for function in (abs, round, math.floor, math.sqrt, math.exp, math.log, math.sin, math.cos)
    },
}
_CONSTANTS = {"pi": math.pi, "true": 1.0, "false": 0.0}
_KEYWORDS = ("and", "or", "not", "if", "else")
_NUMBER = r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?P<hundredths>\s*(?:%|cents?\b))?"
_NOTE = r"(?P<note>[A-G][#♯b♭]?\d)(?![\w.])"
_ALLOWED = f"Use gestures, numbers, + - * / **, comparisons, and, or, not, and {', '.join(_FUNCTIONS)}."


@dataclass(frozen=True)
class Expression:
    """A checked formula that computes a value from gestures and dimensions."""

    inputs: dict[str, Input]
    """The gestures that it reads."""
    _term: _Term
    dimensions: tuple[str, ...] = ()
    """Those whose present values it reads."""

    def value(self, readings: Readings) -> float | None:
        """None where it has no answer, as in a division by zero."""
        try:
            number = self._term(readings)
        except (ArithmeticError, ValueError):
            return None
        return number if math.isfinite(number) else None


def parse_expression(
    text: str, offered: Mapping[str, Input], dimensions: Mapping[str, DimensionLike] | None = None
) -> Expression:
    if len(text) > LONGEST:
        raise InputError(f"this expression is longer than {LONGEST} characters. Shorten it.")
    return _Parser(" ".join(text.replace("−", "-").split()), offered, dimensions or {}).parse()


class _Parser:
    def __init__(
        self, text: str, offered: Mapping[str, Input], dimensions: Mapping[str, DimensionLike]
    ) -> None:
        self._text, self._offered, self._dimensions = text, offered, dimensions
        self._watched: dict[str, None] = {}
        self._inputs: dict[str, Input] = {}
        self._leaves: dict[str, _Term] = {}

    def parse(self) -> Expression:
        # Gestures and numbers are lifted out first: left-hand.x, 50% and C#4 are not Python.
        known = "|".join(map(re.escape, sorted(self._offered, key=len, reverse=True))) or "(?!)"
        words = rf"(?P<gesture>{known})(?![\w.])|{_NUMBER}|{_NOTE}|\w+(?:(?:-\w+)*\.[\w.]*)?|#"
        plain = re.sub(words, self._lift, self._text, flags=re.I)
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(plain.strip(), mode="eval")
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            raise self._unreadable() from None
        term = self._build(tree.body, 1)
        if not (self._inputs or self._watched):
            raise InputError(f"'{self._text[:80]}' names no gesture. A fixed value goes under 'set'.")
        return Expression(self._inputs, term, tuple(self._watched))

    def _lift(self, match: re.Match[str]) -> str:
        word = spelt_as(
            match[0], self._offered if match["gesture"] else (*_KEYWORDS, *_FUNCTIONS, *_CONSTANTS)
        )
        if word in _KEYWORDS or word in _FUNCTIONS:
            return word
        if word == "#":
            raise self._unreadable()
        name = f"leaf{len(self._leaves)}"
        if match["number"]:
            number = float(match["number"]) / (100 if match["hundredths"] else 1)
        elif match["note"]:
            number = parse_note(word)
        elif word in _CONSTANTS:
            number = _CONSTANTS[word]
        elif self._text[match.end() :].lstrip().startswith("(") and not match["gesture"]:
            raise unknown("function", word, _FUNCTIONS)
        else:
            is_dimension = word.lower() in self._dimensions
            self._leaves[name] = self._watcher(word.lower()) if is_dimension else self._reader(word)
            return f" {name} "
        self._leaves[name] = lambda _: number
        return f" {name} "

    def _reader(self, gesture: str) -> _Term:
        sent = self._inputs[gesture] = find_input(gesture, self._offered)
        if sent.is_event:
            raise InputError(f"{gesture} sends names, not numbers. Use it with 'choose', 'step' or 'toggle'.")
        unheard = min(max(0.0, sent.low), sent.high) if sent.rest is None else sent.rest
        return lambda readings: min(max(readings.get(gesture, unheard), sent.low), sent.high)

    def _watcher(self, name: str) -> _Term:
        rest = self._dimensions[name].rest
        if not isinstance(rest, float | int):
            why = "is a name, not a number" if rest else "has no value until it is set"
            raise InputError(f"an expression cannot read {name}, which {why}. Use the gesture that plays it.")
        self._watched[name] = None
        return lambda readings: readings.get(name, rest)

    def _build(self, node: ast.expr, depth: int) -> _Term:
        if depth > DEEPEST:
            raise InputError(f"this expression is more than {DEEPEST} operations deep. Simplify it.")

        def parts(*nodes: ast.expr) -> list[_Term]:
            return [self._build(each, depth + 1) for each in nodes]

        match node:
            case ast.Name(id=name) if name in self._leaves:
                return self._leaves[name]
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _applying(_OPERATORS[type(sign)], parts(left, right))
            case ast.UnaryOp(prefix, operand) if type(prefix) in _OPERATORS:
                return _applying(_OPERATORS[type(prefix)], parts(operand))
            case ast.BoolOp(joint, values):
                holds, terms = all if isinstance(joint, ast.And) else any, parts(*values)
                return lambda readings: float(holds(term(readings) for term in terms))
            case ast.Compare(left, signs, others) if all(type(each) in _OPERATORS for each in signs):
                pairs = zip(signs, pairwise(parts(left, *others)), strict=True)
                tests = [_applying(_OPERATORS[type(each)], list(pair)) for each, pair in pairs]
                return lambda readings: float(all(test(readings) for test in tests))
            case ast.IfExp(test, body, otherwise):
                condition, yes, no = parts(test, body, otherwise)
                return lambda readings: yes(readings) if condition(readings) else no(readings)
            case ast.Call(ast.Name(id=name), arguments, []) if name in _FUNCTIONS:
                function, fewest, most = _FUNCTIONS[name]
                if not fewest <= len(arguments) <= most:
                    count = "one number" if most == 1 else "1 to 3 numbers" if most == 3 else "two or more"
                    raise InputError(f"{name} takes {count}, but has {len(arguments)}.")
                return _applying(function, parts(*arguments))
        raise self._unreadable()

    def _unreadable(self) -> InputError:
        return InputError(f"cannot read the expression '{self._text[:80]}'. Check its brackets. {_ALLOWED}")


def _applying(function: Callable[..., float], terms: list[_Term]) -> _Term:
    return lambda readings: float(function(*[term(readings) for term in terms]))
