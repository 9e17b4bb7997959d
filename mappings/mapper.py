"""Plays a mapping: reports of gestures in, timed changes of dimensions out."""

import heapq
import math
from collections.abc import Collection
from dataclasses import replace

from controllers.gestures import Report
from mappings.changes import EVERY, Change
from mappings.playing.chords import Chords
from mappings.playing.line import Line
from mappings.playing.oscillators import Oscillators
from mappings.playing.posture_devices import PostureDevices
from mappings.playing.unmapped import UnmappedKeys
from mappings.routes.mapping import SingerMapping
from mappings.view import MappingView


class Mapper:
    """For one thread at a time. The changes depend only on the reports and their times."""

    def __init__(self, singer: SingerMapping, held: Collection[str] = ()) -> None:
        """`held` names what the user set over the mapping. As a dict, it gives steps their start too."""
        self._line = Line(singer, held)
        """Plays all that the notes of a chord have in common: with no chords, everything."""
        self._chords = Chords(singer, held)
        self._unmapped = UnmappedKeys(singer)
        self._oscillators = Oscillators(singer)
        self._has_idle_parts = bool(singer.chords or singer.touches)
        self._singer, self._postures = singer, PostureDevices(singer)
        self._first_part = int(bool(singer.touches))
        """Of the chords. On a screen the first finger plays the line itself."""

    def start(self, time: float) -> list[Change]:
        """The mapping's voice and resting values."""
        self._oscillators.begin(time)
        return self._join(self._line.start(time), self._chords.start(time))

    def feed(self, time: float, report: Report) -> list[Change]:
        report = {name: each for name, each in report.items() if isinstance(each, str) or math.isfinite(each)}
        changes = self._pass_time(time)
        self._oscillators.on_report(time, report)
        return changes + self._play(time, self._postures.on_report(time, self._unmapped.silence(report)))

    def advance(self, time: float) -> list[Change]:
        """What time alone has brought."""
        return self._pass_time(time) + self._join(self._line.advance(time), self._chords.advance(time))

    def release(self, time: float) -> list[Change]:
        """Lets go of the pen, every button and every key, and ends the note if a gesture plays volume."""
        return self._pass_time(time) + self._join(self._line.release(time), self._chords.release(time))

    def take_over_from(self, old: "Mapper", time: float, afresh: bool = False) -> list[Change]:
        """In place of `start`: goes on under the same hand, and lets go of what it no longer sets."""
        self._has_idle_parts |= old._has_idle_parts
        self._oscillators.begin(time, old._oscillators)
        self._unmapped.resume(old._unmapped)
        common = self._line.take_over_from(old._line, time, afresh)
        before = (
            old._chords
            if old._first_part == self._first_part
            else Chords(replace(old._singer, chords=0, touches=0), ())
        )
        own = self._chords.take_over_from(before, old._line, time, afresh)
        heir = self._chords if before is old._chords else before
        changes = old._shifted(heir.clear_after(old._chords, time)) + self._join(common, own)
        shapes = self._postures.resume(old._postures, time)
        return changes + self._play(time, shapes) if shapes else changes

    def view(self) -> MappingView:
        """Safe to call from any thread."""
        return self._line.view

    def mover_of(self, target: str) -> object:
        """What last set a control: a Route, DIRECT, PRESET, or None if it is at rest."""
        return self._line.mover_of(target)

    def _pass_time(self, time: float) -> list[Change]:
        reports = self._oscillators.until(time)
        if self._postures.is_waiting:
            reports = iter(heapq.merge(reports, self._postures.until(time), key=lambda each: each[0]))
        return [change for each in reports for change in self._play(*each)]

    def _play(self, time: float, report: Report) -> list[Change]:
        common, notes = self._chords.split(report)
        return self._join(self._line.feed(time, common), self._chords.feed(time, common, notes))

    def _join(self, common: list[Change], own: list[Change]) -> list[Change]:
        if not self._has_idle_parts:
            return common
        if self._first_part:
            common = [each._replace(part=0) if each.name in self._chords.own else each for each in common]
        else:  # the parts that chords have left behind must not all join in a single line
            common = [
                change._replace(part=0) if change.name == "volume" else change
                for change in common
                if change.name not in self._chords.own
            ]
        return sorted(common + self._shifted(own), key=lambda change: change.time)

    def _shifted(self, changes: list[Change]) -> list[Change]:
        if not self._first_part:
            return changes
        return [each if each.part == EVERY else each._replace(part=each.part + 1) for each in changes]
