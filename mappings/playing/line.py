"""Plays a mapping as one line of melody: the whole instrument, or one note of a chord."""

from collections.abc import Collection

from controllers.gestures import DIRECT, LOST, Report, is_lost
from mappings.changes import Change
from mappings.playing.blending import blend
from mappings.playing.control_values import ControlValues
from mappings.playing.follower import Follower
from mappings.playing.handover import hand_over
from mappings.playing.keyboards import Keyboards
from mappings.playing.presses import Presses
from mappings.playing.sweeping import Sweeper
from mappings.routes.mapping import SingerMapping
from mappings.routes.routes import Blend, Choice, Route, Steps, Sweep, event_name
from mappings.routes.targets import (
    EVENT_CONTROLS,
    HARMONY,
    LET_GO,
    PRESET,
    SOURCE,
    SURFACE_CONTROLS,
    VOICE,
    WORD_CONTROLS,
    Value,
    read_direct,
    read_sent,
)
from mappings.routes.watching import watching_order
from mappings.view import MappingView
from userfiles.letter_case import spelt_as

_NAMED = {f"{DIRECT}.{name}": name for name in (VOICE.name, SOURCE.name, PRESET.name, *EVENT_CONTROLS)}
_WAIT_FOR_A_PRESS = {"pitch", "bend", "volume", "gain", *SURFACE_CONTROLS, *WORD_CONTROLS, *EVENT_CONTROLS}
"""A key that is up from the start leaves these alone, so that no note sounds and no level jumps unasked."""


class Line:
    """Its methods do for one line what those of `Mapper` do for all."""

    def __init__(self, singer: SingerMapping, held: Collection[str] = ()) -> None:
        self._singer = singer
        self._controls = ControlValues(singer, held)
        self._sweeper = Sweeper(singer, self._controls, self._follow_values)
        self._presses = Presses()
        self._watched = watching_order(singer.routes)
        self._keyboards = Keyboards(singer.inputs)
        self._given = {*held, *singer.resting}
        self._direct = {f"{DIRECT}.{name}": dimension for name, dimension in singer.dimensions.items()}
        self._direct[f"{DIRECT}.{HARMONY.name}"] = HARMONY
        self._positional = {gesture for gesture, sent in singer.inputs.items() if not sent.is_event}
        self._positional.update(self._watched)
        self._readings: dict[str, float] = {}
        self._listeners: dict[str, list[Route]] = {}
        for route in singer.routes:
            for gesture in _sources(route):
                self._listeners.setdefault(gesture, []).append(route)
        self._conditions = {route: bool(route.when.value({})) for route in singer.routes if route.when}
        self._buttons: dict[Route, str] = {}
        self._blended: dict[Route, tuple[float, ...]] = {}

    def start(self, time: float) -> list[Change]:
        self._controls.changes = self._resting(time)
        for route, reading in self._keys_up().items():
            self._apply(time, route, reading, False)
        self._follow_values(time)
        return self._take_changes()

    def feed(self, time: float, report: Report) -> list[Change]:
        self._pass_time(time)
        self._controls.note_silence(time)
        if isinstance(device := report.get(LOST), str):
            self._forget(time, device)
        uncovered = self._keyboards.uncovered(report, self._readings)
        self._play(time, report, self._keyboards.struck(report))
        if uncovered:
            self._play(time, uncovered, uncovered)
        if self._presses.is_waiting:
            self._pass_time(time)
        self._follow_values(time)
        self._controls.note_silence(time)
        return self._take_changes()

    def advance(self, time: float) -> list[Change]:
        self._pass_time(time)
        return self._take_changes()

    def release(self, time: float) -> list[Change]:
        inputs = self._singer.inputs
        gates = [name for name in self._readings if name in inputs and inputs[name].gates]
        changes = self.advance(time)
        self._presses = Presses()
        changes += self.feed(time, {name: inputs[name].low for name in gates})
        if self._controls.plays_volume:
            if isinstance(mover := self._controls.movers.get("volume"), Follower):
                mover.forget()
            self._controls.claim("volume", DIRECT)
            self._controls.set(time, "volume", 0.0, None)
            self._follow_values(time)
        return changes + self._take_changes()

    def take_over_from(self, old: "Line", time: float, afresh: bool = False) -> list[Change]:
        self._sweeper.tick_until(time)
        self._controls.changes = self._resting(time)
        self._readings = {name: each for name, each in old._readings.items() if name in self._positional}
        self._conditions = {route: self._is_allowed(route) for route in self._conditions}
        heard = self._keys_up()
        for route in self._singer.routes:
            if (reading := self._reading(route)) is not None:
                if not isinstance(route, Sweep):
                    self._buttons[route] = event_name(reading)
                elif self._conditions.get(route, True):
                    heard[route] = reading

        def replay(follower: Follower) -> None:
            if follower.sweep in heard and self._moves(follower, heard[follower.sweep]):
                self._sweeper.follow(time, follower, at_once=True)

        hand_over(
            time,
            (old._singer, old._controls, old._sweeper),
            (self._singer, self._controls, self._sweeper),
            replay,
            afresh,
        )
        self._follow_values(time)
        self._controls.note_silence(time)
        return self._take_changes()

    @property
    def view(self) -> MappingView:
        return self._controls.view

    @property
    def volume(self) -> float:
        return float(self._controls.values["volume"] or 0)

    @property
    def is_moving(self) -> bool:
        """Whether time alone may bring a change."""
        return self._sweeper.is_moving or self._presses.is_waiting

    @property
    def is_fading(self) -> bool:
        """Whether a smoothed key is still on its way to rest."""
        return self._sweeper.is_moving_by_key("volume")

    def mover_of(self, target: str) -> object:
        mover = self._controls.movers.get(target)
        if isinstance(mover, dict):  # the followers of a `combine`
            return next(route for route in self._singer.routes if route.target == target)
        return mover.sweep if isinstance(mover, Follower) else mover

    def _resting(self, time: float) -> list[Change]:
        return [Change(time, name, value) for name, value in self._controls.resting.items()]

    def _keys_up(self) -> dict[Route, float]:
        """The first reading of each sweep that reads only inputs which start low, such as computer keys."""
        lows = {name: sent.low for name, sent in self._singer.inputs.items() if sent.starts_low}
        readings = {
            route: route.expression.value(lows) if route.expression else route.sent.low
            for route in self._sweeper.followers
            if route.combine == "last"
            and route.target not in _WAIT_FOR_A_PRESS
            and self._conditions.get(route, True)
            and _sources(route)
            and lows.keys() >= set(_sources(route))
        }
        return {route: reading for route, reading in readings.items() if reading is not None}

    def _pass_time(self, time: float) -> None:
        while self._presses.is_waiting and (press := self._presses.take_due(time)):
            self._sweeper.tick_until(press[0])
            self._apply(*press, afresh=False)
            self._follow_values(press[0])
        self._sweeper.tick_until(time)

    def _follow_values(self, time: float) -> None:
        """Plays the routes that read a dimension which has moved."""
        for name in self._watched:
            value = self._controls.values[name]
            if isinstance(value, float | int) and value != self._readings.get(name):
                self._play(time, {name: value}, ())

    def _take_changes(self) -> list[Change]:
        changes, self._controls.changes = self._controls.changes, []
        return changes

    def _play(self, time: float, report: Report, afresh: Collection[str]) -> None:
        # Expressions and conditions see the whole report, whatever its order.
        for gesture, value in report.items():
            if gesture in self._positional and not isinstance(value, str):
                self._readings[gesture] = value
        for route, was_allowed in self._conditions.items():
            if self._is_allowed(route) != was_allowed:
                self._switch(time, route, not was_allowed)
        for gesture, value in report.items():
            dimension = self._direct.get(gesture)
            if dimension and value == LET_GO and dimension.rest is None:
                self._controls.claim(dimension.name, DIRECT)
                self._controls.let_go(time, dimension.name, None)
            elif dimension and (direct := read_direct(dimension, value)) is not None:
                self._controls.claim(dimension.name, DIRECT)
                self._controls.set(time, dimension.name, direct, None)
            elif gesture in _NAMED:
                self._set_by_name(time, _NAMED[gesture], value)
            for route in self._listeners.get(gesture, ()):
                reading = route.expression.value(self._readings) if route.expression else value
                if reading is not None:
                    self._on_reading(time, route, reading, gesture in afresh)

    def _set_by_name(self, time: float, control: str, sent: Value) -> None:
        """Whoever sends a voice or a source has made sure that it is loaded."""
        value = read_sent(control, sent) if control in EVENT_CONTROLS else sent
        if control == PRESET.name:
            name = spelt_as(sent if isinstance(sent, str) else event_name(sent), self._singer.presets)
            value = name if name in self._singer.presets else None
        if value is not None:
            self._controls.claim(control, DIRECT)
            self._controls.set(time, control, value, None)

    def _forget(self, time: float, device: str) -> None:
        """A device that has gone counts as not heard yet."""
        gone = {gesture for gesture in self._readings if is_lost(gesture, device)}
        self._readings = {name: value for name, value in self._readings.items() if name not in gone}
        if device == DIRECT and self._controls.movers.get("bend") is DIRECT:
            self._controls.rest(time, "bend")
        for route in self._singer.routes:
            if gone.isdisjoint(route.gestures):
                continue
            self._buttons.pop(route, None)
            self._presses.forget(route)
            if isinstance(route, Sweep) and (reading := self._reading(route)) is not None:
                self._on_reading(time, route, reading, False)  # the rest of its expression plays on
            elif isinstance(route, Sweep) and not route.toggle:
                self._sweeper.forget(time, self._sweeper.followers[route])

    def _is_allowed(self, route: Route) -> bool:
        return route.when is None or bool(route.when.value(self._readings))

    def _reading(self, route: Route) -> float | None:
        if route.press or not any(each in self._readings for each in _sources(route)):
            return None
        return (
            route.expression.value(self._readings) if route.expression else self._readings[route.gestures[0]]
        )

    def _switch(self, time: float, route: Route, is_allowed: bool) -> None:
        """A condition has begun or ceased to hold."""
        self._conditions[route] = is_allowed
        if not isinstance(route, Sweep) or route.toggle:
            return
        follower = self._sweeper.followers[route]
        if is_allowed:
            follower.forget()
            if (reading := self._reading(route)) is not None:
                self._on_reading(time, route, reading, False)
        elif route.combine != "last":
            self._sweeper.leave_out(time, follower)
        elif route.sent.gates and self._controls.movers.get(route.target) is follower:
            self._sweeper.resume(time, follower, route.resting_position)  # or the note would hang

    def _on_reading(self, time: float, route: Route, value: Value, afresh: bool) -> None:
        if route.press:
            self._presses.on_reading(time, route, value)
        else:
            self._apply(time, route, value, afresh)

    def _apply(self, time: float, route: Route, value: Value, afresh: bool) -> None:
        is_allowed = self._conditions.get(route, True)
        if isinstance(route, Blend):
            nearness = tuple(self._readings.get(each, 0.0) for each in route.gestures)
            if self._blended.get(route) != nearness and is_allowed and any(nearness):
                blend(time, self._singer, self._controls, route, nearness)
            self._blended[route] = nearness if is_allowed else ()
            return
        if isinstance(route, Sweep):
            follower = self._sweeper.followers[route]
            if is_allowed and (self._moves(follower, value) or (afresh and not follower.is_fresh)):
                self._sweeper.follow(time, follower)
            return
        event = event_name(value)
        if (
            route.expression
            and isinstance(route, Choice)
            and not (route.press or route.target in EVENT_CONTROLS)
        ):
            # It is a state, as in a split keyboard: its first reading counts, and so does each new note.
            is_repeat = self._buttons.pop(route, None) == event and not afresh
            if is_allowed:
                self._buttons[route] = event
            if is_repeat:
                return
        elif not route.sent.is_event:  # a held button is in every report, but is pressed once
            if self._buttons.get(route, event_name(route.sent.low)) == event:
                return
            self._buttons[route] = event
        if is_allowed and isinstance(route, Choice) and event in route.values:
            self._controls.choose(time, route, route.values[event])
        elif is_allowed and isinstance(route, Steps) and event in route.amounts:
            self._step(time, route, route.amounts[event])

    def _moves(self, follower: Follower, value: Value) -> bool:
        sweep, was_fresh = follower.sweep, follower.is_fresh
        if not follower.read(value):
            return False
        # A pen that comes near, or a button first seen up, has done nothing to take a value from another.
        is_idle = was_fresh and sweep.sent.gates and follower.is_at_rest and sweep.combine == "last"
        return not (is_idle and (sweep.target in self._given or sweep.target in self._controls.movers))

    def _step(self, time: float, steps: Steps, amount: float) -> None:
        # Rounded so that ten steps of 10% up and down end on 0 exactly.
        value = round(float(self._controls.values[steps.target] or 0) + amount, 9)
        value = min(max(value, steps.low), steps.high)
        # Part of a step would leave the surface off its octaves from then on.
        if steps.target not in SURFACE_CONTROLS or self._controls.surface.fits(steps.target, value):
            self._controls.claim(steps.target, steps)
            self._controls.set(time, steps.target, value, steps.glide)


def _sources(route: Route) -> tuple[str, ...]:
    return route.gestures + (route.expression.dimensions if route.expression else ())
