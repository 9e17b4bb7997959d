"""Keeps a part's volume up for as long as its consonants need it, after the player has let go."""

import math

from mappings.changes import Change

_FAINTEST = 0.002
_LIFTED_SHARE = 0.03  # a smoothed volume only creeps down to 0, which would leave no breath for the ending
_FORESIGHT_S, _MOST_FORESEEN = 0.08, 0.6
_STOPS_RISING_S, _SETTLE_S = 0.025, 0.03


class HeldVolume:
    """One part's volume, which follows the player but falls only when the word allows."""

    def __init__(self, part: int) -> None:
        self.part = part
        self.hand = 0.0
        """What the player asks for."""
        self.level = 0.0
        """What is sung: a fall of the hand comes late, in case it is the start of a lift."""
        self._lowest = _FAINTEST
        self._glide: float | None = None
        self._falls: list[Change] = []
        self._landing = (0.0, 0.0)
        self._foreseen, self._foreseen_until = 0.0, math.inf

    @property
    def due(self) -> float:
        return min(self._falls[0].time if self._falls else math.inf, self._foreseen_until)

    def effective_volume(self, volume: float) -> float:
        """0 from when the hand has as good as left, until it clearly comes back."""
        if volume > (max(_FAINTEST, _LIFTED_SHARE * self.level) if self.hand else 2 * self._lowest):
            return min(volume, 1.0)
        self._lowest = max(volume if self.hand else min(volume, self._lowest), _FAINTEST)
        return 0.0

    def follow(self, change: Change, volume: float, fall_time: float, vowel_time: float) -> list[Change]:
        """A fall waits for `fall_time`. Until `vowel_time`, a hand that is still landing is run ahead of."""
        time, before = change.time, self.hand
        self.part, self.hand, self._glide = change.part, volume, change.glide
        if not before:
            self._landing = time, volume
        elif volume > before and self._landing[0] < time < vowel_time:
            speed = (volume - self._landing[1]) / (time - self._landing[0])
            self._foreseen = min(volume + speed * _FORESIGHT_S, _MOST_FORESEEN)
            self._foreseen_until = min(time + _STOPS_RISING_S, vowel_time)
        if volume >= self.level or fall_time <= time:
            return self.catch_up(time)
        self._falls = [fall for fall in self._falls if fall.time < fall_time]
        while self._falls and float(self._falls[-1].value or 0) <= volume:
            fall_time = self._falls.pop().time
        self._falls.append(change._replace(time=fall_time, value=volume))
        return []

    def catch_up(self, time: float) -> list[Change]:
        self._falls, self.level = [], self.hand
        if not self.hand:
            self._foreseen, self._foreseen_until = 0.0, math.inf
        return [self._sung(time, self._glide)]

    def hold_until(self, time: float, is_cut: bool) -> None:
        """Stays as it is, and then ends: at once if `is_cut`, or else with the hand's own glide."""
        if self.level:
            self._falls = [Change(time, "volume", 0.0, None if is_cut else self._glide, self.part)]

    def step(self) -> Change:
        """The change that is due."""
        time = self.due
        if time == self._foreseen_until:
            self._foreseen, self._foreseen_until = 0.0, math.inf
            return self._sung(time, _SETTLE_S)
        fall = self._falls.pop(0)
        self.level = float(fall.value or 0)
        return self._sung(time, fall.glide)

    def _sung(self, time: float, glide: float | None) -> Change:
        return Change(time, "volume", self.level and max(self.level, self._foreseen), glide, self.part)
