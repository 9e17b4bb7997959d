"""A MIDI file's bytes as tracks of events.

mido refuses files that every player plays (a strange key signature, an unknown chunk), so they are read here.
"""

import struct
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from userfiles.errors import InputError

NOTE_OFF, NOTE_ON, CONTROL, PROGRAM, PRESSURE, BEND = 0x80, 0x90, 0xB0, 0xC0, 0xD0, 0xE0
TEXT, TRACK_NAME, LYRIC, PORT, END_OF_TRACK, TEMPO = 0x01, 0x03, 0x05, 0x21, 0x2F, 0x51

EXCLUSIVE, _LONGEST_EXCLUSIVE = 0xF0, 16
MOST_EVENTS = 200_000

_META, _SYSTEM_EXCLUSIVE = 0xFF, (0xF0, 0xF7)
_SYSTEM_LENGTHS = {0xF1: 1, 0xF2: 2, 0xF3: 1}
_LAST_BYTES = bytes([_META, END_OF_TRACK, 0])
_CUT_OFF = "this MIDI file is cut off before its end. Copy or export it again."
_DAMAGED = "this MIDI file is damaged: {}. Export it again."
_FOREIGN = {
    b"RIFF": "a sound or video file",
    b"fLaC": "a sound file",
    b"OggS": "a sound file",
    b"ID3": "a sound file",
    b"PK": "a zip archive",
    b"%PDF": "a PDF document",
    b"<": "a web page or XML",
    b"SMF2CLIP": "a MIDI 2.0 clip",
}


class Event(NamedTuple):
    """One event of a track, timed in ticks."""

    tick: int
    kind: int
    """A channel message's status without its channel, or a meta event's type, which is under 0x80."""
    channel: int
    data: bytes


class MidiFile(NamedTuple):
    """A parsed MIDI file: its tracks, and how their ticks are to be read."""

    tracks_play_in_turn: bool
    division: int
    tracks: list[list[Event]]


def parse(data: bytes) -> MidiFile:
    data = _unwrapped(data)
    if len(data) < 14:
        raise InputError(_CUT_OFF)
    header_length, file_type, track_count, division = struct.unpack_from(">IHHH", data, 4)
    if header_length < 6 or file_type > 2:
        raise InputError(_DAMAGED.format("its header makes no sense"))
    tracks, room = [], MOST_EVENTS
    for body in _track_bodies(data, 8 + header_length):
        tracks.append(list(islice(_events(body), room + 1)))
        if (room := room - max(len(tracks[-1]), 1)) < 0:
            raise InputError(
                f"this MIDI file has more than {MOST_EVENTS:,} events. Export fewer tracks or bars."
            )
    if len(tracks) < track_count:
        raise InputError(_CUT_OFF)
    return MidiFile(file_type == 2, division, tracks)


def _unwrapped(data: bytes) -> bytes:
    """From the header on: RIFF and MacBinary put their own before it."""
    is_riff = data.startswith(b"RIFF") and data[8:12] == b"RMID"
    start = data.find(b"MThd", 0, len(data) if is_riff else 132)
    if start == 0 or (start > 0 and (is_riff or start == 128)):
        return data[start:]
    if not data:
        raise InputError("this file is empty. Copy or export it again.")
    if is_riff or b"MThd".startswith(data):
        raise InputError(_CUT_OFF)
    looks = next((f" but {kind}" for mark, kind in _FOREIGN.items() if data.lstrip().startswith(mark)), "")
    raise InputError(f"this is not a MIDI file{looks}. Export the music as a standard MIDI file.")


def _track_bodies(data: bytes, position: int) -> Iterator[bytes]:
    while position + 8 <= len(data):
        name, length = struct.unpack_from(">4sI", data, position)
        start, end = position + 8, position + 8 + length
        if name != b"MTrk" and not (name == b"XFKM" and end <= len(data)):  # Yamaha keeps words there
            is_chunk = name.isalnum() and end <= len(data)
            position = end if is_chunk else data.find(b"MTrk", position)  # padding is stepped over
            if position < 0:
                return
            continue
        if end > len(data) and not data.endswith(_LAST_BYTES):
            raise InputError(_CUT_OFF)
        yield data[start:end]
        position = end


def _events(body: bytes) -> Iterator[Event]:
    position = tick = running_status = 0
    try:
        while position < len(body):
            delta, position = _number(body, position)
            tick += delta
            status = body[position]
            if status >= 0x80:
                position += 1
            elif running_status:
                status = running_status  # kept across meta events, as players do
            else:
                raise InputError(_DAMAGED.format("a track has data that belongs to no event"))
            if status == _META:
                kind = body[position]
                length, position = _number(body, position + 1)
                if kind < 0x80:
                    yield Event(tick, kind, 0, body[position : position + length])
                if kind == END_OF_TRACK:
                    return
            elif status in _SYSTEM_EXCLUSIVE:
                length, position = _number(body, position)
                yield Event(tick, EXCLUSIVE, 0, body[position : position + min(length, _LONGEST_EXCLUSIVE)])
            elif status > 0xF0:
                length = _SYSTEM_LENGTHS.get(status, 0)
            else:
                running_status, kind = status, status & 0xF0
                length = 1 if kind in (PROGRAM, PRESSURE) else 2
                values = min(body[position], 127), min(body[position + length - 1], 127)
                yield Event(tick, kind, status & 0x0F, bytes(values))
            position += length
            if position > len(body):
                raise IndexError
    except IndexError:
        raise InputError(_DAMAGED.format("a track is cut off in the middle of an event")) from None


def _number(body: bytes, position: int) -> tuple[int, int]:
    """A variable-length number, and the position after it."""
    value = 0
    for index in range(position, position + 4):
        value = value << 7 | body[index] & 0x7F
        if body[index] < 0x80:
            return value, index + 1
    raise InputError(_DAMAGED.format("a time or length has more than four bytes"))
