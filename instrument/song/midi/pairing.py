"""Note-ons and note-offs, paired into notes."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from typing import NamedTuple

from instrument.song.midi.channel import Channel
from instrument.song.midi.chunks import BEND, CONTROL, EXCLUSIVE, NOTE_OFF, NOTE_ON, PROGRAM
from instrument.song.midi.clock import TimedEvent
from instrument.song.song import WrittenNote
from userfiles.errors import InputError

CHORD_SPREAD = 0.03
"""Seconds within which notes begin together."""
_GS_BLOCKS = (9, *range(9), *range(10, 16))  # the channel of each
_UNENDED_LENGTH = 0.5  # seconds, for a last note that nothing ends
_MOST_BENDS = 1_000_000  # every note of a chord carries them all, so they could outgrow the file


class Origin(NamedTuple):
    """The track and channel that a part's notes come from."""

    track: int
    channel: int


class Notes(NamedTuple):
    parts: dict[Origin, list[WrittenNote]]
    """Of each track and channel that has pitched notes. An MPE zone is one, under its master channel."""
    programs: dict[int, int]
    has_drums: bool


def notes_by_origin(events: list[TimedEvent]) -> Notes:
    channels = {number: Channel(number) for number in {event.channel for event in events}}
    keys: dict[Origin, dict[int, list[TimedEvent]]] = defaultdict(lambda: defaultdict(list))
    masters: dict[int, int] = {}
    for event in events:
        if event.kind in (NOTE_ON, NOTE_OFF):
            keys[Origin(event.track, event.channel)][event.data[0]].append(event)
        elif event.kind == EXCLUSIVE:
            _on_gs_message(event, channels)
        elif event.kind in (CONTROL, BEND, PROGRAM):
            channels[event.channel].on_event(event)
            for member in (channels.keys() & set(channels[event.channel].members)) - masters.keys():
                masters[member] = event.channel
                channels[member].join_zone()
    track_ends = {event.track: event.time for event in events}
    most = 1 + _MOST_BENDS // (1 + sum(map(_is_strike, events)))
    parts: dict[Origin, list[WrittenNote]] = {}
    has_drums, zones = False, dict[int, Origin]()
    for origin in sorted(keys):
        channel = channels[origin.channel]
        struck = sorted(note for key in keys[origin].values() for note in _paired(key))
        if channel.plays_drums:
            has_drums = has_drums or bool(struck)
        elif notes := _sounded(struck, channel, track_ends[origin.track]):
            if (master := masters.get(origin.channel)) is not None:
                origin = zones.setdefault(master, Origin(origin.track, master))
            moved = [
                n._replace(
                    bends=channel.bends(n.start, n.end, most), swells=channel.swells(n.start, n.end, most)
                )
                for n in notes
            ]
            parts[origin] = sorted([*parts.get(origin, ()), *moved], key=lambda note: note.start)
    if not parts:
        holds = "only drums" if has_drums else "no notes"
        raise InputError(f"this MIDI file has {holds}, so there is nothing to sing. Export it with a melody.")
    return Notes(parts, {number: channel.program for number, channel in channels.items()}, has_drums)


def _on_gs_message(event: TimedEvent, channels: dict[int, Channel]) -> None:
    """Roland's reset, and its "use for rhythm part"."""
    data = event.data
    if len(data) < 8 or (data[0], *data[2:5]) != (0x41, 0x42, 0x12, 0x40):
        return
    if data[5:7] == b"\x00\x7f":
        for channel in channels.values():
            channel.reset_as_gs()
    elif data[5] >> 4 == 1 and data[6] == 0x15:
        number = event.channel + _GS_BLOCKS[data[5] & 15]
        if number in channels:
            channels[number].is_rhythm = data[7] > 0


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
        lifts = channel.pedal_lifts(end)
        rings, end = min(lifts, track_end) if lifts > end else 0.0, max(end, min(lifts, limit))
        if end > note.start:
            notes.append(note._replace(end=end, rings_until=rings))
    return notes
