"""The values that a mapping has set, what set each, and what follows from presets and transposing."""

import collections.abc
from collections.abc import Collection
from dataclasses import replace

from mappings.axes import Axis
from mappings.changes import Change
from mappings.playing.attraction import Attraction
from mappings.playing.surface import Surface
from mappings.routes.mapping import SingerMapping
from mappings.routes.ranges import NumberRange, between, segment
from mappings.routes.routes import Choice, Sweep
from mappings.routes.targets import (
    EVENT_CONTROLS,
    HARMONY,
    OTHER_VOICE,
    PRESET,
    RECORD,
    SURFACE_CONTROLS,
    TRANSPOSE,
    VOICE,
    VOICE_BLEND,
    ZOOM,
    Space,
    Value,
)
from mappings.tuning.tuning import MIDDLE_C
from mappings.view import describe, surface_ends

_INAUDIBLE = 0.01


class ControlValues:
    """Holds the present value of each control, and collects the changes to send."""

    def __init__(self, singer: SingerMapping, held: Collection[str]) -> None:
        self._singer = singer
        self.resting = {name: value for name, value in singer.resting.items() if name not in held}
        self.initial: dict[str, Value | None] = {
            **{name: dimension.rest for name, dimension in singer.dimensions.items()},
            **dict.fromkeys(SURFACE_CONTROLS, 0.0),
            RECORD.name: "stop",
            HARMONY.name: HARMONY.rest,
            **singer.resting,
            **(held if isinstance(held, collections.abc.Mapping) else {}),
        }
        self.values = dict(self.initial)
        self.touched = dict.fromkeys(self.resting)
        """The names of the changes sent so far."""
        self.movers: dict[str, object] = {}
        """What last moved each value: a follower, a route, PRESET or DIRECT."""
        self.chosen: dict[str, Value] = {}
        self.changes: list[Change] = []
        self.view = self._written_view = describe(singer)
        self.plays_volume = "volume" in self.view.played
        self.is_silent = False
        """As of the last whole report or tick, so that a note's pitch and its start may come in any order."""
        self.attraction: Attraction | None = None
        """What draws the pitch that is being played."""
        self._note: tuple[float, Sweep | None] | None = None
        self.axes = {
            name: tuple(next(iter(each.points.values()), ()))
            for name, each in singer.dimensions.items()
            if each.unit == "name" and isinstance(each, Space)
        }
        """For a dimension such as vowel, the others that it sets."""
        self._preset_targets: Collection[str] = ()
        self._morphing: tuple[Value | None, Value | None] | None = None
        notes = singer.surface.range if singer.surface else None
        self.surface = Surface(
            notes.numbers if isinstance(notes, NumberRange) else (MIDDLE_C,), singer.dimensions["pitch"]
        )

    def claim(self, target: str, mover: object) -> None:
        self.movers[target] = mover
        if target == "pitch":
            self._note = self.attraction = None

    def set(self, time: float, target: str, value: Value, glide: float | None) -> None:
        if target == PRESET.name:
            self._call_up(time, str(value), glide)
        elif target in EVENT_CONTROLS:  # were it kept as a value, a reload would repeat it
            self.changes.append(Change(time, target, value))
            if target == RECORD.name:  # but a switch must know which way it stands
                self.values[target] = value
        elif target in SURFACE_CONTROLS:
            self._move_surface(time, target, float(value))
        else:
            self._send(time, target, value, glide)

    def set_point(self, time: float, target: str, point: dict[str, float], glide: float | None) -> None:
        """Sets a dimension such as vowel to a point between its names."""
        self._take_axes(target)
        for axis, coordinate in point.items():
            self._send(time, axis, coordinate, glide)

    def choose(self, time: float, choice: Choice, value: Value) -> None:
        self.claim(choice.target, choice)
        self.chosen[choice.target] = value
        if choice.target == "pitch":
            self.play_note(time, float(value), None, choice.glide)
        else:
            self.set(time, choice.target, value, choice.glide)

    def play_note(self, time: float, note: float, sweep: Sweep | None, glide: float | None) -> None:
        """Sets pitch from a gesture: transposed, zoomed if it lies on the surface, and drawn to a scale."""
        self._note = note, sweep
        on_surface = sweep is not None and sweep is self._singer.surface
        pitch = self.surface.place(note) if on_surface else self.surface.shift(note)
        if self.attraction:
            pitch = self.attraction.follow(time, pitch, not self.is_silent)
        self._send(time, "pitch", pitch, None if self.is_silent else glide)

    def replay_note(self, time: float, glide: float | None = None) -> None:
        """For when the note under a still hand has changed."""
        if self._note:
            self.play_note(time, *self._note, glide)

    def note_silence(self, time: float) -> None:
        is_silent = self.plays_volume and float(self.values["volume"] or 0) < _INAUDIBLE
        if is_silent != self.is_silent:
            self.is_silent = is_silent
            if self.attraction:
                self.replay_note(time)

    def morph(self, time: float, names: tuple[str, ...], position: float, glide: float | None) -> None:
        """Stands between two neighbours in a row of presets."""
        index, share = segment(position, len(names))
        first, second = (self._singer.presets[name] for name in names[index : index + 2])
        targets = dict.fromkeys((*first, *second))
        self.leave_preset(time, names[index + (share > 0.5)], targets, glide)
        for target in targets:
            self.claim(target, PRESET)
            start, end = (preset.get(target, self.initial.get(target)) for preset in (first, second))
            nearer = second if share > 0.5 else first
            if target == VOICE.name:
                self.blend_voices(time, start, end, share, glide)
            elif target not in nearer and (share in (0, 1) or start is None or end is None):
                self.let_go(time, target, glide)
            elif isinstance(start, float | int) and isinstance(end, float | int):
                self._send(time, target, between(start, end, share), glide)
            elif isinstance(space := self._singer.dimensions.get(target), Space) and start and end:
                here, there = space.points[str(start)], space.points[str(end)]
                for axis in sorted(here.keys() - targets.keys()):
                    self._send(time, axis, between(here[axis], there[axis], share), glide)
            elif (name := end if share > 0.5 else start) != self.values.get(target):
                self._send(time, target, name, glide)

    def blend_voices(
        self, time: float, start: Value | None, end: Value | None, share: float, glide: float | None
    ) -> None:
        if self._morphing != (start, end):
            self._send(time, VOICE.name, start, glide)
            self._send(time, OTHER_VOICE, end, glide)
            self._morphing = start, end
        self._send(time, VOICE_BLEND, share, glide)

    def _send(self, time: float, target: str, value: Value | None, glide: float | None) -> None:
        if target == VOICE.name:
            self._morphing = None
        elif target in self.axes:
            self._take_axes(target)
        self.values[target] = value
        self.touched[target] = None
        self.changes.append(Change(time, target, value, glide))

    def _take_axes(self, target: str) -> None:
        for axis in self.axes[target]:
            if self.movers.get(axis) is not PRESET:
                self.movers.pop(axis, None)

    def let_go(self, time: float, target: str, glide: float | None) -> None:
        self._send(time, target, self.resting.get(target), glide)
        self.values[target] = self.initial.get(target)

    def rest(self, time: float, target: str) -> None:
        """For a value whose only player has gone. The pitch stays, for the sake of the note's tail."""
        self.movers.pop(target, None)
        if target in SURFACE_CONTROLS:
            self._move_surface(time, target, 0.0)
        elif target == "volume":
            self._send(time, target, 0.0, None)
        elif target not in ("pitch", PRESET.name, *EVENT_CONTROLS):
            self.let_go(time, target, None)

    def _call_up(self, time: float, name: str, glide: float | None) -> None:
        values = self._singer.presets[name]
        self.leave_preset(time, name, values, glide)
        for target, value in values.items():
            self.claim(target, PRESET)
            self._send(time, target, value, glide)

    def leave_preset(self, time: float, name: str, targets: Collection[str], glide: float | None) -> None:
        """Lets go of what the last preset set, unless the next sets it or a gesture has moved it since."""
        for target in self._preset_targets:
            if target not in targets and target != VOICE.name and self.movers.get(target) is PRESET:
                self.let_go(time, target, glide)
        self._preset_targets = targets
        self.values[PRESET.name] = name
        if name != self.view.preset:
            self.view = replace(self.view, preset=name)

    def _move_surface(self, time: float, control: str, semitones: float) -> None:
        surface = self.surface
        surface.move(control, semitones)
        self.values |= {TRANSPOSE.name: surface.transpose, ZOOM.name: surface.zoom}
        if ends := surface_ends(self._singer):
            self.view = replace(self.view, pitch_range=(surface.place(ends[0]), surface.place(ends[1])))
        written = self._written_view
        self.view = replace(self.view, x_axis=self._moved(written.x_axis), y_axis=self._moved(written.y_axis))
        self.replay_note(time)

    def _moved(self, axis: Axis | None) -> Axis | None:
        if axis is None or axis.targets[0] != "pitch":
            return axis
        move = self.surface.place if axis.is_zoomed else self.surface.shift
        return replace(axis, values=tuple(map(move, axis.values)))
