"""What a window needs to know of a mapping."""

from dataclasses import dataclass

from mappings.routes.mapping import Mapping
from mappings.routes.ranges import NumberRange
from mappings.routes.routes import Choice, Route, Steps, Sweep
from mappings.tuning.note_lines import NoteLine, note_lines


@dataclass(frozen=True)
class MappingView:
    pitch_range: tuple[float, float] | None
    """The notes now at the surface's left and right edges, if the pen's x plays pitch in a straight line."""
    y_label: str
    """The dimensions that the pen's y moves."""
    keys: tuple[tuple[str, str], ...]
    """Keys, and what they do."""
    played: tuple[str, ...]
    """The dimensions that gestures move."""
    preset: str | None
    notes: tuple[NoteLine, ...] = note_lines()
    """The lines to draw, from the lowest up, over the whole range of pitch."""


def describe(mapping: Mapping) -> MappingView:
    """The view before any gesture."""
    keys = []
    for route in mapping.routes:
        if _comes_from(route, mapping, "keyboard", "key"):
            keys.append((" ".join(_events(route)), route.target))
    attract = mapping.surface.attract if mapping.surface else None
    return MappingView(
        pitch_range=surface_ends(mapping),
        y_label=_label(mapping, "y"),
        keys=tuple(keys),
        played=tuple(
            dict.fromkeys(each.target for each in mapping.routes if each.target in mapping.dimensions)
        ),
        preset=None,
        notes=note_lines(mapping.tuning, attract[0] if attract else None),
    )


def surface_ends(mapping: Mapping) -> tuple[float, float] | None:
    """The notes written for the left and right edges, if evenly spaced note lines would be true."""
    sweep = mapping.surface
    if sweep and sweep.is_straight and isinstance(sweep.range, NumberRange):
        left, right = sweep.range.numbers
        if left != right and _comes_from(sweep, mapping, "tablet", "x"):
            return left, right
    return None


def _events(route: Route) -> list[str]:
    if isinstance(route, Choice | Steps):
        return list(route.values if isinstance(route, Choice) else route.amounts)
    return [route.toggle if isinstance(route, Sweep) and isinstance(route.toggle, str) else "any key"]


def _label(mapping: Mapping, axis: str) -> str:
    targets = (route.target for route in mapping.routes if _comes_from(route, mapping, "tablet", axis))
    return ", ".join(dict.fromkeys(targets))


def _comes_from(route: Route, mapping: Mapping, device_type: str, input_name: str) -> bool:
    return any(
        name == input_name and mapping.devices[device].type == device_type
        for device, _, name in (gesture.partition(".") for gesture in route.gestures)
    )
