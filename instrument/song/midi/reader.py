"""A MIDI file as a song."""

from collections import Counter
from pathlib import Path

from instrument.song.midi.chunks import TEXT, TRACK_NAME, parse
from instrument.song.midi.clock import TimedEvent, timed_events
from instrument.song.midi.pairing import Origin, notes_by_origin
from instrument.song.midi.texts import decoded
from instrument.song.midi.underlay import with_words
from instrument.song.midi.verses import find_verses
from instrument.song.song import Song, SongPart
from userfiles.errors import InputError
from userfiles.text import plain, read_bytes

LARGEST_FILE = 4_000_000
_LONGEST_NAME = 80


def read_midi(path: Path, verse: int | None = None) -> Song:
    """A part for each track and channel but the drums. Verses count from 1, and the first is the default."""
    data = read_bytes(path, LARGEST_FILE)
    try:
        events = timed_events(parse(data))
        parts = with_words(notes_by_origin(events), find_verses(events), 1 if verse is None else verse)
    except InputError as error:
        raise error.at(str(path)) from None
    track_names = {event.track: _name(event.data) for event in reversed(events) if event.kind == TRACK_NAME}
    names = _part_names(list(parts), track_names)
    title = _karaoke_title(events) or track_names.get(0) or path.stem
    return Song(title, [SongPart(name, notes) for name, notes in zip(names, parts.values(), strict=True)])


def _name(data: bytes) -> str:
    (name,) = decoded([data[: 4 * _LONGEST_NAME]])
    return plain(name).strip(" :")[:_LONGEST_NAME]  # LilyPond adds a colon


def _karaoke_title(events: list[TimedEvent]) -> str | None:
    return next((_name(e.data[2:]) for e in events if e.kind == TEXT and e.data.startswith(b"@T")), None)


def _part_names(origins: list[Origin], track_names: dict[int, str]) -> list[str]:
    """No two alike, so that a part can be chosen by name."""
    channel_counts = Counter(origin.track for origin in origins)
    seen: Counter[str] = Counter()
    names = []
    for track, channel in origins:
        name = track_names.get(track) or f"track {track + 1}"
        if channel_counts[track] > 1:
            name += f" channel {channel % 16 + 1}"
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return names
