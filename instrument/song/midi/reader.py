"""Reads a MIDI file as a song."""

from collections import Counter
from pathlib import Path

from instrument.song.instrument_detection import PartInfo, is_instrument, with_a_singer
from instrument.song.midi.chunks import TEMPO, TEXT, TRACK_NAME, parse
from instrument.song.midi.clock import TimedEvent, timed_events
from instrument.song.midi.pairing import Origin, notes_by_origin
from instrument.song.midi.texts import decoded
from instrument.song.midi.underlay import with_words
from instrument.song.midi.verses import find_verses
from instrument.song.song import ALL_VERSES, MOST_VERSES, Song, SongPart, unsung_verses
from userfiles.errors import InputError
from userfiles.text import plain, read_bytes

LARGEST_FILE = 4_000_000
_LONGEST_NAME = 80


def read_midi(path: Path, verse: int | str | None = None) -> Song:
    """A part for each track and channel but the drums. Verses count from 1, and the first is the default."""
    data = read_bytes(path, LARGEST_FILE)
    try:
        events = timed_events(parse(data))
        song, verses = _song(events, path, verse if isinstance(verse, int) else 1)
        for number in range(2, min(verses, MOST_VERSES) + 1) if verse == ALL_VERSES else ():
            later = _song(events, path, number)[0].retimed(1.0, (number - 1) * events[-1].time)
            pairs = zip(song.parts, later.parts, strict=True)
            song = song._replace(parts=[part._replace(notes=part.notes + more.notes) for part, more in pairs])
    except InputError as error:
        raise error.at(str(path)) from None
    unsung = unsung_verses(verses, verses - 1)
    return song._replace(notices=(*song.notices, unsung)) if verse is None and verses > 1 else song


def _song(events: list[TimedEvent], path: Path, verse: int) -> tuple[Song, int]:
    """With how many verses it has."""
    notes, programs, has_drums = notes_by_origin(events)
    track_names = {event.track: _name(event.data) for event in reversed(events) if event.kind == TRACK_NAME}
    names = dict(zip(notes, _part_names(list(notes), track_names), strict=True))
    played = {
        each for each in notes if is_instrument(PartInfo(names[each], programs[each.channel]), notes[each])
    }
    worded, verses = with_words(notes, find_verses(events), verse, played)
    parts = [
        SongPart(names[origin], each, origin in played and not any(note.lyric for note in each))
        for origin, each in worded.items()
    ]
    beats = (
        int.from_bytes(each.data[:3]) for each in reversed(events) if each.kind == TEMPO and not each.time
    )
    title = _karaoke_title(events) or track_names.get(0) or path.stem
    return Song(
        title, with_a_singer(parts), 6e7 / (next(beats, 0) or 5e5), ("Left out: drums.",) * has_drums
    ), verses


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
