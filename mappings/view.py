"""What a window needs to know of a mapping."""

from dataclasses import dataclass

from controllers.keyboard.settings import NOTE_KEYS
from mappings.axes import Axis, axis_of, reads_keys, reads_pointer
from mappings.routes.mapping import Mapping, SingerMapping
from mappings.routes.ranges import NumberRange
from mappings.routes.routes import Choice, Route, Steps, Sweep
from mappings.tuning.note_lines import NoteLine, note_lines
from mappings.tuning.tuning import EQUAL, KEYS


@dataclass(frozen=True)
class MappingView:
    """Holds what the window draws of a singer's mapping at one moment."""

    pitch_range: tuple[float, float] | None
    """The notes now at the surface's left and right edges, if the pen's x plays pitch in a straight line."""
    keys: tuple[tuple[str, str], ...]
    """Keys, and what they do."""
    played: tuple[str, ...]
    """The dimensions that gestures move."""
    preset: str | None
    notes: tuple[NoteLine, ...] = note_lines()
    """The lines to draw, from the lowest up, over the whole range of pitch."""
    x_axis: Axis | None = None
    y_axis: Axis | None = None
    scale_name: str = ""
    has_scale: bool = False
    """Whether the faint lines lie outside a scale, and are not merely the black keys."""


def describe(singer: SingerMapping) -> MappingView:
    """The view before any gesture."""
    plays_notes = any(reads_keys(route, singer, "note") for route in singer.routes)
    keys = [(NOTE_KEYS, "notes"), ("- =", "octave")] if plays_notes else []
    for route in singer.routes:
        if reads_keys(route, singer, "key"):
            keys.append((" ".join(events_of(route)), route.target))
    attract = singer.surface.attract if singer.surface else None
    return MappingView(
        pitch_range=surface_ends(singer),
        keys=tuple(dict.fromkeys(keys)),
        played=tuple(
            dict.fromkeys(each.target for each in singer.routes if each.target in singer.dimensions)
        ),
        preset=None,
        notes=note_lines(singer.tuning, attract[0] if attract else None),
        x_axis=axis_of(singer, "x"),
        y_axis=axis_of(singer, "y"),
        scale_name=singer.scale_name,
        has_scale=len((attract[0] if attract else (singer.tuning or EQUAL).scale).notes) < len(KEYS),
    )


def surface_ends(singer: SingerMapping) -> tuple[float, float] | None:
    """The notes written for the left and right edges, if evenly spaced note lines would be true."""
    sweep = singer.surface
    if sweep and sweep.is_straight and isinstance(sweep.range, NumberRange):
        left, right = sweep.range.numbers
        if left != right and reads_pointer(sweep, singer, "x"):
            return left, right
    return None


def events_of(route: Route) -> list[str]:
    if isinstance(route, Choice | Steps):
        return list(route.values if isinstance(route, Choice) else route.amounts)
    return [route.toggle if isinstance(route, Sweep) and isinstance(route.toggle, str) else "any key"]


def key_names(mapping: Mapping) -> set[str]:
    """The keys of the computer that it gives a meaning to by name."""
    routes = (route for route in mapping.every_route if reads_keys(route, mapping, "key"))
    return {name for route in routes for name in events_of(route)}
