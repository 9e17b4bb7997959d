"""What lies along each axis of the playing surface."""

from dataclasses import dataclass

from mappings.routes.mapping import SharedKeys, SingerMapping
from mappings.routes.ranges import NameRange, NumberRange, SpaceRange
from mappings.routes.routes import Route, Sweep
from mappings.routes.targets import PRESET

_STEPS = 128
_MOST_TELLING = ("pitch", "overtone", "vowel", "frontness", "openness")


@dataclass(frozen=True)
class Axis:
    """Says what one axis of the surface plays, so that the window can draw it."""

    targets: tuple[str, ...]
    """All that it moves. The first is the one that is drawn."""
    values: tuple[float, ...] = ()
    """The first target's, at even steps from the left or the bottom. Empty if place alone does not tell."""
    names: tuple[str, ...] = ()
    """If it goes through names: they lie where `values` is 0, 1, 2 and so on."""
    is_zoomed: bool = False
    """Whether `zoom` acts on it."""


def axis_of(singer: SingerMapping, name: str) -> Axis | None:
    """`name` is "x" or "y"."""
    routes = [route for route in singer.routes if reads_pointer(route, singer, name)]
    if not routes:
        return None
    order = {target: place for place, target in enumerate(_MOST_TELLING)}
    routes.sort(key=lambda route: (not _is_told_by_place(route), order.get(route.target, len(order))))
    sweep, targets = routes[0], tuple(dict.fromkeys(route.target for route in routes))
    if not (isinstance(sweep, Sweep) and _is_told_by_place(sweep)):
        return Axis(targets)
    positions = [_position(sweep, step / _STEPS) for step in range(_STEPS + 1)]
    if isinstance(sweep.range, NumberRange):
        values = tuple(sweep.range.value(each, None) for each in positions)
        return Axis(targets, values, is_zoomed=sweep is singer.surface)
    return Axis(targets, tuple(_index(sweep, sweep.range, each) for each in positions), sweep.range.names)


def reads_pointer(route: Route, mapping: SharedKeys, key: str) -> bool:
    return any(mapping.device_of(each).is_pointer for each in route.gestures if each.endswith(f".{key}"))


def reads_keys(route: Route, mapping: SharedKeys, key: str) -> bool:
    return any(
        mapping.device_of(each).has_computer_keys for each in route.gestures if each.endswith(f".{key}")
    )


def _is_told_by_place(route: Route) -> bool:
    is_plain = isinstance(route, Sweep) and not (route.speed or route.threshold or route.catches_up)
    return (
        is_plain
        and isinstance(route, Sweep)
        and route.combine == "last"
        and len(route.gestures) == 1
        and not (route.expression and route.expression.dimensions)
    )


def _position(sweep: Sweep, place: float) -> float:
    reading = sweep.expression.value({sweep.gestures[0]: place}) or 0.0 if sweep.expression else place
    position = min(max((reading - sweep.sent.low) / (sweep.sent.high - sweep.sent.low), 0.0), 1.0)
    for shaper in sweep.shapers:
        position = shaper(position)
    return position


def _index(sweep: Sweep, span: NameRange, position: float) -> float:
    """Vowels and presets are points to morph between. Other names are zones, named at their middles."""
    if isinstance(span, SpaceRange) or sweep.target == PRESET.name:
        return position * (len(span.names) - 1)
    return position * len(span.names) - 0.5
