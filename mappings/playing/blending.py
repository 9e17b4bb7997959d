"""A value among those that several postures stand for."""

from collections.abc import Sequence

from mappings.playing.control_values import ControlValues
from mappings.routes.mapping import SingerMapping
from mappings.routes.routes import Blend
from mappings.routes.targets import PRESET, VOICE, Space, Value

_SURE = 1 - 1e-9
_STEEPNESS = 0.75  # weights then fall with the cube of the distance
_STICKINESS = 1.3  # in favour of the name that is in use, where names cannot be mixed


def blend(
    time: float, singer: SingerMapping, controls: ControlValues, route: Blend, nearness: Sequence[float]
) -> None:
    """By Shepard's weights, which give exactly a posture's own value at each of its examples."""
    weights = [
        (each / (1 - each)) ** _STEEPNESS for each in (min(max(each, 0.0), _SURE) for each in nearness)
    ]
    shares = [each / (sum(weights) or 1.0) for each in weights]
    controls.claim(route.target, route)
    if route.target != PRESET.name:
        _mix(time, singer, controls, route, route.target, list(zip(route.values, shares, strict=True)))
        return
    presets = [singer.presets[str(name)] for name in route.values]
    targets = dict.fromkeys(name for preset in presets for name in preset)
    controls.leave_preset(time, str(route.values[shares.index(max(shares))]), targets, route.glide)
    for target in targets:
        controls.claim(target, PRESET)
        values = [preset.get(target, controls.initial.get(target)) for preset in presets]
        _mix(time, singer, controls, route, target, list(zip(values, shares, strict=True)))


def _mix(
    time: float,
    singer: SingerMapping,
    controls: ControlValues,
    route: Blend,
    target: str,
    terms: list[tuple[Value | None, float]],
) -> None:
    totals: dict[Value | None, float] = {}
    for value, share in terms:
        totals[value] = totals.get(value, 0.0) + share
    space, present = singer.dimensions.get(target), controls.values.get(target)
    if all(isinstance(value, float | int) for value in totals):
        number = sum(float(value or 0) * share for value, share in totals.items())
        if target == "pitch":
            controls.play_note(time, number, None, route.glide)
        else:
            controls.set(time, target, number, route.glide)
    elif isinstance(space, Space) and space.points and None not in totals:
        axes = controls.axes[target]
        point = {
            axis: sum(space.points[str(name)][axis] * share for name, share in totals.items())
            for axis in axes
        }
        controls.set_point(time, target, point, route.glide)
    elif target == VOICE.name and len(totals) > 1:
        first, second = sorted(sorted(totals, key=totals.__getitem__)[-2:], key=str)
        controls.blend_voices(
            time, first, second, totals[second] / (totals[first] + totals[second] or 1.0), route.glide
        )
    elif (
        name := max(totals, key=lambda each: totals[each] * (_STICKINESS if each == present else 1))
    ) != present:
        if name is None:
            controls.let_go(time, target, route.glide)
        else:
            controls.set(time, target, name, route.glide)
