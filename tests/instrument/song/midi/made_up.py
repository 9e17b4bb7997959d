"""MIDI files, byte by byte. An event is a tick and its bytes; a beat is 100 ticks and half a second."""

import struct

from instrument.song.midi import read_midi


def number(value):
    groups = [value >> shift & 0x7F for shift in (21, 14, 7) if value >> shift]
    return bytes([*(group | 0x80 for group in groups), value & 0x7F])


def meta(tick, kind, data):
    data = data.encode() if isinstance(data, str) else data
    return tick, bytes([0xFF, kind]) + number(len(data)) + data


def tempo(tick, seconds_a_beat):
    return meta(tick, 0x51, round(seconds_a_beat * 1e6).to_bytes(3))


def control(tick, which, value):
    return tick, bytes([0xB0, which, value])


def on(tick, key, channel=0, velocity=100):
    return tick, bytes([0x90 | channel, key, velocity])


def note(start, end, key=60, channel=0):
    return [on(start, key, channel), (end, bytes([0x80 | channel, key, 0]))]


def tune(count, step=100, channel=0, key=60):
    return [event for n in range(count) for event in note(n * step, (n + 1) * step, key + n % 5, channel)]


def words(texts, kind=5, step=100, start=0):
    return [meta(start + n * step, kind, text) for n, text in enumerate(texts) if text is not None]


def track(events):
    body, last = bytearray(), 0
    for tick, data in sorted(events, key=lambda event: event[0]):
        body += number(tick - last) + data
        last = tick
    return b"MTrk" + struct.pack(">I", len(body) + 4) + body + b"\0\xff\x2f\0"


def midi(*tracks, file_type=1, division=100):
    return b"MThd" + struct.pack(">IHHH", 6, file_type, len(tracks), division) + b"".join(map(track, tracks))


def read(folder, data, **options):
    path = folder / "song.mid"
    path.write_bytes(data)
    return read_midi(path, **options)
