"""Lets a pedal move through a syllable: down through its opening consonants, and up through its ending."""

import math

import numpy as np

from instrument.words.diction import Diction, Segment, movements, whole
from instrument.words.syllable import Syllable
from mappings.changes import EVERY, Change

HEEL, TOE = 0.1, 0.9
"""Few pedals reach either end of their travel."""

_STEP_S = 0.004
_FASTEST = 1.5  # against a singer's own speed, so that a stamp of the foot skips no consonant
_AT_ONCE_S = 1e-6


class PedalSyllable:
    """A syllable under a pedal. Its cursor is a time in the sung syllable, and follows the pedal."""

    def __init__(self, syllable: Syllable, time: float, diction: Diction, is_open: bool = False) -> None:
        """`is_open` starts it on the vowel."""
        self._segments, self._vowel = whole(syllable, diction)
        self._tracks = _tracks(movements(self._segments, EVERY))
        self._sent: dict[str, float] = {}
        self._cursor = self._target = self._vowel if is_open else 0.0
        self.has_opened = is_open
        self.is_spent = False
        """Whether the pedal has been down and come back."""
        self.due = time

    @property
    def is_on_vowel(self) -> bool:
        return self.has_opened and self._target == self._vowel

    def aim(self, time: float, position: float) -> None:
        share = min(max((position - HEEL) / (TOE - HEEL), 0.0), 1.0)
        self.has_opened |= share == 1
        self.is_spent |= self.has_opened and share == 0
        end = self._segments[-1].end
        target = self._vowel + (1 - share) * (end - self._vowel) if self.has_opened else share * self._vowel
        # A burst cannot be held.
        self._target = next((each.end for each in self._segments if _bursts(each, target)), target)
        self.due = min(self.due, time)

    def step(self) -> list[Change]:
        """The changes that are due."""
        time, left = self.due, self._target - self._cursor
        has_arrived = abs(left) <= _FASTEST * _STEP_S
        self._cursor = self._target if has_arrived else self._cursor + math.copysign(_FASTEST * _STEP_S, left)
        self.due = math.inf if has_arrived else time + _STEP_S
        values = {name: float(np.interp(self._cursor, *track)) for name, track in self._tracks.items()}
        moved = {name: value for name, value in values.items() if self._sent.get(name) != value}
        self._sent = values
        return [Change(time, name, value, -_STEP_S) for name, value in moved.items()]


def _bursts(segment: Segment, time: float) -> bool:
    return getattr(segment.phoneme, "manner", "") == "stop" and segment.release < time < segment.end


def _tracks(changes: list[Change]) -> dict[str, tuple[list[float], list[float]]]:
    """Each control's corners: their times, and their values."""
    tracks: dict[str, tuple[list[float], list[float]]] = {}
    for time, name, value, glide, _ in changes:
        times, values = tracks.setdefault(name, ([], []))
        if times:
            times.append(max(time, times[-1]))
            values.append(values[-1])
        times.append(max([time, *times[-1:]]) + max(glide or 0.0, _AT_ONCE_S))
        values.append(float(value or 0))
    return tracks
