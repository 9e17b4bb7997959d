"""Note-ons and note-offs, paired into notes."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from typing import NamedTuple

from instrument.song.midi.channel import Channel
from instrument.song.midi.chunks import BEND, CONTROL, NOTE_OFF, NOTE_ON
from instrument.song.midi.clock import TimedEvent
from instrument.song.song import WrittenNote
from userfiles.errors import InputError

CHORD_SPREAD = 0.03
"""Seconds within which notes begin together."""
_UNENDED_LENGTH = 0.5  # seconds, for a last note that nothing ends
_MOST_BENDS = 1_000_000  # every note of a chord carries them all, so they could outgrow the file


class Origin(NamedTuple):
    track: int
    channel: int


def notes_by_origin(events: list[TimedEvent]) -> dict[Origin, list[WrittenNote]]:
    """The pitched notes of each track and channel that has any."""
    channels = {number: Channel(number) for number in {event.channel for event in events}}
    keys: dict[Origin, dict[int, list[TimedEvent]]] = defaultdict(lambda: defaultdict(list))
    for event in events:
        if event.kind in (NOTE_ON, NOTE_OFF):
            keys[Origin(event.track, event.channel)][event.data[0]].append(event)
        elif event.kind in (CONTROL, BEND):
            channels[event.channel].hear(event)
    track_ends = {event.track: event.time for event in events}
    most_bends = 1 + _MOST_BENDS // (1 + sum(map(_is_strike, events)))

    parts, has_drums = {}, False
    for origin in sorted(keys):
        channel = channels[origin.channel]
        struck = sorted(note for key in keys[origin].values() for note in _paired(key))
        if channel.plays_drums:
            has_drums = has_drums or bool(struck)
        elif notes := _sounded(struck, channel, track_ends[origin.track]):
            parts[origin] = [n._replace(bends=channel.bends(n.start, n.end, most_bends)) for n in notes]
    if not parts:
        holds = "only drums" if has_drums else "no notes"
        raise InputError(f"this MIDI file has {holds}, so there is nothing to sing. Export it with a melody.")
    return parts


def _is_strike(event: TimedEvent) -> bool:
    return event.kind == NOTE_ON and event.data[1] > 0


def _paired(events: list[TimedEvent]) -> list[WrittenNote]:
    """The notes of one key. One that is never released ends at infinity."""
    held: deque[TimedEvent] = deque()
    pairs = []
    for event in events:
        if _is_strike(event):
            held.append(event)
        elif held:
            pairs.append((held.popleft(), event.time))
    if held:
        # A release is missing, so pairing in turn would give each later note the next one's end.
        strikes = list(filter(_is_strike, events))
        starts = [*(strike.time for strike in strikes), math.inf]
        releases = [*(event.time for event in events if not _is_strike(event)), math.inf]
        pairs = []
        for strike in strikes:
            release = releases[bisect_right(releases, strike.time)]
            is_its_own = release <= starts[bisect_right(starts, strike.time)]
            pairs.append((strike, release if is_its_own else math.inf))
    return [WrittenNote(on.time, end, on.data[0], loudness=on.data[1] / 127) for on, end in pairs]


def _sounded(struck: list[WrittenNote], channel: Channel, track_end: float) -> list[WrittenNote]:
    """A voice cannot ring on under its next note, so that ends one held by the pedal or never released."""
    starts = [note.start for note in struck]
    notes = []
    for note in struck:
        following = bisect_left(starts, note.start + CHORD_SPREAD)
        last_end = track_end if track_end > note.start else note.start + _UNENDED_LENGTH
        limit = starts[following] if following < len(starts) else last_end
        end = min(limit if math.isinf(note.end) else note.end, channel.next_silence(note.start))
        end = max(end, min(channel.pedal_lifts(end), limit))
        if end > note.start:
            notes.append(note._replace(end=end))
    return notes
