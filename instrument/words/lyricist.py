"""A filter of changes that puts a syllable on each note. All its parts share one mouth."""

import math
from collections.abc import Iterable
from itertools import groupby

from instrument.words.breath import Breath
from instrument.words.diction import begin, finish, phoneme_names, relax
from instrument.words.libretto import Libretto, Lines, LyricsView
from instrument.words.syllable import Syllable
from mappings.changes import Change
from mappings.routes.targets import SYLLABLE

_CHORD_S = 0.06  # keys that go down, or come up, this close together are one chord
_LANDING_BOUNCE_S, _LIFTING_BOUNCE_S = 0.08, 0.04
_LIFT_S = 0.1  # how long a hand takes to leave
_SHORTEST_VOWEL_S = 0.07
_OPENING_S = 0.02
_RING_S = 0.03
_DIPHTHONGS = ("AW", "AY", "EY", "OW", "OY")
_HELD_IN_ENDINGS = ("pitch", "bend")


class Lyricist:
    """What comes out depends only on what goes in, and never on how often `advance` is called."""

    def __init__(self, lines: Iterable[Iterable[Syllable | None]], resting_volume: float = 0.0) -> None:
        """`lines` holds at least one syllable."""
        self._libretto = Libretto(_as_lines(lines))
        self._resting_volume = resting_volume
        self._breaths: dict[int, Breath] = {}
        self._syllable: Syllable | None = None
        self._has_ending = False
        self._mouth: list[Change] = []
        self._ending: list[Change] = []
        self._kept_back: dict[tuple[str, int], Change] = {}
        self._began = self._vowel_time = self._lifted = self._ending_time = self._end = -math.inf
        phoneme_names()  # reads the tables now, and not under the first touch

    @property
    def place(self) -> int:
        """How many syllables and holds lie before the next."""
        return self._libretto.place

    def view(self) -> LyricsView:
        return self._libretto.view(any(breath.level for breath in self._breaths.values()))

    def reword(self, lines: Iterable[Iterable[Syllable | None]]) -> None:
        """Keeps the place. The syllable that is sounding ends as it would have."""
        old, self._libretto = self._libretto, Libretto(_as_lines(lines))
        self._libretto.resume(old)

    def feed(self, time: float, changes: Iterable[Change], is_struck: bool = False) -> list[Change]:
        """The changes up to `time`, in order, with the words. `is_struck` says that a key went down then."""
        moments = {moment: list(group) for moment, group in groupby(changes, lambda change: change.time)}
        if is_struck:
            moments.setdefault(time, [])
        sung = []
        for moment, group in moments.items():
            sung += self.advance(moment) + self._hear(moment, group, is_struck and moment == time)
        return sung + self.advance(time)

    def advance(self, time: float) -> list[Change]:
        """What time alone has brought."""
        sung = []
        for queue in (self._mouth, self._ending):
            while queue and queue[0].time <= time:
                change = queue.pop(0)
                if self._is_down or queue is self._ending or change.time < self._ending_time:
                    sung.append(change)
        for breath in self._breaths.values():
            while breath.due <= time:
                sung.append(breath.step())
        if self._end + _RING_S <= time:
            sung += self._give_back(self._end + _RING_S)
        return sorted(sung, key=lambda change: change.time)

    def go_to(self, time: float, place: int) -> list[Change]:
        """Stands as if `place` syllables had been sung, and the last were over or still held."""
        sung = self.stop(time)
        self._libretto.go_to(place - self._is_down)
        if self._is_down:
            self._begin(time, self._libretto.take())
        return sung + self.advance(time)

    def stop(self, time: float) -> list[Change]:
        """Gives volume, pitch and the vowel back to the hand at once."""
        sung = self.advance(time) + self._give_back(time)
        self._mouth, self._ending, self._syllable = [], [], None
        self._began = self._lifted = self._end = -math.inf
        return [*sung, *(one for each in self._breaths.values() for one in each.catch_up(time)), *relax(time)]

    @property
    def _is_down(self) -> bool:
        return any(breath.hand for breath in self._breaths.values())

    def _hear(self, time: float, changes: list[Change], is_struck: bool) -> list[Change]:
        volumes = {max(change.part, 0): change for change in changes if change.name == "volume"}
        asked = {part: self._asked(part, change) for part, change in volumes.items()}
        loudest = max((asked.get(part, each.hand) for part, each in self._breaths.items()), default=0.0)
        was_down, began, sung = self._is_down, self._began, []
        if loudest and not was_down:
            sung += self._give_back(time)
            self._touch(time, loudest, is_struck)
        elif loudest and is_struck and time - self._began > _CHORD_S:
            self._slur(time)
        for step in (str(each.value) for each in changes if each.name == SYLLABLE.name and each.value):
            if step != "next" or not loudest:
                self._libretto.move(step)
            elif self._began == began:  # one gesture may both start a note and step
                self._slur(time)
        sung += self._breathe(time, volumes, asked, is_new=self._began != began)
        if was_down and not loudest:
            self._lift(time)
        others = []
        for change in changes:
            if change.name in _HELD_IN_ENDINGS and time < self._end + _RING_S:
                self._kept_back[change.name, change.part] = change
            elif change.name not in ("volume", SYLLABLE.name):
                others.append(change)
        return sung + others

    def _asked(self, part: int, change: Change) -> float:
        breath = self._breaths.setdefault(part, Breath(change.part))
        volume = self._resting_volume if change.value is None else float(change.value)
        return breath.heard_as(volume) if math.isfinite(volume) else breath.hand

    def _breathe(
        self, time: float, volumes: dict[int, Change], asked: dict[int, float], is_new: bool
    ) -> list[Change]:
        fall_time = max(time + _LIFT_S * self._has_ending, self._vowel_time + _SHORTEST_VOWEL_S)
        sung = []
        for part, breath in self._breaths.items():
            if part in asked and (asked[part] or breath.hand):
                # Of the keys of a chord, those that come up first wait a moment for the last.
                until = fall_time if asked[part] else max(time + _CHORD_S, fall_time - _LIFT_S)
                sung += breath.follow(volumes[part], asked[part], time if is_new else until, self._vowel_time)
            elif is_new and breath.level != breath.hand:
                sung += breath.catch_up(time)
            elif part in asked and not breath.level:
                sung.append(volumes[part]._replace(value=0.0))
        return sung

    def _touch(self, time: float, volume: float, is_struck: bool) -> None:
        held = max(breath.level for breath in self._breaths.values())
        bounces = time - self._began < (_CHORD_S if is_struck else _LANDING_BOUNCE_S) or (
            not is_struck and time - self._lifted < _LIFTING_BOUNCE_S and volume < max(held / 2, 0.1)
        )
        self._ending, self._end = [], -math.inf
        if not (bounces and self._syllable):
            self._begin(time, self._libretto.take())
        elif time >= self._ending_time:
            self._mouth = begin(self._syllable._replace(onset=()), time)[0]

    def _begin(self, time: float, syllable: Syllable, after: Syllable | None = None) -> None:
        self._mouth, self._vowel_time = begin(syllable, time, after)
        self._syllable, self._began = syllable, time
        self._has_ending = bool(syllable.coda) or syllable.vowel in _DIPHTHONGS

    def _slur(self, time: float) -> None:
        if self._libretto.holds_next and self._syllable:
            self._libretto.take()
            self._began = time
        else:
            is_open = time > self._vowel_time + _OPENING_S  # or else there is no vowel yet to go on from
            self._begin(time, self._libretto.take(), self._syllable if is_open else None)

    def _lift(self, time: float) -> None:
        assert self._syllable
        # A syllable that the next note holds keeps its ending for then.
        syllable = self._syllable._replace(coda=()) if self._libretto.holds_next else self._syllable
        self._lifted, self._ending_time = time, max(time, self._vowel_time + _SHORTEST_VOWEL_S)
        self._ending, self._end = finish(syllable, self._ending_time)
        for breath in self._breaths.values():
            breath.hold_until(self._end, is_cut=bool(syllable.coda))

    def _give_back(self, time: float) -> list[Change]:
        changes, self._kept_back = self._kept_back.values(), {}
        return [change._replace(time=time, glide=None) for change in changes]


def _as_lines(lines: Iterable[Iterable[Syllable | None]]) -> Lines:
    return tuple(filter(None, map(tuple, lines)))
