"""The last ten minutes of a performance, and what is needed of the time before them."""

from collections import deque
from collections.abc import Hashable
from dataclasses import dataclass, field, replace

from controllers.gestures import LOST, Report
from instrument.patch.patch import MappedPatch
from instrument.takes.entries import Entry, Event, entry_of
from mappings.routes.routes import Steps, Sweep, event_name

KEPT_SECONDS = 600.0

_MOST_BYTES = 2**27
_MOST_REMEMBERED = 10_000
_MOST_RELOADS = 16


@dataclass
class Segment:
    """A stretch of the performance, at whose start a take can begin."""

    start: float
    onsets: list[int]
    patch: MappedPatch
    earlier_events: tuple[tuple[float, Event], ...]
    """Played through `patch`, they leave the instrument as it was at the start."""
    entries: list[Entry] = field(default_factory=list)
    size: int = 0


class Summary:
    """The few events that still bear on the instrument: the last of each kind, and every step or toggle."""

    def __init__(self, patch: MappedPatch) -> None:
        self.first_patch = patch
        self._kept: dict[Hashable, tuple[int, float, Event]] = {}
        self._reloads: deque[tuple[int, float, MappedPatch]] = deque()
        self._latest: dict[str, float | str] = {}
        self._count = 0
        self._index_routes(patch)

    def add(self, time: float, event: Event) -> None:
        self._count += 1
        if isinstance(event, MappedPatch):
            self._index_routes(event)
            self._reloads.append((self._count, time, event))
            if len(self._reloads) > _MOST_RELOADS:
                self.first_patch = self._reloads.popleft()[2]
        elif event is None:
            self._kept[None] = self._count, time, None
        else:
            self._add_report(time, event)

    def events(self) -> tuple[tuple[float, Event], ...]:
        events = {count: (time, event) for count, time, event in (*self._kept.values(), *self._reloads)}
        return tuple(events[count] for count in sorted(events))

    def _index_routes(self, patch: MappedPatch) -> None:
        routes = patch.mapping.every_route
        counted = [
            each
            for each in routes
            if each.press or isinstance(each, Steps) or (isinstance(each, Sweep) and each.toggle)
        ]
        self._counted = {name for route in counted for name in route.gestures}
        self._choosing = {name for route in routes if not isinstance(route, Sweep) for name in route.gestures}
        self._conditions = [route.when for route in routes if route.when]
        self._steps = {word for route in counted if isinstance(route, Steps) for word in route.amounts}
        self._toggles = {name for route in counted if isinstance(route, Sweep) for name in route.gestures}

    def _add_report(self, time: float, report: Report) -> None:
        moved = {name for name, value in report.items() if self._latest.get(name) != value}
        self._latest.update(report)
        readings = {
            name: value
            for condition in self._conditions
            for name in condition.inputs
            if isinstance(value := self._latest.get(name), int | float)
        }
        truths = tuple(bool(condition.value(readings)) for condition in self._conditions)
        kept = self._count, time, {**readings, **report}
        for name, value in report.items():
            is_word = isinstance(value, str)
            is_step = (value in self._steps or name in self._toggles) if is_word else name in moved
            key: Hashable = name, truths
            if name == LOST:
                key = name, value
            elif name in self._counted and is_step:
                key = self._count
            elif name in self._choosing and (is_word or name in moved):
                key = name, truths, event_name(value)
            self._kept.pop(key, None)
            self._kept[key] = kept
        while len(self._kept) > _MOST_REMEMBERED:
            del self._kept[next(iter(self._kept))]


class History:
    """Holds the recent entries in memory, as segments, so that a take can begin in the past."""

    def __init__(self, patch: MappedPatch) -> None:
        self._summary = Summary(patch)
        self._segments = deque([Segment(0.0, [], patch, ())])
        self._size = 0

    def add(self, time: float, event: Event) -> Entry:
        entry = entry_of(time, event)
        size = len(entry) if isinstance(entry, bytes) else 0
        self._summary.add(time, event)
        self._segments[-1].entries.append(entry)
        self._segments[-1].size += size
        self._size += size
        while len(self._segments) > 1 and (
            self._segments[1].start <= time - KEPT_SECONDS or self._size > _MOST_BYTES
        ):
            self._size -= self._segments.popleft().size
        return entry

    def begin_segment(self, start: float, onsets: list[int], cues: Report | None = None) -> None:
        """`cues` set right what the summary keeps too little of, such as the place in the words."""
        earlier = self._summary.events()
        if cues:
            earlier += ((max(start, earlier[-1][0]) if earlier else start, cues),)
        self._segments.append(Segment(start, onsets, self._summary.first_patch, earlier))

    def segments(self) -> list[Segment]:
        """As they are now, for any thread to read."""
        *whole, last = self._segments
        return [*whole, replace(last, entries=list(last.entries))]
