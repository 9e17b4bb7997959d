"""What a sweep remembers: speed, thresholds, toggles, taking over, and smoothing."""

import math

from mappings.routes.routes import Sweep, event_name
from mappings.routes.shaping import TICK, catch_up, low_pass
from mappings.routes.targets import Value

_SPEED_CUTOFF_HZ = 4.0  # slow enough to bridge the packets of a glove that sends 30 a second
_RATE_CUTOFF_HZ = 1.0  # the 1€ filter's own, for its estimate of speed
_LAG_SECONDS = TICK / math.expm1(math.tau * _SPEED_CUTOFF_HZ * TICK)


class Follower:
    """Follows one gesture. `position` is where the value stands in the sweep's range."""

    def __init__(self, sweep: Sweep) -> None:
        self.sweep = sweep
        self.position = self._goal = self._rate = 0.0
        self.is_toggled = self._is_over = False
        self.is_at_rest = True
        self._hand: float | None = None
        self._previous_hand: float | None = None
        self._place: float | None = None
        self._previous_place = self._lagging = self._velocity = self._speed = 0.0

    @property
    def is_fresh(self) -> bool:
        """The next reading is its first."""
        return self._hand is None

    def read(self, value: Value) -> bool:
        """Takes a reading, and tells whether it counts as a movement."""
        sweep = self.sweep
        if sweep.sent.is_event:
            if sweep.toggle not in (True, event_name(value)):
                return False
            self.is_toggled = not self.is_toggled
            return self._moves_to(float(self.is_toggled))
        if isinstance(value, str):
            return False
        place = min(max((value - sweep.sent.low) / (sweep.sent.high - sweep.sent.low), 0.0), 1.0)
        if sweep.speed:
            return self._travels_to(place)
        hand = self._shape(place)
        self.is_at_rest = hand == sweep.resting_position
        return self._moves_to(self._switch(hand) if sweep.threshold else hand)

    def take_over(self, position: float | None) -> None:
        """Starts from where something else left the value, if that is in the range."""
        self.position = self._goal = (self._hand or 0.0) if position is None else position
        self._lagging = self._previous_place
        self._velocity = self._speed = self._rate = 0.0

    def follow(self, at_once: bool = False) -> None:
        """Moves for the reading last heard: at once, or by the ticks to come if it is smoothed."""
        hand = self._hand or 0.0
        if self.sweep.catches_up and self._previous_hand is not None:
            hand = catch_up(self._goal, self._previous_hand, hand)
        self._goal = hand
        if at_once or not self.sweep.smooth:
            self.position = hand

    def tick(self) -> bool:
        """Tells whether there is further to go."""
        is_travelling = bool(self.sweep.speed) and self._measure_speed()
        if smooth := self.sweep.smooth:
            if smooth.beta:
                self._rate = low_pass(self._rate, (self._goal - self.position) / TICK, _RATE_CUTOFF_HZ)
            cutoff = smooth.falling if smooth.falling and self._goal < self.position else smooth.cutoff
            self.position = low_pass(self.position, self._goal, cutoff + smooth.beta * abs(self._rate))
            if self.position == self._goal:
                self._rate = 0.0
        return is_travelling or self.position != self._goal

    def forget(self) -> None:
        """Makes the next reading count as a movement, even if it repeats the last."""
        self._hand = self._place = None

    def resume(self, old: "Follower") -> None:
        """Keeps the switches of the follower whose place it takes."""
        self._is_over, self.is_toggled = old._is_over, old.is_toggled
        if self.sweep.sent.is_event:
            self._hand = float(self.is_toggled)

    def _shape(self, position: float) -> float:
        for shaper in self.sweep.shapers:
            position = shaper(position)
        return position

    def _switch(self, hand: float) -> float:
        assert self.sweep.threshold
        off, on = self.sweep.threshold
        was_over = self._is_over
        self._is_over = hand >= on or (was_over and hand > off)
        if self._is_over and not was_over:
            self.is_toggled = not self.is_toggled
        return float(self.is_toggled if self.sweep.toggle else self._is_over)

    def _moves_to(self, hand: float) -> bool:
        if hand == self._hand:
            return False
        self._previous_hand, self._hand = self._hand, hand
        # One reading shows no direction to catch up in.
        return self._previous_hand is not None or not self.sweep.catches_up

    def _travels_to(self, place: float) -> bool:
        if place == self._place:
            return False
        if self._place is None:
            self._place = self._lagging = place
            self._hand = self._shape(0.0)
        self._previous_place, self._place = self._place, place
        return True

    def _measure_speed(self) -> bool:
        """A filtered copy of a moving hand lags behind it in proportion to its speed."""
        if self._place is None:
            return False
        self._lagging = low_pass(self._lagging, self._place, _SPEED_CUTOFF_HZ)
        velocity = (self._place - self._lagging) / _LAG_SECONDS
        self._velocity = low_pass(self._velocity, velocity, 2 * _SPEED_CUTOFF_HZ)
        self._speed = low_pass(self._speed, abs(self._velocity), 3 * _SPEED_CUTOFF_HZ)
        hand = self._shape(min(self._speed / self.sweep.speed, 1.0))
        if self._moves_to(self._switch(hand) if self.sweep.threshold else hand):
            self.follow()
        return bool(velocity or self._velocity or self._speed)
