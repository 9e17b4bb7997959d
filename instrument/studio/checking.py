"""Telling what kind of file a file is, and reading it as playing it would."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass
from pathlib import Path

from controllers.calibration import read_ranges
from controllers.gestures import Notify
from controllers.profile import PROFILES, WrittenDevice, load_profile
from instrument.patch.patch import MappedPatch
from instrument.patch.playlist import Playlist, load_playlist
from instrument.patch.setup import Setup
from instrument.patch.timbres.file import TimbreFile, read_timbre
from instrument.patch.timbres.timbre import TIMBRES
from instrument.patch.voice_file import VoiceFile
from instrument.patch.voices import MOST_EXTENDS, VOICES, load_voice
from instrument.song.reading import is_notation, read_song
from instrument.song.score import LARGEST_SCORE, read_score
from instrument.song.songfile import SONGS, SongFile, read_song_file
from instrument.studio.gestures import patch_for
from instrument.studio.record_check import refuse_automatic_recording
from instrument.takes import is_take, read_take
from instrument.words.text import lyrics_text, read_lyrics
from mappings.reading.layers import MAPPINGS
from mappings.reading.schema import MappingFile
from mappings.tuning.scala import read_keymap, read_scale
from mappings.tuning.tuning_reader import KEYMAPS, SCALES
from userfiles.errors import InputError, unknown
from userfiles.files import Files, Kind, TextFile, is_bare_name, locate
from userfiles.letter_case import spelt_as
from userfiles.sounds import SOUND_SUFFIXES, read_sound
from userfiles.suggesting import near_miss
from userfiles.table import HEADER_WITHIN
from userfiles.text import decode, read_bytes
from userfiles.yamltree import parse

Reference = str | Path


@dataclass(frozen=True)
class _Reader:
    noun: str
    read: Callable[[Reference, str | None], object]
    """Takes the file, and the mapping that plays gestures."""
    suffixes: Collection[str] = ()
    keys: Collection[str] = ()
    """Those at the top of a YAML file of this kind."""
    shipped: Kind | None = None


def _read_score(path: Reference, mapping: str | None) -> None:
    score = read_score(Path(path))
    if score.gestures or mapping:
        patch_for(score, Setup(), mapping)


def _read_mapping(reference: Reference) -> Playlist:
    playlist = load_playlist(reference, Setup())
    if fault := next((piece.fault for piece in playlist.pieces if piece.fault), None):
        raise fault
    return playlist


_SCORE = _Reader("score", _read_score, suffixes=(".csv", ".tsv"))
_LYRICS = _Reader("lyrics file", lambda file, _: read_lyrics(lyrics_text(str(file)), lambda notice: None))
# Of those that fit a file equally well, the first is taken.
_READERS = (
    _Reader("mapping", lambda file, _: _read_mapping(file), (), MappingFile.model_fields, MAPPINGS),
    _Reader("voice", lambda file, _: load_voice(file, Files()), (), VoiceFile.model_fields, VOICES),
    _Reader("profile", lambda file, _: load_profile(file, Files()), (), WrittenDevice.model_fields, PROFILES),
    _Reader("calibration", lambda file, _: read_ranges(Path(file)), keys=("ranges",)),
    _Reader("song", lambda file, _: read_song_file(file), (), SongFile.model_fields, SONGS),
    _Reader(
        "timbre",
        lambda file, _: read_timbre(Files().open(TIMBRES, file)),
        (),
        TimbreFile.model_fields,
        TIMBRES,
    ),
    _SCORE,
    _Reader("scale", lambda file, _: read_scale(Files().open(SCALES, file)), (SCALES.suffix,)),
    _Reader("keymap", lambda file, _: read_keymap(Files().open(KEYMAPS, file)), (KEYMAPS.suffix,)),
    _Reader("sound", lambda file, _: read_sound(Path(file)), SOUND_SUFFIXES),
)


_USES = {
    "set list": "Give it to `handsong play`.",
    "mapping": "Give it to `handsong play`, or to `handsong render --mapping`.",
    "voice": "Give it to `handsong play --voice`, or to a mapping's `voice`.",
    "timbre": "Give it to `handsong play --source`, or to a mapping's `source`.",
    "profile": "Name it under a mapping's `devices`.",
    "song": "Give it to `handsong render`, or to `handsong play --guide`.",
}


def check_file(name_or_path: str, mapping: str | None = None, notify: Notify = lambda _: None) -> str:
    """The kind of the file. Raises InputError for its first mistake, and tells of what is only odd."""
    noun, patches = _read_file(name_or_path, mapping)
    for patch in patches:
        refuse_automatic_recording(locate(name_or_path), patch)
        if patch.mapping.objections:
            raise patch.mapping.objections[0]
    for notice in dict.fromkeys(each for patch in patches for each in patch.notices):
        notify(notice)
    return noun


def _read_file(name_or_path: str, mapping: str | None = None) -> tuple[str, list[MappedPatch]]:
    """Its kind, and its patches if it is the user's own mapping or set list."""
    path = locate(name_or_path)
    if is_bare_name(name_or_path, path):
        shipped = {name: each for each in reversed(_READERS) if each.shipped for name in each.shipped.names()}
        if (name := spelt_as(name_or_path, shipped)) not in shipped:
            raise unknown("file", name_or_path, reversed(shipped))
        shipped[name].read(name, mapping)
        return shipped[name].noun, []
    if is_notation(path):
        read_song(path)
        return "song", []
    if is_take(path):
        read_take(path).through(Setup(), mapping)
        return "take", []
    reader = _reader_of(path)
    if not isinstance(found := reader.read(path, mapping), Playlist):
        return reader.noun, []
    return "set list" if found.is_set_list else reader.noun, [
        each.patch for each in found.pieces if each.patch
    ]


def kind_of(path: Path) -> str:
    """What it seems to be, without reading what it names. Raises InputError if it is not Handsong's."""
    if is_notation(path):
        return "song"
    if is_take(path):
        return "take"
    kinds = "mapping, set list, voice, timbre, sound, scale, song, score, take or text of lyrics"
    refusal = InputError(f"this is not a file that Handsong opens. Give it a {kinds}.", str(path))
    try:
        reader = _reader_of(path)
    except InputError as error:
        raise (
            refusal if "not a text file" in error.message or "larger than" in error.message else error
        ) from None
    if reader is _SCORE and path.suffix.lower() not in (*_SCORE.suffixes, ".txt"):
        raise refusal
    return reader.noun


def _reader_of(path: Path) -> _Reader:
    return next((each for each in _READERS if path.suffix.lower() in each.suffixes), None) or _by_text(path)


def explained(error: InputError) -> InputError:
    """A file whose keys or base are wrong where it was given may be a good file of another kind."""
    if not (error.file and re.match("there is no (key|mapping|voice) ", error.message)):
        return error
    try:
        noun, _ = _read_file(error.file)
    except InputError:
        return error
    return InputError(f"this is a {noun}. {_USES[noun]}", error.file) if noun in _USES else error


def spare_other_kinds(output: Path, *nouns: str) -> None:
    """A command may replace a file of the kind that it writes, but not the mapping of the same name."""
    try:
        found, _ = _read_file(str(output))
    except InputError:
        return
    if found not in nouns:
        raise InputError(f"this {found} would be written over. Give -o another name.", str(output))


def _by_text(path: Path) -> _Reader:
    text = decode(read_bytes(path, LARGEST_SCORE), str(path))[:HEADER_WITHIN]
    if path.suffix.lower() not in (".yaml", ".yml") and not re.search(
        r"^[^#\n]*\bformat\W?[ \t]*:", text, re.M | re.I
    ):
        has_time_column = re.search(r"""(^|[,;\t|])[ "]*time[ "]*[,;\t|]""", text, re.M | re.I)
        return _LYRICS if path.suffix.lower() == ".txt" and not has_time_column else _SCORE
    return _by_keys(Files().open(MAPPINGS, path))


def _by_keys(file: TextFile, depth: int = 0) -> _Reader:
    """A file whose keys suit both a mapping and a voice is of the kind that it extends."""
    data, _ = parse(file)
    written = {key.lower(): value for key, value in data.items()} if isinstance(data, dict) else {}
    fits = [len((written.keys() - {"format"}).intersection(reader.keys)) for reader in _READERS]
    best = [reader for reader, fit in zip(_READERS, fits, strict=True) if fit == max(fits)]
    base = written.get("extends")
    if len(best) == 1 or not isinstance(base, str) or depth > MOST_EXTENDS:
        return best[0]
    shipped = {name: each for each in reversed(best) if each.shipped for name in each.shipped.names()}
    if (name := spelt_as(base, shipped)) in shipped:
        return shipped[name]
    try:
        found = _by_keys(Files().open(MAPPINGS, Path(base), file), depth + 1)
    except InputError:  # reading the file as the likelier kind will report it
        return shipped.get(near_miss(base, shipped) or "", best[0])
    return found if found in best else best[0]
