"""The notes of a MIDI file as mido reads them."""

import io
import re
from collections import defaultdict

import mido


def songs_in(shared):
    return [path for path in sorted((shared / "data/midi").glob("*.mid")) if path.name != "test-empty.mid"]


def peer_notes(path):
    """Start, end, key and channel, with no pedal."""
    data = path.read_bytes()
    if path.name == "test-non-midi-track.mid":  # mido stops at the unknown chunk
        data = data[:14] + data[re.search(b"MTrk\0", data).start() :]
    file = mido.MidiFile(file=io.BytesIO(data))
    groups = [[track] for track in file.tracks] if file.type == 2 else [file.tracks]
    time, held, notes = 0.0, defaultdict(list), []
    for tracks in groups:
        for message in mido.MidiFile(ticks_per_beat=file.ticks_per_beat, tracks=tracks):
            time += message.time
            if message.type == "note_on" and message.velocity:
                held[message.note, message.channel].append(time)
            elif message.type in ("note_on", "note_off") and (starts := held[message.note, message.channel]):
                notes.append((starts.pop(0), time, message.note, message.channel))
    return sorted(notes)
