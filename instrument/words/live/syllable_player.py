"""Filters changes to put a syllable on each note. All the parts share one mouth."""

import math
from collections import deque
from collections.abc import Iterable
from itertools import groupby

from instrument.words.diction import Diction, relax
from instrument.words.live.held_volume import HeldVolume
from instrument.words.live.lyrics_position import Lines, LyricsPosition, LyricsView
from instrument.words.live.pedal_syllable import HEEL
from instrument.words.live.utterance import SHORTEST_VOWEL_S, Utterance
from instrument.words.syllable import Syllable
from mappings.changes import Change
from mappings.routes.targets import ARTICULATION, SYLLABLE, WORD_CONTROLS

_CHORD_S = 0.06  # keys that go down, or come up, this close together are one chord
_LANDING_BOUNCE_S, _LIFTING_BOUNCE_S = 0.08, 0.04
_LIFT_S = 0.1  # how long a hand takes to leave
_RING_S = 0.03
_MOST_BEGUN = 64
_HELD_IN_ENDINGS = ("pitch", "bend")


class SyllablePlayer:
    """What comes out depends only on what goes in, and never on how often `advance` is called."""

    def __init__(
        self, lines: Iterable[Iterable[Syllable | None]], diction: Diction, resting_volume: float = 0.0
    ) -> None:
        """`lines` holds at least one syllable."""
        self._position = LyricsPosition(_as_lines(lines))
        self._utterance = Utterance(diction)
        self._resting_volume = resting_volume
        self._volumes: dict[int, HeldVolume] = {}
        self._kept_back: dict[tuple[str, int], Change] = {}
        self.begun: deque[tuple[float, Syllable]] = deque(maxlen=_MOST_BEGUN)
        """The latest syllables, for whoever takes them."""

    @property
    def place(self) -> int:
        """How many syllables and holds lie before the next."""
        return self._position.place

    def view(self) -> LyricsView:
        is_sounding = any(held.level for held in self._volumes.values())
        return self._position.view(is_sounding and not self._utterance.is_spent)

    def reword(
        self, lines: Iterable[Iterable[Syllable | None]], diction: Diction, keeps_place: bool = True
    ) -> None:
        """The syllable that is sounding ends as it would have."""
        old, self._position = self._position, LyricsPosition(_as_lines(lines))
        if keeps_place:
            self._position.resume(old)
        self._utterance.diction = diction

    def feed(self, time: float, changes: Iterable[Change], is_struck: bool = False) -> list[Change]:
        """The changes up to `time`, in order, with the words. `is_struck` says that a key went down then."""
        moments = {moment: list(group) for moment, group in groupby(changes, lambda change: change.time)}
        if is_struck:
            moments.setdefault(time, [])
        sung = []
        for moment, group in moments.items():
            sung += self.advance(moment) + self._on_changes(moment, group, is_struck and moment == time)
        return sung + self.advance(time)

    def advance(self, time: float) -> list[Change]:
        """What time alone has brought."""
        sung = self._utterance.advance(time, self._is_down)
        for held in self._volumes.values():
            while held.due <= time:
                sung.append(held.step())
        if self._utterance.end + _RING_S <= time:
            sung += self._release_kept_changes(self._utterance.end + _RING_S)
        return sorted(sung, key=lambda change: change.time)

    def go_to(self, time: float, place: int) -> list[Change]:
        """Stands as if `place` syllables had been sung, and the last were over or still held."""
        sung = self.stop(time)
        self._position.go_to(place)
        if self._is_down and self._utterance.pedal > HEEL:
            self._position.move("back")
        if self._is_down:
            self._step(time)
        return sung + self.advance(time)

    def stop(self, time: float) -> list[Change]:
        """Gives volume, pitch and the vowel back to the hand at once."""
        sung = self.advance(time) + self._release_kept_changes(time)
        self._utterance.forget()
        return [*sung, *(one for each in self._volumes.values() for one in each.catch_up(time)), *relax(time)]

    @property
    def _is_down(self) -> bool:
        return any(held.hand for held in self._volumes.values())

    def _on_changes(self, time: float, changes: list[Change], is_struck: bool) -> list[Change]:
        volumes = {max(change.part, 0): change for change in changes if change.name == "volume"}
        asked = {part: self._asked(part, change) for part, change in volumes.items()}
        loudest = max((asked.get(part, each.hand) for part, each in self._volumes.items()), default=0.0)
        utterance, was_down, sung = self._utterance, self._is_down, []
        began = utterance.began
        for position in (each.value for each in changes if each.name == ARTICULATION.name):
            self._press(time, 1.0 if position is None else float(position), was_down and loudest > 0)
        if loudest and not was_down:
            sung += self._release_kept_changes(time)
            self._touch(time, loudest, is_struck)
        elif loudest and is_struck and time - utterance.began > _CHORD_S:
            self._slur(time)
        for step in (str(each.value) for each in changes if each.name == SYLLABLE.name and each.value):
            if step != "next" or not loudest:
                self._position.move(step)
            elif utterance.began == began:  # one gesture may both start a note and step
                self._slur(time)
        sung += self._follow_volumes(time, volumes, asked, is_new=utterance.began != began)
        if was_down and not loudest:
            self._lift(time)
        others = []
        for change in changes:
            if change.name in _HELD_IN_ENDINGS and time < utterance.end + _RING_S:
                self._kept_back[change.name, change.part] = change
            elif change.name != "volume" and change.name not in WORD_CONTROLS:
                others.append(change)
        return sung + others

    def _asked(self, part: int, change: Change) -> float:
        held = self._volumes.setdefault(part, HeldVolume(change.part))
        volume = self._resting_volume if change.value is None else float(change.value)
        return held.effective_volume(volume) if math.isfinite(volume) else held.hand

    def _follow_volumes(
        self, time: float, volumes: dict[int, Change], asked: dict[int, float], is_new: bool
    ) -> list[Change]:
        utterance, sung = self._utterance, []
        fall_time = max(time + _LIFT_S * utterance.has_ending, utterance.vowel_time + SHORTEST_VOWEL_S)
        for part, held in self._volumes.items():
            if part in asked and (asked[part] or held.hand):
                # Of the keys of a chord, those that come up first wait a moment for the last.
                until = fall_time if asked[part] else max(time + _CHORD_S, fall_time - _LIFT_S)
                if is_new:  # an ending that is carried over keeps its volume
                    until = max(time, utterance.onset_time)
                sung += held.follow(volumes[part], asked[part], until, utterance.vowel_time)
            elif is_new and held.level != held.hand:
                sung += held.catch_up(time)
            elif part in asked and not held.level:
                sung.append(volumes[part]._replace(value=0.0))
        return sung

    def _press(self, time: float, position: float, is_down: bool) -> None:
        self._utterance.press(time, position, is_down)
        if is_down and position > HEEL and self._utterance.is_spent:
            self._step(time)

    def _touch(self, time: float, volume: float, is_struck: bool) -> None:
        level = max(held.level for held in self._volumes.values())
        bounces = time - self._utterance.began < (_CHORD_S if is_struck else _LANDING_BOUNCE_S) or (
            not is_struck
            and time - self._utterance.lifted < _LIFTING_BOUNCE_S
            and volume < max(level / 2, 0.1)
        )
        if bounces and self._utterance.syllable:
            self._utterance.go_on(time)
        else:
            self._step(time)

    def _slur(self, time: float) -> None:
        if self._position.holds_next and self._utterance.syllable:
            self._position.take()
            self._utterance.began = time
        else:
            self._step(time, is_slurred=True)

    def _step(self, time: float, is_slurred: bool = False) -> None:
        if self._utterance.pedal <= HEEL:
            self._utterance.wait(time)
        else:
            is_held, syllable = self._position.holds_next, self._position.take()
            self._utterance.start(time, syllable, is_slurred)
            if not is_held:
                self.begun.append((time, syllable))

    def _lift(self, time: float) -> None:
        is_closed = self._utterance.finish(time, self._position.next, self._position.ends_line)
        for held in self._volumes.values():
            held.hold_until(self._utterance.end, is_cut=is_closed)

    def _release_kept_changes(self, time: float) -> list[Change]:
        changes, self._kept_back = self._kept_back.values(), {}
        return [change._replace(time=time, glide=None) for change in changes]


def _as_lines(lines: Iterable[Iterable[Syllable | None]]) -> Lines:
    return tuple(filter(None, map(tuple, lines)))
