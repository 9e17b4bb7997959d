"""Moves the mouth through the syllable that is being played: its opening, held vowel and ending."""

import math

from instrument.words.diction import (
    Diction,
    Opening,
    arrive,
    begin,
    changes_from,
    ending_of,
    join,
    mute_mouth,
    prepare,
    turn_early,
)
from instrument.words.live.pedal_syllable import TOE, PedalSyllable
from instrument.words.syllable import Syllable
from mappings.changes import EVERY, Change

SHORTEST_VOWEL_S = 0.07
_OPENING_S = 0.02
_AS_GOOD_AS_OVER_S = 0.003
# Silence between syllables breaks words apart, so the gaps of a hand that keeps them short are bridged.
_FIRST_GAP_S, _LONGEST_BRIDGED_S = 0.08, 0.13
_LONGEST_TAP_S, _EVEN_SHARE = 0.6, 0.25
_REST_S = 0.4  # a longer gap says nothing of the hand's touch


class Utterance:
    """Time moves the mouth, unless a pedal holds it back."""

    def __init__(self, diction: Diction) -> None:
        self.diction = diction
        self.syllable: Syllable | None = None
        self.began = self.onset_time = self.vowel_time = -math.inf
        self.end = -math.inf
        """Of the ending, from a lift until the next touch."""
        self.pedal = 1.0
        self._pedalled: PedalSyllable | None = None
        self._opening: list[Change] = []
        self._ending: list[Change] = []
        self._left: tuple[Syllable, float | None] | None = None
        """The syllable that is ending, and the gap that its ending was timed for."""
        self._ending_time = self.lifted = -math.inf
        self._gap_s: float | None = None
        """Between the last two syllables. None if this one followed a rest."""
        self._held_s: float | None = None
        """How long the syllable before this one was held."""

    @property
    def has_ending(self) -> bool:
        return bool(self.syllable and (self.syllable.coda or self.syllable.is_diphthong))

    @property
    def is_spent(self) -> bool:
        """Whether the pedal's next push is for another syllable."""
        return not self.syllable or bool(self._pedalled and self._pedalled.is_spent)

    def advance(self, time: float, is_down: bool) -> list[Change]:
        moved = []
        for queue in (self._opening, self._ending):
            while queue and queue[0].time <= time:
                change = queue.pop(0)
                if is_down or queue is self._ending or change.time < self._ending_time:
                    moved.append(change)
        while self._pedalled and self._pedalled.due <= time:
            moved += self._pedalled.step()
        return moved

    def start(self, time: float, syllable: Syllable, is_slurred: bool = False) -> None:
        """`is_slurred` says that the hand has not left the syllable before."""
        # Before its vowel has opened, there is nothing to go on from.
        before = self.syllable if not is_slurred or time > self.vowel_time + _OPENING_S else None
        left = self._left if time < self.end - _AS_GOOD_AS_OVER_S else None
        if self._pedalled and not self._pedalled.is_on_vowel:
            before = None
        if not is_slurred:
            self._gap_s = time - self.lifted if time - self.lifted < _REST_S else None
        self._pedalled = None
        if self.pedal < TOE:
            opening, self._pedalled = Opening([], time, time), PedalSyllable(syllable, time, self.diction)
            self._pedalled.aim(time, self.pedal)
        elif self.diction.is_fluent and before and (is_slurred or left):
            ending, gap_s = left or (before, 0.0)
            junction = join(ending, syllable, self._ending_time if left else time, gap_s, self.diction)
            opening = arrive(junction, time, time - self.began, self.diction)
        else:
            opening = begin(syllable, time, self.diction, before if is_slurred else None)
        self._opening, self.onset_time, self.vowel_time = opening
        if not is_slurred:
            self._expect_lift(time, syllable)
        self.syllable, self.began = syllable, time
        self._ending, self.end = [], -math.inf

    def _expect_lift(self, time: float, syllable: Syllable) -> None:
        """A hand that taps evenly is likely to hold this note as long as the last."""
        before, self._held_s = self._held_s, None if self._gap_s is None else self.lifted - self.began
        if (
            self._held_s
            and self._held_s < _LONGEST_TAP_S
            and self.diction.is_fluent
            and not self._pedalled
            and (before is None or abs(self._held_s - before) < _EVEN_SHARE * before)
        ):
            turn = turn_early(syllable, self.vowel_time, time + self._held_s, self.diction)
            self._opening = sorted(self._opening + turn, key=lambda change: change.time)

    def go_on(self, time: float) -> None:
        """After a bounce of the hand."""
        assert self.syllable
        self._ending, self.end = [], -math.inf
        if self._pedalled:
            self._pedalled.aim(time, self.pedal)
        elif time >= self._ending_time:
            self._opening = begin(self.syllable._replace(onset=()), time, self.diction).changes

    def wait(self, time: float) -> None:
        """Mute, for a hand that is down before the pedal."""
        self.forget()
        self._opening = mute_mouth(time, EVERY)

    def finish(self, time: float, following: Syllable | None, ends_line: bool) -> bool:
        """Sets `end`, and tells whether the mouth itself ends the sound. None follows for a hold."""
        self.end = self.lifted = time
        if not self.syllable or (self._pedalled and not self._pedalled.is_on_vowel):
            return False
        # A syllable that the next note holds keeps its ending for then.
        syllable = self.syllable if following else self.syllable._replace(coda=())
        self._pedalled, self._ending_time = None, max(time, self.vowel_time + SHORTEST_VOWEL_S)
        gap_s = _FIRST_GAP_S if self._gap_s is None else self._gap_s
        is_joining = gap_s <= _LONGEST_BRIDGED_S or bool(following and not following.begins_word)
        if self.diction.is_fluent and is_joining and not ends_line:
            gap_s = max(time + min(gap_s, _LONGEST_BRIDGED_S) - self._ending_time, _OPENING_S)
            following = following or syllable._replace(onset=(), begins_word=False)
            junction = join(syllable, following, self._ending_time, gap_s, self.diction)
            self._left = syllable, gap_s
            self._ending, self.end = prepare(
                junction, self._ending_time, self.diction, self._gap_s is not None
            )
            return True
        segments, self._left = ending_of(syllable, self._ending_time, self.diction), (syllable, None)
        self._ending, self.end = changes_from(self._ending_time, segments), segments[-1].end
        return bool(syllable.coda)

    def press(self, time: float, position: float, is_down: bool) -> None:
        self.pedal = position
        if not is_down or not self.syllable:
            return
        if not self._pedalled and position < TOE:
            self._opening, self._pedalled = [], PedalSyllable(self.syllable, time, self.diction, is_open=True)
        if self._pedalled and not self._pedalled.is_spent:
            self._pedalled.aim(time, position)

    def forget(self) -> None:
        self._opening, self._ending, self.syllable, self._pedalled = [], [], None, None
        self.began = self.end = self.lifted = -math.inf
