"""What a MIDI port's channels remember between messages."""

from dataclasses import dataclass, field

DATA, DATA_FINE, NRPN_FINE, NRPN, RPN_FINE, RPN = 6, 38, 98, 99, 100, 101
_FINE_OFFSET = 32
_BEND_RANGE, _MPE_ZONE, _NO_PARAMETER = (0, 0), (0, 6), (127, 127)
_USUAL_BEND, _MEMBER_BEND = 2.0, 48.0
_MASTERS = (0, 15)
_COARSE_RESTS = {1: 0, 11: 127}  # modulation and expression


@dataclass
class Channel:
    """Holds what one MIDI channel has been set to."""

    bend_range: float
    wheel: float = 0.0
    """From -1 to 1."""
    pressure: float = 0.0
    timbre: float = 64 / 127
    parameter: tuple[int, int] = _NO_PARAMETER
    """The registered parameter that data entry sets."""
    _coarse: dict[int, int] = field(default_factory=dict)
    _paired: set[int] = field(default_factory=set)

    @property
    def bend(self) -> float:
        return self.wheel * self.bend_range

    def reset(self) -> None:
        """Reset All Controllers spares the bend's range, and the sound's own controllers such as timbre."""
        self.wheel = self.pressure = 0.0
        self.parameter = _NO_PARAMETER
        self._coarse |= {number: rest for number, rest in _COARSE_RESTS.items() if number in self._coarse}

    def control(self, number: int, value: int) -> dict[int, float]:
        """The controllers that a message moves, from 0 to 1."""
        if number < _FINE_OFFSET:
            self._coarse[number] = value
            return {number: value * 128 / 16_383 if number in self._paired else value / 127}
        if (pair := number - _FINE_OFFSET) in self._coarse:
            self._paired.add(pair)
            return {pair: (self._coarse[pair] * 128 + value) / 16_383, number: value / 127}
        return {number: value / 127}


class Channels:
    """The sixteen of one port, counted from 0. With a `master`, they are an MPE zone."""

    def __init__(self, master: int | None, bend_range: float | None) -> None:
        self._bend_range = bend_range
        self._channels = [Channel(_USUAL_BEND) for _ in range(16)]
        self._set_zone(master)

    def __getitem__(self, index: int) -> Channel:
        return self._channels[index]

    def is_member(self, index: int) -> bool:
        return self.master not in (None, index)

    def bend(self, index: int) -> float:
        """In semitones. The master's wheel bends every member."""
        shared = self[self.master].bend if self.master is not None and self.master != index else 0.0
        return self[index].bend + shared

    def configure(self, index: int, number: int, value: int) -> bool:
        """Takes a control change if it belongs to a registered parameter."""
        channel = self[index]
        if number in (NRPN, NRPN_FINE):
            channel.parameter = _NO_PARAMETER
        elif number == RPN:
            channel.parameter = (value, channel.parameter[1])
        elif number == RPN_FINE:
            channel.parameter = (channel.parameter[0], value)
        elif number not in (DATA, DATA_FINE) or channel.parameter == _NO_PARAMETER:
            return False
        elif channel.parameter == _BEND_RANGE:
            semitones = value if number == DATA else int(channel.bend_range) + min(value, 99) / 100
            for other in range(16):
                if other == index or (self.is_member(index) and self.is_member(other)):
                    self[other].bend_range = semitones
        elif channel.parameter == _MPE_ZONE and number == DATA:
            if value and index in _MASTERS:
                self._set_zone(index)
            elif (
                not value and index == self.master
            ):  # a sender also switches off the zone that it does not use
                self._set_zone(None)
        return True

    def _set_zone(self, master: int | None) -> None:
        self.master = master
        usual = _USUAL_BEND if master is None else _MEMBER_BEND
        semitones = usual if self._bend_range is None else self._bend_range
        for index, channel in enumerate(self._channels):
            channel.bend_range = _USUAL_BEND if index == master else semitones
