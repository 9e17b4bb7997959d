"""One browser's pointers, as the gestures of a tablet. Its messages may be anything."""

import itertools
import json

from controllers.gestures import Report, with_finger

MOST_POINTERS = 20
_AXES = {"x": 0.0, "y": 0.0, "pressure": 0.0, "tilt_x": -1.0, "tilt_y": -1.0}
"""Each with its least value."""


class Touches:
    """Gives each pointer that is down a finger of one tablet."""

    def __init__(self, tablet: str, more_fingers: int) -> None:
        self.tablet, self.more_fingers = tablet, more_fingers
        self._fingers: dict[int, int] = {}
        """By pointer. Finger 0 is the plain line."""
        self._down: set[int] = set()
        self._must_lift: set[int] = set()
        """Those that were down at a panic, or whose line a later pointer has taken."""

    def on_message(self, message: dict[str, object]) -> Report:
        pointer, given = message.get("id"), {axis: message.get(axis, 0.0) for axis in _AXES}
        values = {
            axis: min(max(float(each), _AXES[axis]), 1.0)
            for axis, each in given.items()
            if isinstance(each, int | float) and abs(each) < 1e6
        }
        if not isinstance(pointer, int) or len(values) < len(_AXES):
            return {}
        if not values["pressure"]:
            self._down.discard(pointer)
            self._must_lift.discard(pointer)
            return (
                self._named(self._fingers.pop(pointer), {"pressure": 0.0, "touch": 0.0})
                if pointer in self._fingers
                else {}
            )
        if pointer in self._must_lift or len(self._down | {pointer}) > MOST_POINTERS:
            return {}
        self._down.add(pointer)
        if pointer not in self._fingers:
            finger = next(each for each in itertools.count() if each not in self._fingers.values())
            if finger > self.more_fingers:  # the newest takes the place of the oldest
                self._must_lift.add(oldest := next(iter(self._fingers)))
                finger = self._fingers.pop(oldest)
            self._fingers[pointer] = finger
        return self._named(self._fingers[pointer], {**values, "touch": 1.0})

    def interrupt(self) -> Report:
        """Lets go until each pointer has lifted, or its next move would start the note again."""
        self._must_lift |= self._down
        return self.release()

    def release(self) -> Report:
        fingers, self._fingers = self._fingers.values(), {}
        return {
            name: value
            for each in fingers
            for name, value in self._named(each, {"pressure": 0.0, "touch": 0.0}).items()
        }

    def _named(self, finger: int, inputs: dict[str, float]) -> Report:
        named = {f"{self.tablet}.{key}": value for key, value in inputs.items()}
        return {with_finger(name, finger): value for name, value in named.items()} if finger else named


def read_message(text: str | bytes) -> dict[str, object]:
    try:
        message = json.loads(text)
    except (ValueError, RecursionError):
        return {}
    return message if isinstance(message, dict) else {}
