"""Converts a MIDI file's ticks to seconds."""

from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from instrument.song.midi.chunks import PORT, TEMPO, Event, MidiFile
from userfiles.errors import InputError

_DEFAULT_BEAT = 0.5  # seconds


class TimedEvent(NamedTuple):
    """One event of any track, timed in seconds."""

    time: float
    track: int
    kind: int
    channel: int
    """Sixteen to each port, as tracks on different ports share no controls."""
    data: bytes


def timed_events(file: MidiFile) -> list[TimedEvent]:
    """The events of every track, in order of time."""
    tracks = list(enumerate(file.tracks))
    events: list[TimedEvent] = []
    for together in [[track] for track in tracks] if file.tracks_play_in_turn else [tracks]:
        start = events[-1].time if events else 0.0
        seconds = _clock(file.division, [event for _, track in together for event in track])
        for number, track in together:
            port = 0
            for tick, kind, channel, data in track:
                if kind == PORT and data:
                    port = data[0]
                events.append(TimedEvent(start + seconds(tick), number, kind, 16 * port + channel, data))
    return sorted(events, key=lambda event: event.time)


def _clock(division: int, events: list[Event]) -> Callable[[int], float]:
    is_smpte = division >= 0x8000
    if (division & 0xFF if is_smpte else division) == 0:
        raise InputError("this MIDI file is damaged: its ticks have no length. Export it again.")
    if is_smpte:
        frames = 256 - (division >> 8)
        ticks_a_second = (30000 / 1001 if frames == 29 else frames) * (division & 0xFF)
        return lambda tick: tick / ticks_a_second

    ticks, times, beats = [0], [0.0], [_DEFAULT_BEAT]

    def seconds(tick: int) -> float:
        index = bisect_right(ticks, tick) - 1
        return times[index] + (tick - ticks[index]) * beats[index] / division

    for event in sorted((event for event in events if event.kind == TEMPO), key=lambda event: event.tick):
        if len(event.data) >= 3 and (microseconds := int.from_bytes(event.data[:3])):
            times.append(seconds(event.tick))
            ticks.append(event.tick)
            beats.append(microseconds / 1e6)
    return seconds
