"""Finding a song, and reading it whatever kind of file it is."""

import os
from pathlib import Path

from instrument.song.song import Song
from instrument.song.songfile import SONGS, read_song_file
from userfiles.errors import InputError, unknown

MIDI_SUFFIXES = (".mid", ".midi", ".kar", ".rmi", ".smf")
MUSICXML_SUFFIXES = (".musicxml", ".mxl", ".xml")


def is_song(path: Path) -> bool:
    return _kind(path) is not None


def is_notation(path: Path) -> bool:
    """Whether it is MIDI or MusicXML."""
    return _kind(path) in ("midi", "musicxml")


def read_song(path: Path, verse: int | None = None) -> Song:
    kind = _kind(path)
    if kind == "musicxml":
        from instrument.song.musicxml import read_musicxml

        return read_musicxml(path, verse)
    if kind == "midi":
        from instrument.song.midi import read_midi

        return read_midi(path, verse)
    if verse not in (None, 1):
        raise InputError(
            "--verse chooses among the verses of a MIDI or MusicXML file. Leave it out.", str(path)
        )
    return read_song_file(path)


def choose_part(song: Song, wanted: str | None) -> Song:
    """By its name, its number from 1, or a piece of its name that fits no other."""
    if wanted is None:
        return song
    key = wanted.strip().casefold()
    for found in (
        [part for part in song.parts if part.name.casefold() == key][:1],
        [part for number, part in enumerate(song.parts, 1) if str(number) == key],
        [part for part in song.parts if key in part.name.casefold() and not key.isdigit()],
    ):
        if len(found) == 1:
            return song._replace(parts=found)
    listed = ", ".join(f"{number} ({part.name[:40]})" for number, part in enumerate(song.parts[:40], 1))
    raise InputError(f"no one part is called '{wanted[:80]}'. Use one of: {listed}.", song.name)


def locate_input(name: str) -> Path:
    """A file, or else the song of that name that ships."""
    path = Path(name)
    if name != path.stem or os.path.isfile(path):
        return path
    if SONGS.ships(name):
        return SONGS.folder / f"{name.strip().lower()}{SONGS.suffix}"
    if os.path.lexists(path):
        return path
    raise unknown("file or song", name, SONGS.names())


def _kind(path: Path) -> str | None:
    start, suffix = _first_bytes(path), path.suffix.lower()
    if start.startswith(b"MThd"):
        return "midi"
    if start.startswith(b"<?xml") or suffix in MUSICXML_SUFFIXES:
        return "musicxml"
    return "midi" if suffix in MIDI_SUFFIXES else "yaml" if suffix in (".yaml", ".yml") else None


def _first_bytes(path: Path) -> bytes:
    """Empty if it cannot be read, which its reader then explains."""
    try:
        if path.is_file():
            with path.open("rb") as file:
                return file.read(8)
    except (OSError, ValueError):
        pass
    return b""
