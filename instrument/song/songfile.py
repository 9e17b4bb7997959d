"""Songs typed as YAML: note names and beats, with the words beside them."""

import re
from pathlib import Path

from pydantic import Field

from instrument.paths import ASSETS
from instrument.song.song import Song, SongPart, WrittenNote
from instrument.words.loading import check_language
from userfiles.errors import InputError
from userfiles.files import Files, Kind
from userfiles.text import plain
from userfiles.units import parse_note
from userfiles.yamlfile import Document, Section

SONGS = Kind("song", ASSETS / "songs")
_NOTE = re.compile(r"([^:]+)(?::(\d{1,4}(?:\.\d+)?)(?:/([1-9]\d{0,3}))?)?")


class PartFile(Section):
    notes: str
    lyrics: str = ""


class SongFile(Section):
    """The keys of a song's YAML file."""

    about: str = ""
    language: str | None = None
    tempo: float = Field(100, ge=10, le=1000)
    parts: dict[str, PartFile] = Field(min_length=1)


def about_song(name: str) -> str:
    return plain(Document(Files().open(SONGS, name)).validate(SongFile).about).strip()


def read_song_file(path: str | Path) -> Song:
    document = Document(Files().open(SONGS, path))
    written = document.validate(SongFile)
    with document.at("language"):
        check_language(written.language)
    parts = []
    for name, part in written.parts.items():
        with document.at("parts", name, "notes"):
            notes = _read_notes(part.notes, 60 / written.tempo)
        words = part.lyrics.split()
        if len(words) > len(notes):
            with document.at("parts", name, "lyrics"):
                raise InputError(f"there are {len(words)} lyrics for {len(notes)} notes. Give one a note.")
        notes[: len(words)] = [note._replace(lyric=word) for note, word in zip(notes, words, strict=False)]
        parts.append(SongPart(name, notes))
    return Song(str(path), parts, written.tempo, language=written.language)


def _read_notes(text: str, beat_s: float) -> list[WrittenNote]:
    notes, time = [], 0.0
    for word in text.replace("|", " ").split():
        match = _NOTE.fullmatch(word)
        if not match or not (beats := float(match[2] or 1) / int(match[3] or 1)):
            raise InputError(f"'{word[:40]}' is not a note. Write its name and beats, such as C4:2 or r:1/2.")
        if match[1].lower() != "r":
            notes.append(WrittenNote(time, time + beats * beat_s, parse_note(match[1])))
        time += beats * beat_s
    if not notes:
        raise InputError("this part has no notes. Write some, such as C4 D4 E4:2.")
    return notes
