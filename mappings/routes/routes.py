"""Routes: each entry under `controls`, checked and ready to play."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from controllers.gestures import Input
from mappings.routes.expressions import Expression
from mappings.routes.ranges import NameRange, NumberRange
from mappings.routes.shaping import Shaper, Smoothing
from mappings.routes.targets import Value
from mappings.tuning.tuning import NoteSet

Press = Literal["single", "double", "long"]


@dataclass(frozen=True, eq=False)
class Route:
    """The base of every way in which gestures move one control."""

    target: str
    gestures: tuple[str, ...]
    """One, unless they meet in an expression."""
    expression: Expression | None
    sent: Input
    """What the gesture, or the expression, gives."""
    when: Expression | None
    glide: float | None
    press: Press | None
    """The one kind of press that it answers, as an event."""

    @property
    def watched(self) -> tuple[str, ...]:
        """The dimensions whose values it reads."""
        return tuple(name for each in (self.expression, self.when) if each for name in each.dimensions)


@dataclass(frozen=True, eq=False)
class Sweep(Route):
    """A gesture's position sets the value."""

    speed: float
    """The travels a second that reach the top. 0 follows the position itself."""
    shapers: tuple[Shaper, ...]
    resting_position: float
    threshold: tuple[float, float] | None
    toggle: bool | str
    """The name of the event that flips it, if only one does."""
    catches_up: bool
    smooth: Smoothing | None
    range: NumberRange | NameRange
    attract: tuple[NoteSet, float] | None
    """A musical scale, and the strength of its pull."""
    combine: str
    passes_through: bool
    """The gesture is already in the target's unit."""
    plays_keys: bool
    """It gives the numbers of keys, for a tuning to place."""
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


@dataclass(frozen=True, eq=False)
class Blend(Route):
    """Each of its gestures is the nearness of a posture, which stands for a value."""

    values: tuple[Value, ...]


def gestures_of(route: Route) -> set[str]:
    return {*route.gestures, *(route.when.inputs if route.when else ())}


def keyboards_played(routes: Iterable[Route], inputs: dict[str, Input]) -> set[str]:
    """The devices whose notes are played. A pedal board may hear the same notes, but adds none."""
    return {
        each.partition(".")[0] for route in routes for each in route.gestures if inputs[each].unit == "note"
    }


def event_name(value: Value) -> str:
    return value.lower() if isinstance(value, str) else f"{value:g}"
