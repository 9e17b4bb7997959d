"""What carries over when a mapping is read anew in the middle of a note."""

from collections.abc import Callable

from controllers.gestures import DIRECT
from mappings.changes import Change
from mappings.playing.control_values import ControlValues
from mappings.playing.follower import Follower
from mappings.playing.sweeping import Sweeper
from mappings.routes.mapping import SingerMapping
from mappings.routes.routes import Choice, Route, Steps
from mappings.routes.targets import PRESET

Playing = tuple[SingerMapping, ControlValues, Sweeper]
_NOTE = ("pitch", "bend", "volume")


def hand_over(
    time: float, old: Playing, new: Playing, replay: Callable[[Follower], None], afresh: bool
) -> None:
    """Leaves one change for each value on the new controls. `replay` gives a follower its last reading.

    `afresh`, as for the next piece, keeps where the hand is, but nothing that a key or a switch has set.
    """
    (old_singer, old_controls, old_sweeper), (singer, controls, sweeper) = old, new
    predecessors = {_likeness(sweep): follower for sweep, follower in old_sweeper.followers.items()}
    heirs: dict[object, Follower] = {}
    for sweep, follower in sweeper.followers.items():
        if (predecessor := predecessors.get(_likeness(sweep))) and not (afresh and sweep.toggle):
            follower.resume(predecessor)
            sweeper.inherit(time, sweep, old_sweeper, predecessor.sweep)
            heirs[predecessor] = follower
            if sweep.sent.is_event and sweep.combine != "last" and not predecessor.is_fresh:
                sweeper.follow(time, follower, at_once=True)
        replay(follower)
    # A line that is new plays at once. Otherwise each value goes back to what held it, the broadest first.
    is_new = {sweep.target for sweep in sweeper.followers if _likeness(sweep) not in predecessors}
    for target in sorted(
        old_controls.movers, key=lambda name: (name != PRESET.name, name not in controls.axes)
    ):
        mover, value = old_controls.movers[target], old_controls.values.get(target)
        if isinstance(mover, Follower):
            if (heir := heirs.get(mover)) and heir.sweep.combine == "last":
                if heir.sweep.catches_up or (heir.is_fresh and heir.sweep.when):
                    sweeper.resume(time, heir, mover.position)
                elif not heir.is_fresh:
                    sweeper.follow(time, heir, at_once=True)
        elif isinstance(mover, dict):
            sweeper.recombine(time, target)
        elif value is None or (target in is_new and target in controls.movers):
            continue
        elif afresh:
            if mover is DIRECT and target in _NOTE:  # a sender's note is its own to end
                _keep_value(time, target, mover, old_controls, new)
        elif old_singer.resting.get(target) == singer.resting.get(target):  # or the edit would go unheard
            _keep_value(time, target, mover, old_controls, new)
    latest: dict[str, Change] = {name: Change(time, name, None) for name in old_controls.touched}
    if afresh and any(route.target == "pitch" for route in singer.routes):
        latest.pop("pitch", None)  # the last note's tail keeps it
    for change in controls.changes:
        latest.pop(change.name, None)  # the order matters: a vowel sets its axes, and a voice the other voice
        latest[change.name] = change._replace(glide=None)
    controls.changes = list(latest.values())


def _keep_value(time: float, target: str, mover: object, old_controls: ControlValues, new: Playing) -> None:
    """Keeps what a key or a direct message set, if the new mapping could have set it too."""
    singer, controls, _ = new
    value = old_controls.chosen[target] if isinstance(mover, Choice) else old_controls.values[target]
    assert value is not None
    routes = [route for route in singer.routes if route.target == target]
    if isinstance(mover, Choice):
        for route in routes:
            if isinstance(route, Choice) and value in route.values.values():
                controls.choose(time, route, value)
    elif isinstance(mover, Steps):
        for route in routes:
            if isinstance(route, Steps):
                controls.claim(target, route)
                controls.set(time, target, min(max(float(value), route.low), route.high), None)
    elif mover is DIRECT and (target != PRESET.name or value in singer.presets):
        controls.claim(target, DIRECT)
        controls.set(time, target, value, None)


def _likeness(route: Route) -> tuple[str, tuple[str, ...], tuple[str, ...]]:
    return route.target, route.gestures, tuple(route.when.inputs if route.when else ())
