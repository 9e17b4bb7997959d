"""MIDI files as mido reads them."""

import io
from collections import defaultdict

import mido


def songs_in(shared):
    return [path for path in sorted((shared / "data/midi").glob("*.mid")) if path.name != "test-empty.mid"]


def peer_file(path):
    data = path.read_bytes()
    if path.name == "test-non-midi-track.mid":  # mido stops at the unknown chunk
        data = data[:14] + data[data.index(b"MTrk\0") :]
    return mido.MidiFile(file=io.BytesIO(data))


def peer_messages(path):
    """Each with its time from the start."""
    file, time = peer_file(path), 0.0
    for tracks in [[track] for track in file.tracks] if file.type == 2 else [file.tracks]:
        for message in mido.MidiFile(ticks_per_beat=file.ticks_per_beat, tracks=tracks):
            time += message.time
            yield time, message


def peer_notes(path):
    """Start, end, key and channel, with no pedal."""
    held, notes = defaultdict(list), []
    for time, message in peer_messages(path):
        if message.type == "note_on" and message.velocity:
            held[message.note, message.channel].append(time)
        elif message.type in ("note_on", "note_off") and (starts := held[message.note, message.channel]):
            notes.append((starts.pop(0), time, message.note, message.channel))
    return sorted(notes)
