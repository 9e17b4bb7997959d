"""From a route as it is written to one that can be played, with every key checked."""

import math
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import replace
from typing import Any, TypeVar

from controllers.gestures import Input
from controllers.postures.settings import POSTURE
from mappings.reading import options
from mappings.reading.schema import Attract, WrittenRoute
from mappings.routes.expressions import find_input, parse_expression
from mappings.routes.ranges import NameRange, NumberRange, SpaceRange
from mappings.routes.routes import Blend, Choice, Route, Steps, Sweep
from mappings.routes.shaping import shaping
from mappings.routes.targets import (
    EVENT_CONTROLS,
    LOOP,
    MOST_PIECES,
    PIECE,
    RECORD,
    SYLLABLE,
    Space,
    read_value,
)
from mappings.tuning.tuning import NoteSet, Tuning, is_key
from userfiles.errors import InputError
from userfiles.letter_case import spelt_as
from userfiles.units import DimensionLike, parse_quantity, parse_value

At = Callable[..., AbstractContextManager[None]]
"""Gives a mistake the line of one of the source's keys."""

ValueT = TypeVar("ValueT")

_LARGEST_FACTOR = 8.0
_WIDEST = -16_384.0, 16_384.0  # room for a value in any unit, which its dimension then limits


class RouteBuilder:
    """Checks one written route to a control, and builds the route that plays it."""

    def __init__(
        self,
        source: WrittenRoute,
        target: DimensionLike,
        combine: str,
        offered: Mapping[str, Input],
        at: At,
        tuning: Tuning | None,
        read_notes: Callable[[Any], NoteSet],
        dimensions: Mapping[str, DimensionLike],
    ) -> None:
        self._dimensions = dimensions
        self._source, self._target, self._combine, self._at = source, target, combine, at
        self._offered, self._tuning, self._read_notes = offered, tuning, read_notes
        self._interval_unit = "semitones" if target.unit == "note" else target.unit
        with at("from"):
            gesture = spelt_as(source.gesture.strip() + f".{POSTURE}" * bool(source.blend), offered)
            if source.blend and gesture not in offered:
                raise InputError(
                    "'blend' takes a device of type postures, by its name alone, as in 'from: shape'."
                )
            self._expression = None if gesture in offered else parse_expression(gesture, offered, dimensions)
        inputs = self._expression.inputs if self._expression else {gesture: offered[gesture]}
        self._gestures = tuple(inputs)
        gates = any(each.gates for each in inputs.values())
        self._sent = Input(gates=gates) if self._expression else offered[gesture]
        self._is_unbounded = self._expression is not None and gesture not in dimensions
        if gesture in dimensions:  # a range is laid along the whole of that dimension
            self._sent = Input(dimensions[gesture].low, dimensions[gesture].high)
        if source.press:
            self._read("press", self._read_as_presses)

    def _read_as_presses(self, press: str) -> None:
        source = self._source
        if not (source.choose or source.step or source.toggle):
            raise InputError("'press' goes with 'choose', 'step' or 'toggle', as in 'choose: {1: undo}'.")
        if self._sent.is_event and press == "long":
            raise InputError(
                f"{source.gesture} never says when it is let go. Use a button, or one key such as keys.space."
            )
        if not self._sent.is_event:
            self._sent = Input(is_event=True, words=("1",))

    def build(self) -> Route:
        source = self._source
        if self._combine != "last" and (
            source.choose or source.step or source.blend or self._target.unit == "name"
        ):
            raise InputError(
                f"'combine: {self._combine}' joins numbers that follow a position, not names, "
                "'choose' or 'step'. Use 'combine: last'."
            )
        if source.blend:
            return self._blend()
        if source.choose:
            self._allow_only("choose")
            return Choice(**self._common(), values=self._events("choose", self._chosen))
        if self._target is PIECE and "1" in self._sent.words and not source.step:  # a program is a piece
            self._allow_only("from")
            return Choice(**self._common(), values={str(n): str(n) for n in range(1, MOST_PIECES + 1)})
        if self._target in (SYLLABLE, PIECE, LOOP):
            first = self._target.names[0]
            example = f"{{space: {first}}} or {{on: {first}}}" if self._sent.is_event else f"{{1: {first}}}"
            raise InputError(f"{self._target.name} moves by presses. Use 'choose', such as {example}.")
        if source.step:
            return self._steps()
        if self._sent.is_event and not source.toggle:
            raise InputError(
                f"{source.gesture} has no position. "
                "Say what each key does with 'choose' or 'step', or name one with 'toggle'."
            )
        return self._sweep()

    def _chosen(self, written: object) -> float | str:
        value = read_value(self._target, written)
        if self._tuning and is_key(self._target, written):
            return self._tuning.value(self._target, float(value))
        return value

    def _read(self, key: str, read: Callable[[Any], ValueT]) -> ValueT:
        with self._at(key):
            return read(getattr(self._source, key))

    def _read_if_given(self, key: str, read: Callable[[Any], ValueT]) -> ValueT | None:
        return None if getattr(self._source, key) is None else self._read(key, read)

    def _common(self) -> dict[str, Any]:
        return {
            "target": self._target.name,
            "gestures": self._gestures,
            "expression": self._expression,
            "sent": self._sent,
            "when": self._read_if_given(
                "when", lambda text: parse_expression(text, self._offered, self._dimensions)
            ),
            "press": self._source.press,
            "glide": self._read_if_given("glide", options.read_time),
        }

    def _allow_only(self, key: str, *companions: str) -> None:
        self._refuse(
            key, *self._source.model_fields_set - {key, "gesture", "glide", "when", "press", *companions}
        )

    def _refuse(self, key: str, *others: str) -> None:
        for other in sorted(self._source.model_fields_set.intersection(others)):
            with self._at(other):
                raise InputError(f"'{other}' does not go with '{key}'. Remove one, or list two routes.")

    def _events(self, key: str, read: Callable[[object], ValueT]) -> dict[str, ValueT]:
        values = {}
        sent = replace(self._sent, low=-math.inf, high=math.inf) if self._is_unbounded else self._sent
        for event, value in getattr(self._source, key).items():
            with self._at(key, event):
                name = options.read_event(event, sent)
                if name in values:
                    raise InputError(f"'{event}' is the same as '{name}', which is already given. Keep one.")
                values[name] = read(value)
        return values

    def _blend(self) -> Blend:
        self._allow_only("blend")
        if self._target.name in EVENT_CONTROLS or self._source.press:
            raise InputError(f"presses cannot be blended. Use 'choose', from {self._gestures[0]}.")
        values, device = self._events("blend", self._chosen), self._gestures[0].partition(".")[0]
        for name in values:
            with self._at("blend", name):
                find_input(f"{device}.{name}", self._offered)
        gestures = tuple(f"{device}.{name}" for name in values)
        common: dict[str, Any] = {**self._common(), "gestures": gestures, "sent": Input()}
        return Blend(**common, values=tuple(values.values()))

    def _steps(self) -> Steps:
        self._allow_only("step", "range")
        if self._target.unit == "name":
            with self._at("step"):
                raise InputError(f"{self._target.name} has names, which cannot be added. Use 'choose'.")
        amounts = self._events("step", lambda amount: parse_quantity(amount, self._interval_unit))
        low, high = sorted(self._numbers())
        return Steps(**self._common(), amounts=amounts, low=low, high=high)

    def _sweep(self) -> Sweep:
        source = self._source
        if source.through:
            self._refuse("through", "range")
        if source.toggle:
            self._refuse("toggle", "takeover")
        if self._sent.is_event:
            self._refuse(source.gesture, "speed", "threshold", "dead_zone", "curve", "invert")
        if self._combine != "last":
            self._refuse(f"combine: {self._combine}", "takeover")
        if span := self._own_span():
            self._sent = Input(low=span[0], high=span[1], gates=self._sent.gates)
        speed = self._read("speed", options.read_speed)
        rest = 0.0 if speed else _resting_place(self._sent)
        dead_zone = self._read("dead_zone", options.read_dead_zone)
        shapers = shaping(rest, dead_zone, source.invert, self._read("curve", options.read_curve))
        for shaper in shapers:
            rest = shaper(rest)
        threshold = self._read_if_given("threshold", options.read_threshold)
        values = NumberRange(span) if span else self._range()
        is_descending = isinstance(values, NumberRange) and values.numbers[-1] < values.numbers[0]
        return Sweep(
            **self._common(),
            speed=speed,
            shapers=shapers,
            resting_position=rest,
            threshold=threshold or (options.read_threshold(0.5) if source.toggle else None),
            toggle=self._read("toggle", self._read_toggle),
            catches_up=source.takeover == "catch-up",
            smooth=self._read("smooth", lambda written: options.read_smoothing(written, is_descending)),
            range=values,
            attract=self._read_if_given("attract", self._read_attraction),
            combine=self._combine,
            passes_through=span is not None,
            plays_keys=span is not None
            and self._target.unit == "note"
            and any(self._offered[each].unit == "note" for each in self._gestures),
            is_straight=not (shapers or speed or threshold or source.toggle or self._expression)
            and len(source.through or ()) <= 2,
        )

    def _own_span(self) -> tuple[float, float] | None:
        """The limits of a gesture that is already in the target's unit, if no key says otherwise."""
        source, target, unit = self._source, self._target, self._sent.unit
        if source.model_fields_set & {"range", "through", "speed", "threshold", "toggle"}:
            return None
        if target.unit == "name":
            return None
        if unit and unit in (target.unit, self._interval_unit if self._combine == "sum" else None):
            if self._is_shaped():
                return self._sent.low, self._sent.high
        elif not self._expression:
            return None
        is_term = self._combine in ("sum", "product") and not self._is_shaped()
        return _WIDEST if is_term else (target.low, target.high)

    def _is_shaped(self) -> bool:
        return bool(self._source.model_fields_set & {"dead_zone", "invert", "curve", "takeover"})

    def _read_toggle(self, written: bool | str) -> bool | str:
        if isinstance(written, bool):
            return written
        if not self._sent.is_event:
            raise InputError(f"{self._source.gesture} has no keys to name. Write 'toggle: true'.")
        return options.read_event(written, self._sent)

    def _read_attraction(self, written: Any) -> tuple[NoteSet, float]:
        if self._target.name != "pitch":
            raise InputError(f"'attract' draws pitch to a scale, not {self._target.name}. Remove it.")
        if not isinstance(written, Attract):
            try:
                written = Attract(strength=options.read_share(written))
            except InputError:
                raise InputError(
                    "'attract' takes a strength from 0% to 100%, or {scale: D dorian, strength: 60%}."
                ) from None
        with self._at("attract", "strength"):
            strength = options.read_share(written.strength)
        with self._at("attract", "scale"):
            return self._read_notes(written.scale), strength

    def _range(self) -> NumberRange | NameRange:
        target = self._target
        if target.unit != "name":
            return NumberRange(self._numbers())
        if target is RECORD and not self._source.through:
            return NameRange(("stop", "start"))
        if not self._source.through:
            raise InputError(f"{target.name} takes names. List them with 'through' or 'choose'.")
        names = self._read("through", lambda names: tuple(str(read_value(target, name)) for name in names))
        if isinstance(target, Space) and target.points:
            return SpaceRange(names, tuple(target.points[name] for name in names))
        return NameRange(names)

    def _numbers(self) -> tuple[float, ...]:
        source, target = self._source, self._target
        if not (source.through or source.range):
            return float(target.low), float(target.high)
        numbers = []
        for index, written in enumerate(source.through or source.range or ()):
            with self._at("through" if source.through else "range", index):
                numbers.append(self._number(written))
        return tuple(numbers)

    def _number(self, written: object) -> float:
        def read(value: object) -> float:
            return float(parse_value(self._target, value))

        if self._combine == "sum":
            return options.read_term(read, self._interval_unit, self._target.high - self._target.low, written)
        if self._combine == "product":
            return options.read_term(read, "number", _LARGEST_FACTOR, written)
        return read(written)


def _resting_place(sent: Input) -> float:
    rest = sent.rest if sent.rest is not None else 0.0 if sent.low < 0 < sent.high else sent.low
    return (rest - sent.low) / (sent.high - sent.low)
