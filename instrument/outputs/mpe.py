"""What the parts sing, as MPE: a channel for each note, with its pitch as a bend."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from instrument.voice.controls import CONTROLS
from instrument.voice.scope import Sung
from mappings.changes import NOTE, TEXT, Change

BEND_RANGE = 48
MEMBERS = range(1, 16)
_NOTE_OFF, _NOTE_ON, _CONTROL, _PRESSURE, _BEND = 0x80, 0x90, 0xB0, 0xD0, 0xE0
_TIMBRE, _EFFORT, _VOLUME = 74, CONTROLS["effort"], CONTROLS["volume"]
_STILL_S = 0.03  # a pen that is moving does not leap, however fast it goes


def announcement() -> list[bytes]:
    """The lower zone, and the range of its bends."""
    messages = _parameter(0, 6, len(MEMBERS))
    return messages + [each for channel in MEMBERS for each in _parameter(channel, 0, BEND_RANGE)]


def _parameter(channel: int, number: int, value: int) -> list[bytes]:
    pairs = (101, 0), (100, number), (6, value), (38, 0), (101, 127), (100, 127)
    return [bytes((_CONTROL | channel, *pair)) for pair in pairs]


@dataclass
class _Note:
    channel: int
    key: int
    began: float
    last: Sung
    moved: float
    told: dict[int, bytes] = field(default_factory=dict)


class Mpe:
    """Turns what the parts sing into MPE messages, and sends only what has changed."""

    def __init__(self) -> None:
        self._free = list(MEMBERS)
        """The longest idle first, so that a synthesizer's tail keeps its bend."""
        self._notes: dict[int, _Note] = {}
        self._written: dict[int, float | None] = {}
        """For a song's parts, the note that each is on."""

    def follow(self, time: float, sung: dict[int, Sung], marks: Iterable[Change] = ()) -> list[bytes]:
        """The messages that bring a receiver up to date."""
        struck = set()
        for mark in marks:
            note = self._notes.get(mark.part)
            if mark.name == NOTE:
                self._written[mark.part] = None if mark.value is None else float(mark.value)
            if mark.name == NOTE or (mark.name == TEXT and note and time - note.began > _STILL_S):
                struck.add(mark.part)
        lines = {part: each for part, each in sung.items() if part not in self._written}
        for part, pitch in self._written.items():
            if pitch is not None and (
                each := sung.get(part) or (part in self._notes and self._notes[part].last)
            ):
                lines[part] = each._replace(note=pitch, beginnings=0)
        messages = []
        for part, note in list(self._notes.items()):
            if part not in lines or part in struck or _is_another(time, note, lines[part]):
                messages += self._end(part)
        for part, now in lines.items():
            if part in self._notes:
                messages += _moves(time, self._notes[part], now)
            elif self._free:
                messages += self._begin(time, part, now)
        return messages

    def release(self) -> list[bytes]:
        return [message for part in list(self._notes) for message in self._end(part)]

    def _begin(self, time: float, part: int, now: Sung) -> list[bytes]:
        key = round(now.note if abs(now.pitch - now.note) < BEND_RANGE / 2 else now.pitch)
        note = self._notes[part] = _Note(self._free.pop(0), min(max(key, 0), 127), time, now, time)
        velocity = 48 + round(79 * min(max(now.volume, now.values[_VOLUME]), 1.0))
        return [*_moves(time, note, now), bytes((_NOTE_ON | note.channel, note.key, velocity))]

    def _end(self, part: int) -> list[bytes]:
        note = self._notes.pop(part)
        self._free.append(note.channel)
        return [bytes((_PRESSURE | note.channel, 0)), bytes((_NOTE_OFF | note.channel, note.key, 64))]


def _is_another(time: float, note: _Note, now: Sung) -> bool:
    has_begun = now.beginnings != note.last.beginnings and time - note.moved > _STILL_S
    return has_begun or (abs(now.pitch - note.key) > BEND_RANGE and 0 <= now.pitch <= 127)


def _moves(time: float, note: _Note, now: Sung) -> list[bytes]:
    note.moved, note.last = time if now.note != note.last.note else note.moved, now
    bend = min(max(8192 + round(8192 * (now.pitch - note.key) / BEND_RANGE), 0), 16_383)
    messages = {
        _BEND: bytes((_BEND | note.channel, bend & 127, bend >> 7)),
        _CONTROL: bytes((_CONTROL | note.channel, _TIMBRE, _seven_bits(now.values[_EFFORT]))),
        _PRESSURE: bytes((_PRESSURE | note.channel, _seven_bits(now.volume))),
    }
    before, note.told = note.told, messages
    return [message for kind, message in messages.items() if before.get(kind) != message]


def _seven_bits(share: float) -> int:
    return min(max(round(127 * share), 0), 127)
