"""Brings the notes that a hand lands on into tune, and leaves vibrato and slides alone.

Like the pitch warping of Perrotin and d'Alessandro (2016), it shifts the surface under the hand and never
flattens it. It waits for no fixed time: a landing is a hand that slows sharply, at any of three time scales.
"""

import bisect
import math

from mappings.routes.shaping import TICK

_MEMORY = 128  # ticks
_RELEASE_S = 0.1  # a note that is dying away keeps its correction
_REACH = 0.6  # semitones around a landing that are shifted as one, which leaves room for vibrato
_ENDS_A_SWING = 0.08  # semitones
_VIBRATO_SWING_S = (0.045, 0.145)
_WIDEST_VIBRATO = 2.5
_VIBRATO_PULL_S = 0.12

# The ticks that the hand must be slow for; the share of its last move that it may still cover in them;
# the least such move, in semitones; and the time constant of the pull, in seconds.
_NUDGES = (11, 0.18, 0.2, 0.008), (38, 0.2, 0.06, 0.03)
_TREMOR = 0.02
_LEAP_SPEED, _LEAP_SLOWING, _LEAP_PULL_S = 9.0, 0.25, 0.003  # semitones a second; a share of that
_REST_TICKS, _REST_DRIFT, _REST_PULL_S = 48, 0.008, 0.15


class Attraction:
    """Draws a moving pitch towards the notes of a scale."""

    def __init__(self, notes: tuple[float, ...], strength: float) -> None:
        self.notes = notes
        self._strength = strength
        self._path: list[float] = []
        self._turns: list[tuple[float, float]] = []
        self._direction = 1
        self._extreme = (0.0, 0.0)
        self._tick = 0
        self._hand = self._anchor = self._shift = 0.0
        self._home = 0.0  # where the hand was before its last leap
        self._sounded = self._moved = -math.inf
        self._was_sounding = False

    @property
    def is_moving(self) -> bool:
        """Whether time alone may still change the pitch."""
        return self._was_sounding and self._tick * TICK - self._moved < 2.0

    def resume(self, old: "Attraction", time: float) -> None:
        """Goes on from the pitch that `old` had reached, and is drawn from there to its own notes."""
        vars(self).update(vars(old) | {"notes": self.notes, "_strength": self._strength})
        self._shift *= old._strength / self._strength if self._strength else 0.0
        self._path, self._moved, self._tick = list(old._path), time, math.floor(time / TICK)

    def follow(self, time: float, pitch: float, is_sounding: bool) -> float:
        due = math.floor(time / TICK)
        if self._was_sounding:
            self._tick = max(self._tick, due - _MEMORY)
            while self._tick < due:
                self._tick += 1
                self._step()
        self._tick = due
        if pitch != self._hand or is_sounding != self._was_sounding:
            self._moved = time
        self._hand = pitch
        if not self._was_sounding and (is_sounding or time - self._sounded > _RELEASE_S):
            self._land(time)
        if is_sounding:
            self._sounded = time
        self._was_sounding = is_sounding
        return pitch + self._strength * self._shift_at(pitch)

    def _nearest(self, pitch: float) -> float:
        above = bisect.bisect(self.notes, pitch)
        return min(self.notes[max(above - 1, 0) : above + 1], key=lambda note: abs(note - pitch))

    def _shift_at(self, pitch: float) -> float:
        fading = (abs(pitch - self._anchor) - _REACH) / max(1.0, 2.5 * abs(self._shift))
        return self._shift * min(max(1 - fading, 0.0), 1.0)

    def _land(self, time: float) -> None:
        self._anchor = self._home = self._hand
        self._shift = self._nearest(self._hand) - self._hand
        self._path, self._turns, self._extreme = [], [], (time, self._hand)

    def _pull(self, centre: float, time_constant: float) -> None:
        shift = self._shift_at(self._hand)
        self._anchor = self._hand if abs(centre - self._anchor) > _REACH else centre
        self._shift = shift + (self._nearest(centre) - centre - shift) * -math.expm1(-TICK / time_constant)

    def _step(self) -> None:
        path, hand = self._path, self._hand
        path.append(hand)
        del path[:-_MEMORY]
        if (centre := self._vibrato_centre(self._tick * TICK)) is not None:
            self._home = centre
            self._pull(centre, _VIBRATO_PULL_S)
        elif abs(hand - self._home) > _REACH and self._ends_a_leap():
            self._pull(hand + (hand - path[-4]) / 3, _LEAP_PULL_S)
        elif nudge := next((each for each in _NUDGES if self._has_slowed(*each[:3])), None):
            self._home = sum(path[-4:]) / 4
            self._pull(self._home, nudge[3])
        elif len(path) >= 2 * _REST_TICKS:
            centre = sum(path[-_REST_TICKS:]) / _REST_TICKS
            before = sum(path[-2 * _REST_TICKS : -_REST_TICKS]) / _REST_TICKS
            if abs(centre - before) < _REST_DRIFT and abs(hand - centre) < 2 * _ENDS_A_SWING:
                self._home = centre
                self._pull(centre, _REST_PULL_S)

    def _has_slowed(self, ticks: int, share: float, least_move: float) -> bool:
        """A steady slide covers a third as much in `ticks` as in the three times longer before them."""
        recent, before = self._path[-ticks - 1 :], self._path[-4 * ticks - 1 : -ticks]
        if not before:
            return False
        move = abs(before[-1] - before[0])
        return move > least_move and max(recent) - min(recent) + _TREMOR < share * min(move, 0.8)

    def _ends_a_leap(self) -> bool:
        path = self._path[-20:]
        moves = [abs(later - earlier) for earlier, later in zip(path, path[3:], strict=False)]
        fastest = max(moves, default=0.0)
        return fastest > _LEAP_SPEED * 3 * TICK and moves[-1] < min(_LEAP_SLOWING * fastest, 0.5)

    def _vibrato_centre(self, time: float) -> float | None:
        beyond = (self._hand - self._extreme[1]) * self._direction
        if beyond > 0:
            self._extreme = time, self._hand
        elif beyond < -_ENDS_A_SWING:
            self._turns = [*self._turns[-2:], self._extreme]
            self._direction, self._extreme = -self._direction, (time, self._hand)
        if len(self._turns) < 3:
            return None
        (start, first), (middle, second), (end, third) = self._turns
        shortest, longest = _VIBRATO_SWING_S
        swing, centre = abs(third - second), (first + 2 * second + third) / 4
        is_regular = shortest < middle - start < longest and shortest < end - middle < longest
        is_even = 0.4 * swing < abs(second - first) < 2.5 * swing and swing < _WIDEST_VIBRATO
        goes_on = time - end < 1.3 * longest and abs(self._hand - centre) < swing + _ENDS_A_SWING
        return centre if is_regular and is_even and goes_on else None
