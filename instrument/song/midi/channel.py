"""What a channel's controls do to its notes: the sustain pedal, pitch bend and tuning."""

import math
from bisect import bisect_left, bisect_right

from instrument.song.midi.chunks import BEND
from instrument.song.midi.clock import TimedEvent

_BANK, _DATA, _DATA_FINE, _PEDAL, _RESET = 0, 6, 38, 64, 121
_UNREGISTERED, _PARAMETER_FINE, _PARAMETER = (98, 99), 100, 101
_SILENCERS = (120, 123)
_BEND_RANGE, _FINE_TUNING, _COARSE_TUNING, _NO_PARAMETER = (0, 0), (0, 1), (0, 2), (127, 127)
_DRUM_CHANNEL, _DRUM_BANKS = 9, (120, 127)  # the banks are General MIDI 2's and XG's


class Channel:
    """Hears a channel's controls and bends in order of time, and then answers for any time."""

    def __init__(self, number: int) -> None:
        self._number = number
        self._bank = 0
        self._wheel = 0.0
        self._parameter = _NO_PARAMETER
        self._settings = {_BEND_RANGE: (2, 0), _FINE_TUNING: (64, 0), _COARSE_TUNING: (64, 0)}
        self._bends = [(-math.inf, 0.0)]
        self._pedal_moves: list[float] = []  # down, up, down...
        self._silences: list[float] = []

    @property
    def plays_drums(self) -> bool:
        return self._number % 16 == _DRUM_CHANNEL or self._bank in _DRUM_BANKS

    def hear(self, event: TimedEvent) -> None:
        if event.kind == BEND:
            self._wheel = (event.data[1] * 128 + event.data[0]) / 8192 - 1
        else:
            self._control(event.time, event.data[0], event.data[1])
        if (semitones := self._semitones()) != self._bends[-1][1]:
            if self._bends[-1][0] == event.time:
                self._bends.pop()
            self._bends.append((event.time, semitones))

    def pedal_lifts(self, time: float) -> float:
        """When the pedal is next up: `time` itself if it is up already, or infinity."""
        index = bisect_left(self._pedal_moves, time)
        if index % 2 == 0:
            return time
        return self._pedal_moves[index] if index < len(self._pedal_moves) else math.inf

    def next_silence(self, time: float) -> float:
        """When all notes are next turned off."""
        index = bisect_right(self._silences, time)
        return self._silences[index] if index < len(self._silences) else math.inf

    def bends(self, start: float, end: float, most: int) -> tuple[tuple[float, float], ...]:
        """The bend at `start` and its changes until `end`, thinned to about `most`."""
        first, last = bisect_right(self._bends, (start, math.inf)), bisect_left(self._bends, (end, -math.inf))
        at_start = self._bends[first - 1][1]
        changes = self._bends[first : last : 1 + (last - first) // most]
        return ((start, at_start), *changes) if at_start or changes else ()

    def _control(self, time: float, control: int, value: int) -> None:
        if control == _BANK:
            self._bank = value
        elif control == _PEDAL:
            self._pedal(time, is_down=value >= 64)
        elif control == _PARAMETER:
            self._parameter = (value, self._parameter[1])
        elif control == _PARAMETER_FINE:
            self._parameter = (self._parameter[0], value)
        elif control in _UNREGISTERED:
            self._parameter = _NO_PARAMETER
        elif control == _DATA and self._parameter in self._settings:
            self._settings[self._parameter] = (value, 0)
        elif control == _DATA_FINE and self._parameter in self._settings:
            self._settings[self._parameter] = (self._settings[self._parameter][0], value)
        elif control in _SILENCERS:
            self._silences.append(time)
        elif control == _RESET:
            self._wheel, self._parameter = 0.0, _NO_PARAMETER
            self._pedal(time, is_down=False)

    def _pedal(self, time: float, is_down: bool) -> None:
        if is_down != (len(self._pedal_moves) % 2 == 1):
            self._pedal_moves.append(time)

    def _semitones(self) -> float:
        semitones, cents = self._settings[_BEND_RANGE]
        high, low = self._settings[_FINE_TUNING]
        tuning = self._settings[_COARSE_TUNING][0] - 64 + (high * 128 + low) / 8192 - 1
        return self._wheel * (semitones + cents / 100) + tuning
