"""The beat, from MIDI clock. It runs on at the last tempo when the ticks cease with no word."""

import math
from collections import deque
from statistics import median

from mappings.routes.targets import Value

TICKS_A_BEAT, _TICKS_A_SIXTEENTH = 24, 6
USUAL_TEMPO = 2.0
"""Beats a second, until a clock is heard."""
_REMEMBERED_TICKS = 48
_LONGEST_TICK_S, _SHORTEST_TICK_S = 0.5, 0.002
_CATCH_UP_S = 0.2


class Clock:
    """The beat is a line through time that bends at each tick, and jumps only where the song does."""

    def __init__(self) -> None:
        self.is_stopped = self.knows_song = False
        """The second says that beat 0 is the start of the sender's song."""
        self._time = self._beat = 0.0
        self._tempo = self._slope = USUAL_TEMPO
        self._ticks: deque[float] = deque(maxlen=_REMEMBERED_TICKS)
        self._count = 0
        self._next: int | None = None
        """Where the song has been put, until its next tick."""
        self._is_starting = False

    def is_ticking(self, time: float) -> bool:
        return bool(self._ticks) and not self.is_stopped and time - self._ticks[-1] < _LONGEST_TICK_S

    def beat_at(self, time: float) -> float:
        if self.is_stopped:
            return self._beat
        elapsed = time - self._time
        return self._beat + self._tempo * elapsed + (self._slope - self._tempo) * min(elapsed, _CATCH_UP_S)

    def time_of(self, beat: float) -> float:
        if self.is_stopped:
            return math.inf
        ahead, caught_up = beat - self._beat, self._slope * _CATCH_UP_S
        return self._time + (
            ahead / self._slope if ahead < caught_up else _CATCH_UP_S + (ahead - caught_up) / self._tempo
        )

    def on_message(self, time: float, message: Value) -> bool:
        """A number is a song position, in sixteenths. Tells whether the beat jumped, stopped or began."""
        if message == "clock":
            return self._tick(time)
        if message == "stop":
            self._beat, self._time = self.beat_at(time), time
            self.is_stopped, self._is_starting = True, False
            return True
        if not isinstance(message, str):
            self._next = _TICKS_A_SIXTEENTH * int(min(max(message, 0), 2**14))
        elif message in ("start", "continue"):
            self._is_starting = True
            self._next = 0 if message == "start" else self._next
        return False

    def _tick(self, time: float) -> bool:
        ticks, beat = self._ticks, self.beat_at(time)
        if ticks and time - ticks[-1] > _LONGEST_TICK_S:
            ticks.clear()
        ticks.append(time)
        if self.is_stopped and not self._is_starting:  # some send ticks all the time, to tell the tempo
            return False
        jumps = self._is_starting or self._next is not None
        if self._next is not None:
            self._count, self.knows_song = self._next, True
        else:
            self._count = self._count + 1 if jumps or len(ticks) > 1 else round(beat * TICKS_A_BEAT)
        late = self._measure()
        told = self._count / TICKS_A_BEAT + late * self._tempo
        self._time, self._beat = time, told if jumps else beat
        self._slope = max(self._tempo + (told - self._beat) / _CATCH_UP_S, self._tempo / 4)
        self.is_stopped, self._is_starting, self._next = False, False, None
        return jumps

    def _measure(self) -> float:
        """Finds the tempo, and how late the last tick came. By medians, so a stall moves neither."""
        ticks, half = list(self._ticks), len(self._ticks) // 2
        if half < 2:
            return 0.0
        period = median(later - tick for tick, later in zip(ticks, ticks[half:], strict=False)) / half
        period = max(period, _SHORTEST_TICK_S)
        self._tempo = 1 / (period * TICKS_A_BEAT)
        return ticks[-1] - median(tick + age * period for age, tick in enumerate(reversed(ticks[half:])))
