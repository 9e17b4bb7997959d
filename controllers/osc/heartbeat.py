"""Tells a sender that has died from one that rests.

A fader says nothing while it rests. A sensor or a patch sends all the time, so silence means it is gone.
"""

import math

from controllers.gestures import Report

SILENCE_SECONDS = 2.0
"""After this long with no message, a sender that was streaming, or that tells of its presence, is gone."""

STREAM_SECONDS = 1.0
_LONGEST_GAP_SECONDS = 0.5
_SENSOR_INPUTS = 3  # a finger on a pad moves two at most
_MOST_REMEMBERED = 1024


class Heartbeat:
    """Watches the timing of one sender's messages."""

    def __init__(self) -> None:
        self._latest: dict[str, Report] = {}
        self._first_beat = self._last_beat = self._heard_at = -math.inf

    def on_message(self, address: str, gestures: Report, now: float) -> None:
        """A beat is a message that no fader would send: a sensor's frame, or a repeat of the last."""
        if len(gestures) >= _SENSOR_INPUTS or self._latest.get(address) == gestures:
            if now - self._last_beat > _LONGEST_GAP_SECONDS:
                self._first_beat = now
            self._last_beat = now
        if len(self._latest) >= _MOST_REMEMBERED:
            self._latest.clear()
        self._heard_at = now
        if gestures and not any(isinstance(value, str) for value in gestures.values()):  # a button repeats
            self._latest[address] = gestures

    def is_quiet_sensor(self, now: float) -> bool:
        """Whether it last sent what only a sensor sends, however briefly, and sends no more."""
        return self._last_beat == self._heard_at > -math.inf and now - self._heard_at > _LONGEST_GAP_SECONDS

    def has_stopped(self, now: float) -> bool:
        """True once for each stream that ends."""
        if now - self._heard_at < SILENCE_SECONDS or self._last_beat == -math.inf:
            return False
        first, last, self._last_beat = self._first_beat, self._last_beat, -math.inf
        return last - first >= STREAM_SECONDS and self._heard_at - last <= _LONGEST_GAP_SECONDS
