"""The stages of a sweep that have memory: taking a value over, and smoothing."""

from mappings.routes import Sweep
from mappings.stages import catch_up, smooth


class Follower:
    """Follows one gesture. `position` is where the value stands on the sweep's scale."""

    def __init__(self, sweep: Sweep) -> None:
        self.sweep = sweep
        self.position = self._goal = 0.0
        self._hand: float | None = None
        self._previous_hand: float | None = None

    def hears(self, value: float) -> bool:
        """Takes a reading, and tells whether it counts as a movement."""
        for stage in self.sweep.stages:
            value = stage(value)
        if value == self._hand:
            return False
        self._previous_hand, self._hand = self._hand, value
        # One reading shows no direction to catch up in.
        return self._previous_hand is not None or not self.sweep.catches_up

    def take_over(self, position: float | None) -> None:
        """Starts from where something else left the value, if that is on the scale."""
        self.position = self._goal = (self._hand or 0.0) if position is None else position

    def follow(self) -> None:
        """Moves for the reading last heard: at once, or by the ticks to come if it is smoothed."""
        hand = self._hand or 0.0
        if self.sweep.catches_up and self._previous_hand is not None:
            hand = catch_up(self._goal, self._previous_hand, hand)
        self._goal = hand
        if not self.sweep.smooth:
            self.position = hand

    def tick(self) -> bool:
        """Tells whether there is further to go."""
        self.position = smooth(self.position, self._goal, self.sweep.smooth)
        return self.position != self._goal

    def forget(self) -> None:
        """Makes the next reading count as a movement, even if it repeats the last."""
        self._hand = None
