"""Plays the sweeps: who holds each value, how several combine, and the ticks that move them on."""

import math
from collections.abc import Callable, Iterable

from mappings.playing.attraction import Attraction
from mappings.playing.control_values import ControlValues
from mappings.playing.follower import Follower
from mappings.playing.keyboards import is_key
from mappings.routes.mapping import SingerMapping
from mappings.routes.ranges import NameRange, NumberRange, SpaceRange
from mappings.routes.routes import Sweep
from mappings.routes.shaping import TICK
from mappings.routes.targets import PRESET

_COMBINE: dict[str, Callable[[Iterable[float]], float]] = {"sum": sum, "maximum": max}


class Sweeper:
    """Plays the routes that follow a continuous gesture."""

    def __init__(
        self, singer: SingerMapping, controls: ControlValues, after_tick: Callable[[float], None]
    ) -> None:
        self._singer, self._controls, self._after_tick = singer, controls, after_tick
        self.followers = {each: Follower(each) for each in singer.routes if isinstance(each, Sweep)}
        self._attractions = {
            each: Attraction(each.attract[0].notes, each.attract[1])
            for each in self.followers
            if each.attract
        }
        self._ticking: dict[Follower, None] = {}
        self._ticks = 0
        self._terms: dict[str, dict[Follower, float]] = {}
        """The latest value of each source of a combined control."""
        self._keys = {follower for sweep, follower in self.followers.items() if is_key(sweep)}
        for sweep, follower in self.followers.items():
            if sweep.combine != "last":
                self._terms.setdefault(sweep.target, {})
                self._lift_keys(follower)

    @property
    def is_moving(self) -> bool:
        return bool(self._ticking or (self._controls.attraction and self._controls.attraction.is_moving))

    def is_moving_by_key(self, target: str) -> bool:
        return any(each.sweep.target == target and each.sweep.sent.gates for each in self._ticking)

    def tick_until(self, time: float) -> None:
        due, controls = math.floor(time / TICK), self._controls
        while self._ticks < due and self.is_moving:
            self._ticks += 1
            now, sent = self._ticks * TICK, len(controls.changes)
            for follower in list(self._ticking):
                holds = self._holds(follower)
                if not (holds and follower.tick()):
                    del self._ticking[follower]
                if holds:
                    self._play(now, follower, TICK)
            is_drawn = controls.attraction and controls.attraction.is_moving
            if is_drawn and all(change.name != "pitch" for change in controls.changes[sent:]):
                controls.replay_note(now, TICK)
            self._after_tick(now)
            controls.note_silence(now)
        self._ticks = max(self._ticks, due)

    def follow(self, time: float, follower: Follower, at_once: bool = False) -> None:
        """Gives the value to a follower that has heard a movement."""
        sweep, controls = follower.sweep, self._controls
        if sweep.combine != "last":
            if follower not in self._terms[sweep.target]:
                follower.take_over(None)
        elif not self._holds(follower):
            follower.take_over(self._locate(sweep))
        if not self._holds(follower):
            self._claim(follower)
        at_once = at_once or (controls.is_silent and sweep.target == "pitch")
        follower.follow(at_once)
        if sweep.smooth or sweep.speed:
            self._ticking[follower] = None
        if at_once or not sweep.smooth:
            self._play(time, follower, None)

    def resume(self, time: float, follower: Follower, position: float) -> None:
        """Gives the value to a follower that stands at `position`."""
        follower.take_over(position)
        self._claim(follower)
        self._play(time, follower, None)

    def inherit(self, time: float, sweep: Sweep, old: "Sweeper", old_sweep: Sweep) -> None:
        """Keeps the pull that the sweep's predecessor had built up."""
        if sweep in self._attractions and old_sweep in old._attractions:
            self._attractions[sweep].resume(old._attractions[old_sweep], time)

    def recombine(self, time: float, target: str) -> None:
        """Gives the value back to its combination of sources, if it has one."""
        if follower := next(iter(self._terms.get(target, ())), None):
            self._claim(follower)
            self._play(time, follower, None)

    def leave_out(self, time: float, follower: Follower) -> None:
        """Takes a source out of its combination, if it is in one."""
        terms = self._terms.get(follower.sweep.target, {})
        if terms.pop(follower, None) is not None:
            self._ticking.pop(follower, None)
            if self._holds(follower):
                self.recombine(time, follower.sweep.target)

    def forget(self, time: float, follower: Follower) -> None:
        """Its gesture counts as not heard yet."""
        target, holds = follower.sweep.target, self._holds(follower)
        follower.forget()
        self._ticking.pop(follower, None)
        self._terms.get(target, {}).pop(follower, None)
        self._lift_keys(follower)
        if holds and self._terms.get(target):
            self.recombine(time, target)
        elif holds:
            self._controls.rest(time, target)

    def _lift_keys(self, follower: Follower) -> None:
        """A keyboard that has sent nothing has no key down, so a glove alone must not sing."""
        sweep = follower.sweep
        if sweep.combine == "product" and sweep.target == "volume" and follower in self._keys:
            self._terms[sweep.target][follower] = float(sweep.range.value(sweep.resting_position, None))
            follower.take_over(sweep.range.locate(0.0) if sweep.passes_through else None)

    def _holds(self, follower: Follower) -> bool:
        target = follower.sweep.target
        return self._controls.movers.get(target) is self._terms.get(target, follower)

    def _claim(self, follower: Follower) -> None:
        sweep = follower.sweep
        self._controls.claim(sweep.target, self._terms.get(sweep.target, follower))
        if sweep.target == "pitch":
            shared = next(iter(self._attractions.values()), None) if sweep.combine != "last" else None
            self._controls.attraction = shared or self._attractions.get(sweep)

    def _locate(self, sweep: Sweep) -> float | None:
        present, surface = self._controls.values.get(sweep.target), self._controls.surface
        if sweep.target == "pitch" and isinstance(present, float | int):
            present = (
                surface.written(present) if sweep is self._singer.surface else present - surface.transpose
            )
        return sweep.range.locate(present)

    def _play(self, time: float, follower: Follower, glide: float | None) -> None:
        sweep, controls = follower.sweep, self._controls
        target, span, position = sweep.target, sweep.range, follower.position
        glide = glide if sweep.glide is None else sweep.glide
        if isinstance(span, NumberRange):
            number = span.value(position, None)
            if sweep.passes_through:
                number = round(number, 9)  # exactly what came in
            if sweep.plays_keys and self._singer.tuning:
                if (tuned := self._singer.tuning.pitch(number)) is None:
                    return
                number = tuned
            if sweep.combine != "last":
                number = self._combine(follower, number)
            if target == "pitch":
                controls.play_note(time, number, sweep, glide)
            else:
                may_stray = sweep.passes_through or sweep.combine != "last"
                controls.set(time, target, self._limit(target, number) if may_stray else number, glide)
        elif target == PRESET.name:
            controls.morph(time, span.names, position, glide)
        else:
            self._play_name(time, sweep, span, position, glide)

    def _play_name(
        self, time: float, sweep: Sweep, span: NameRange, position: float, glide: float | None
    ) -> None:
        controls, present = self._controls, self._controls.values.get(sweep.target)
        name = span.value(position, present)
        if isinstance(span, SpaceRange):
            controls.values[sweep.target] = name
            controls.set_point(time, sweep.target, span.coordinates(position), glide)
        elif name != present:
            controls.set(time, sweep.target, name, sweep.glide)

    def _combine(self, follower: Follower, number: float) -> float:
        sweep = follower.sweep
        terms = self._terms[sweep.target]
        terms[follower] = number
        if sweep.combine != "product":
            return _COMBINE[sweep.combine](terms.values())
        # Keyboards stand in for each other, or an idle one would silence the one being played.
        keys = max((value for each, value in terms.items() if each in self._keys), default=1.0)
        return keys * math.prod(value for each, value in terms.items() if each not in self._keys)

    def _limit(self, target: str, number: float) -> float:
        dimension = self._singer.dimensions.get(target)
        return float(min(max(number, dimension.low), dimension.high)) if dimension else number
