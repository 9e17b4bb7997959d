"""One layer of a loop: a track for each part that sang in it."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from instrument.playing.loops.track import Track

MOST_LAYERS = 8
LONGEST_SECONDS = 300.0
MOST_CHANGES = 1_000_000
_OVERRUN = 0.15  # of the loop: a phrase that runs this little too long is cut, and not given a second turn


class LayerView(NamedTuple):
    notes: tuple[tuple[float, float], ...]
    """The start and the length of each, as shares of the layer."""
    place: float
    turns: int
    """How many turns of the loop it lasts."""


class LoopView(NamedTuple):
    """What the window shows of the loop."""

    layers: tuple[LayerView, ...]
    recording: float | None
    """For how many seconds a layer has been open."""
    is_muted: bool
    length: str


@dataclass
class Layer:
    """One recorded pass of a loop, with a track for each part that sang in it."""

    opened: float
    """By the performance's clock. All else is in the loop's own time."""
    start: float
    tracks: dict[int, Track] = field(default_factory=dict)
    """By the part that was sung."""
    changes: int = 0
    is_full: bool = False
    """Whether a part has been left out for want of room."""
    closes: float = math.inf
    period: float = 0.0
    turns: int = 1
    _notes: tuple[tuple[float, float], ...] = ()

    def close(self, length: float, origin: float, is_first: bool) -> None:
        """A later layer lasts as many turns of the loop as its singing needs."""
        tracks = self.tracks.values()
        if tracks and not is_first:
            first = min(each.start for each in tracks)
            self.turns = max(1, math.ceil((max(each.end for each in tracks) - first) / length - _OVERRUN))
            origin += (first - origin) // length * length
        self.start, self.period = origin, self.turns * length
        for track in tracks:
            track.close(self.period)
        notes = (note for each in tracks for note in each.notes)
        self._notes = tuple(
            (self._share(began), min((ended - began) / self.period, 1.0)) for began, ended in notes
        )

    def view(self, place: float) -> LayerView:
        return LayerView(self._notes, self._share(place), self.turns)

    def _share(self, place: float) -> float:
        return (place - self.start) / self.period % 1
