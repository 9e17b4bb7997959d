"""What a channel's controls do to its notes: the sustain pedal, pitch bend and tuning."""

import math
from bisect import bisect_left, bisect_right

from instrument.song.midi.chunks import BEND, PROGRAM
from instrument.song.midi.clock import TimedEvent

_BANK, _DATA, _DATA_FINE, _PEDAL, _RESET = 0, 6, 38, 64, 121
_UNREGISTERED, _PARAMETER_FINE, _PARAMETER = (98, 99), 100, 101
_VOLUME, _EXPRESSION, _USUAL_VOLUME, _MPE_BEND_RANGE = 7, 11, 100, 48
_SILENCERS = (120, 123)
_BEND_RANGE, _FINE_TUNING, _COARSE_TUNING, _NO_PARAMETER = (0, 0), (0, 1), (0, 2), (127, 127)
_ZONE = (0, 6)
_DRUM_CHANNEL, _DRUM_BANKS = 9, (120, 127)  # the banks are General MIDI 2's and XG's


class Channel:
    """Takes a channel's controls and bends in order of time, and then answers for any time."""

    def __init__(self, number: int) -> None:
        self._number = number
        self.program = 0
        self.is_rhythm: bool | None = None
        """What Roland's GS has made it, which outranks its number and its bank."""
        self._levels = {_VOLUME: _USUAL_VOLUME, _EXPRESSION: 127}
        self._swells = [(-math.inf, 1.0)]
        self._bank = 0
        self._wheel = 0.0
        self._parameter = _NO_PARAMETER
        self._settings = {_BEND_RANGE: (2, 0), _FINE_TUNING: (64, 0), _COARSE_TUNING: (64, 0), _ZONE: (0, 0)}
        self._bends = [(-math.inf, 0.0)]
        self._pedal_moves: list[float] = []  # down, up, down...
        self._silences: list[float] = []

    @property
    def plays_drums(self) -> bool:
        if self.is_rhythm is not None:
            return self.is_rhythm
        return self._number % 16 == _DRUM_CHANNEL or self._bank in _DRUM_BANKS

    @property
    def members(self) -> range:
        """The channels of the MPE zone that it has announced."""
        count, number = min(self._settings[_ZONE][0], 15), self._number
        return {0: range(number + 1, number + 1 + count), 15: range(number - count, number)}.get(
            number % 16, range(0)
        )

    def join_zone(self) -> None:
        self._settings[_BEND_RANGE], self.is_rhythm = (_MPE_BEND_RANGE, 0), False

    def reset_as_gs(self) -> None:
        self.is_rhythm = self._number % 16 == _DRUM_CHANNEL

    def on_event(self, event: TimedEvent) -> None:
        if event.kind == BEND:
            self._wheel = (event.data[1] * 128 + event.data[0]) / 8192 - 1
        elif event.kind == PROGRAM:
            self.program = event.data[0]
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
        return _during(self._bends, start, end, most)

    def swells(self, start: float, end: float, most: int) -> tuple[tuple[float, float], ...]:
        return _during(self._swells, start, end, most)

    def _control(self, time: float, control: int, value: int) -> None:
        if control == _BANK:
            self._bank = value
        elif control in self._levels:
            self._levels[control] = value
            if self._swells[-1][0] == time:
                self._swells.pop()
            # General MIDI squares both.
            self._swells.append(
                (time, (self._levels[_VOLUME] / _USUAL_VOLUME * self._levels[_EXPRESSION] / 127) ** 2)
            )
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


def _during(
    moves: list[tuple[float, float]], start: float, end: float, most: int
) -> tuple[tuple[float, float], ...]:
    """Empty if it stays where it rests."""
    first, last = bisect_right(moves, (start, math.inf)), bisect_left(moves, (end, -math.inf))
    at_start, changes = moves[first - 1][1], moves[first : last : 1 + (last - first) // most]
    return ((start, at_start), *changes) if at_start != moves[0][1] or changes else ()
