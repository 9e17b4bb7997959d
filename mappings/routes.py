"""Routes: each source of the file, checked and made ready to play."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import TypeVar

from controllers.profile import Device, Input
from mappings.scales import NameScale, NumberScale, SpaceScale
from mappings.schema import Source
from mappings.stages import CURVES, Stage, shaping
from mappings.targets import Space, Value, read_value
from userfiles.errors import InputError, unknown
from userfiles.units import DimensionLike, parse_quantity, parse_value

At = Callable[..., AbstractContextManager[None]]
"""Gives a mistake the line of one of the source's keys."""

ValueT = TypeVar("ValueT")

LONGEST_TIME = 10.0


@dataclass(frozen=True, eq=False)
class Route:
    target: str
    gesture: str
    sent: Input
    glide: float | None


@dataclass(frozen=True, eq=False)
class Sweep(Route):
    """A gesture's position sets the value."""

    stages: tuple[Stage, ...]
    catches_up: bool
    smooth: float
    scale: NumberScale | NameScale
    is_straight: bool
    """The value is in proportion to the gesture."""


@dataclass(frozen=True, eq=False)
class Choice(Route):
    """Each key or button sets a value."""

    values: dict[str, Value]


@dataclass(frozen=True, eq=False)
class Steps(Route):
    """Each key or button adds an amount."""

    amounts: dict[str, float]
    low: float
    high: float


def event_name(value: Value) -> str:
    return value.lower() if isinstance(value, str) else f"{value:g}"


def build_route(source: Source, target: DimensionLike, devices: dict[str, Device], at: At) -> Route:
    with at("from"):
        sent = _find_input(source.gesture, devices)
    with at("glide"):
        glide = None if source.glide is None else _read_time(source.glide)
    if source.choose:
        _allow_only(source, "choose", set(), at)
        values = _read_events(source.choose, sent, lambda value: read_value(target, value), "choose", at)
        return Choice(target.name, source.gesture, sent, glide, values)
    if source.step:
        _allow_only(source, "step", {"range"}, at)
        return _build_steps(source, target, sent, glide, at)
    if sent.is_event:
        raise InputError(f"{source.gesture} has no position. Say what each key does with 'choose' or 'step'.")
    return _build_sweep(source, target, sent, glide, at)


def _find_input(gesture: str, devices: dict[str, Device]) -> Input:
    inputs = {
        f"{name}.{input_name}": sent
        for name, device in devices.items()
        for input_name, sent in device.offers().items()
    }
    if gesture in inputs:
        return inputs[gesture]
    if not inputs:
        raise InputError(f"no device sends '{gesture}'. Add one, such as 'devices: {{tablet: tablet}}'.")
    raise unknown("gesture", gesture, inputs)


def _allow_only(source: Source, key: str, companions: set[str], at: At) -> None:
    for other in sorted(source.model_fields_set - companions - {key, "gesture", "glide"}):
        with at(other):
            raise InputError(f"'{other}' does not go with '{key}'. Remove one, or list two sources.")


def _read_time(written: object) -> float:
    seconds = parse_quantity(written, "seconds")
    if not 0 <= seconds <= LONGEST_TIME:
        raise InputError(
            f"{seconds:g} seconds is not within 0 to {LONGEST_TIME:g}. For milliseconds, add ms."
        )
    return seconds


def _read_events(
    written: dict[str, object], sent: Input, read: Callable[[object], ValueT], key: str, at: At
) -> dict[str, ValueT]:
    values = {}
    for event, value in written.items():
        with at(key, event):
            name = _read_event(event, sent)
            if name in values:
                raise InputError(f"'{event}' is the same as '{name}', which is already given. Keep one.")
            values[name] = read(value)
    return values


def _read_event(written: str, sent: Input) -> str:
    if sent.is_event:
        if len(written) != 1 and event_name(written) not in sent.words:
            raise unknown("key", written, sent.words)
        return event_name(written)
    number = parse_quantity(written, "number")
    if not sent.low <= number <= sent.high:
        raise InputError(f"this input never sends {written}. Use {sent.low:g} to {sent.high:g}.")
    return event_name(number)


def _build_steps(source: Source, target: DimensionLike, sent: Input, glide: float | None, at: At) -> Steps:
    if target.unit == "name":
        with at("step"):
            raise InputError(f"{target.name} has names, which cannot be added. Use 'choose'.")
    unit = "semitones" if target.unit == "note" else target.unit
    amounts = _read_events(source.step or {}, sent, lambda amount: parse_quantity(amount, unit), "step", at)
    low, high = sorted(_read_numbers(source, target, at))
    return Steps(target.name, source.gesture, sent, glide, amounts, low, high)


def _build_sweep(source: Source, target: DimensionLike, sent: Input, glide: float | None, at: At) -> Sweep:
    if source.through:
        _allow_only(source, "through", {"dead_zone", "curve", "smooth", "takeover"}, at)
    with at("dead_zone"):
        dead_zone = parse_quantity(source.dead_zone, "share")
        if not 0 <= dead_zone < 1:
            raise InputError(f"dead_zone cannot be {source.dead_zone}. Use a share under 100%, such as 2%.")
    with at("curve"):
        if source.curve not in CURVES:
            raise unknown("curve", source.curve, CURVES)
    with at("smooth"):
        smooth = _read_time(source.smooth)
    return Sweep(
        target.name,
        source.gesture,
        sent,
        glide,
        stages=shaping(sent, dead_zone, source.curve),
        catches_up=source.takeover == "catch-up",
        smooth=smooth,
        scale=_build_scale(source, target, at),
        is_straight=not dead_zone and source.curve == "linear" and len(source.through or ()) <= 2,
    )


def _build_scale(source: Source, target: DimensionLike, at: At) -> NumberScale | NameScale:
    if target.unit != "name":
        return NumberScale(_read_numbers(source, target, at))
    if not source.through:
        raise InputError(f"{target.name} takes names. List them with 'through' or 'choose'.")
    with at("through"):
        names = tuple(str(read_value(target, name)) for name in source.through)
    if isinstance(target, Space) and target.points:
        return SpaceScale(names, tuple(target.points[name] for name in names))
    return NameScale(names)


def _read_numbers(source: Source, target: DimensionLike, at: At) -> tuple[float, ...]:
    numbers = []
    for index, written in enumerate(source.through or source.range or (target.low, target.high)):
        with at("through" if source.through else "range", index):
            numbers.append(float(parse_value(target, written)))
    return tuple(numbers)
