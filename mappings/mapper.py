"""Plays a mapping: reports of gestures in, timed changes of dimensions out."""

import collections.abc
import math
from collections.abc import Collection
from dataclasses import replace

from controllers.gestures import Report
from mappings.changes import Change
from mappings.follower import Follower
from mappings.loading import Mapping
from mappings.routes import Choice, Route, Steps, Sweep, event_name
from mappings.scales import NumberScale, SpaceScale
from mappings.stages import TICK
from mappings.surface import Surface
from mappings.targets import PRESET, SURFACE_CONTROLS, TRANSPOSE, VOICE, ZOOM, Value
from mappings.view import MappingView, describe, surface_ends


class Mapper:
    """For one thread at a time. The changes depend only on the reports and their times."""

    def __init__(self, mapping: Mapping, held: Collection[str] = ()) -> None:
        """`held` names what the user set over the mapping. As a dict, it gives steps their start too."""
        self._mapping = mapping
        self._resting = {name: value for name, value in mapping.resting.items() if name not in held}
        self._initial: dict[str, Value | None] = {
            **{name: dimension.rest for name, dimension in mapping.dimensions.items()},
            **dict.fromkeys(SURFACE_CONTROLS, 0.0),
            **mapping.resting,
            **(held if isinstance(held, collections.abc.Mapping) else {}),
        }
        self._values = dict(self._initial)
        self._movers: dict[str, Follower | Route | None] = {}
        """What last moved each value. None is a preset."""
        self._listeners: dict[str, list[Follower | Route]] = {}
        for route in mapping.routes:
            listener = Follower(route) if isinstance(route, Sweep) else route
            self._listeners.setdefault(route.gesture, []).append(listener)
        self._buttons: dict[Route, str] = {}
        self._smoothing: dict[str, Follower] = {}
        self._ticks = 0
        self._changes: list[Change] = []
        notes = mapping.surface.scale if mapping.surface else None
        pitch = mapping.dimensions["pitch"]
        self._surface = Surface(
            notes.numbers if isinstance(notes, NumberScale) else (pitch.low, pitch.high), pitch
        )
        self._view = describe(mapping)

    def start(self, time: float) -> list[Change]:
        """The mapping's voice and resting values."""
        return [Change(time, name, value) for name, value in self._resting.items()]

    def feed(self, time: float, report: Report) -> list[Change]:
        self._tick_until(time)
        for gesture, value in report.items():
            if isinstance(value, str) or math.isfinite(value):
                for listener in self._listeners.get(gesture, ()):
                    self._hear(time, listener, value)
        return self._take_changes()

    def advance(self, time: float) -> list[Change]:
        """What time alone has brought."""
        self._tick_until(time)
        return self._take_changes()

    def release(self, time: float) -> list[Change]:
        """Lets go of the pen and every button, and ends the note if a gesture plays volume."""
        changes = self.feed(
            time, {each.gesture: each.sent.low for each in self._mapping.routes if each.sent.gates}
        )
        if "volume" in self._view.played:
            if isinstance(mover := self._movers.get("volume"), Follower):
                mover.forget()
            self._claim("volume", None)
            self._set(time, "volume", 0.0, None)
        return changes + self._take_changes()

    def view(self) -> MappingView:
        """Safe to call from any thread."""
        return self._view

    def _take_changes(self) -> list[Change]:
        changes, self._changes = self._changes, []
        return changes

    def _tick_until(self, time: float) -> None:
        due = math.floor(time / TICK)
        while self._smoothing and self._ticks < due:
            self._ticks += 1
            for target, follower in list(self._smoothing.items()):
                if self._smoothing.get(target) is follower:  # unless a preset has just taken it
                    if not follower.tick():
                        del self._smoothing[target]
                    self._sweep(self._ticks * TICK, follower)
        self._ticks = max(self._ticks, due)

    def _hear(self, time: float, listener: Follower | Route, value: Value) -> None:
        if isinstance(listener, Follower):
            if not isinstance(value, str) and listener.hears(value):
                self._follow(time, listener)
            return
        event = event_name(value)
        if not listener.sent.is_event:  # a held button is in every report, but is pressed once
            if self._buttons.get(listener, event_name(listener.sent.low)) == event:
                return
            self._buttons[listener] = event
        if isinstance(listener, Choice) and event in listener.values:
            self._claim(listener.target, listener)
            self._set(time, listener.target, listener.values[event], listener.glide)
        elif isinstance(listener, Steps) and event in listener.amounts:
            self._step(time, listener, listener.amounts[event])

    def _follow(self, time: float, follower: Follower) -> None:
        sweep = follower.sweep
        if self._movers.get(sweep.target) is not follower:
            present = self._values.get(sweep.target)
            if sweep is self._mapping.surface and isinstance(present, float | int):
                present = self._surface.written(present)
            follower.take_over(sweep.scale.locate(present))
            self._claim(sweep.target, follower)
        follower.follow()
        if sweep.smooth:
            self._smoothing[sweep.target] = follower
        else:
            self._sweep(time, follower)

    def _sweep(self, time: float, follower: Follower) -> None:
        sweep, present = follower.sweep, self._values.get(follower.sweep.target)
        value = sweep.scale.value(follower.position, present)
        glide = TICK if sweep.smooth and sweep.glide is None else sweep.glide
        if isinstance(sweep.scale, SpaceScale):
            self._values[sweep.target] = value
            for axis, coordinate in sweep.scale.coordinates(follower.position).items():
                self._set(time, axis, coordinate, glide)
        elif isinstance(value, float):
            is_surface = sweep is self._mapping.surface
            self._set(time, sweep.target, self._surface.place(value) if is_surface else value, glide)
        elif value != present:
            self._set(time, sweep.target, value, sweep.glide)

    def _step(self, time: float, steps: Steps, amount: float) -> None:
        # Rounded so that ten steps of 10% up and down end on 0 exactly.
        value = round(float(self._values[steps.target] or 0) + amount, 9)
        value = min(max(value, steps.low), steps.high)
        # Part of a step would leave the surface off its octaves from then on.
        if steps.target not in SURFACE_CONTROLS or self._surface.fits(steps.target, value):
            self._claim(steps.target, steps)
            self._set(time, steps.target, value, steps.glide)

    def _claim(self, target: str, mover: Follower | Route | None) -> None:
        self._movers[target] = mover
        self._smoothing.pop(target, None)

    def _set(self, time: float, target: str, value: Value, glide: float | None) -> None:
        if target == PRESET.name:
            self._call_up(time, str(value), glide)
        elif target in SURFACE_CONTROLS:
            self._move_surface(time, target, float(value))
        else:
            self._values[target] = value
            self._changes.append(Change(time, target, value, glide))

    def _call_up(self, time: float, name: str, glide: float | None) -> None:
        values = self._mapping.presets[name]
        for target, value in values.items():
            self._claim(target, None)
            self._set(time, target, value, glide)
        for target in self._mapping.presets.get(self._view.preset or "", ()):
            if target not in values and target != VOICE.name and self._movers[target] is None:
                self._values[target] = self._initial[target]
                self._changes.append(Change(time, target, self._resting.get(target), glide))
        self._values[PRESET.name] = name
        self._view = replace(self._view, preset=name)

    def _move_surface(self, time: float, control: str, semitones: float) -> None:
        surface = self._surface
        surface.move(control, semitones)
        self._values |= {TRANSPOSE.name: surface.transpose, ZOOM.name: surface.zoom}
        if ends := surface_ends(self._mapping):
            self._view = replace(self._view, pitch_range=(surface.place(ends[0]), surface.place(ends[1])))
        mover = self._movers.get("pitch")
        if isinstance(mover, Follower) and mover.sweep is self._mapping.surface:
            self._sweep(time, mover)  # the note under a still pen has changed
