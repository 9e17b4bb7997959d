"""`extends`: a mapping and its ancestors, merged by key. Each entry remembers the file that it came from."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from mappings.reading.schema import MappingFile, MappingKeys, Piece, Preset, Singer
from mappings.routes.targets import SOUND_KEYS
from mappings.tuning.tuning_reader import TUNING_KEYS
from userfiles.errors import InputError
from userfiles.files import Files, Kind, TextFile
from userfiles.letter_case import spelt_as
from userfiles.text import plain
from userfiles.yamlfile import Document
from userfiles.yamltree import Place

MAPPINGS = Kind("mapping", Path(__file__).parents[1] / "library")

DEFAULT_MAPPING = "tablet"
MOST_EXTENDS = 16


class Entry(NamedTuple):
    """One value as it is written, with its file and its place there."""

    written: Any
    document: Document
    place: Place


@dataclass
class Layers:
    """Holds a mapping's keys, merged with those of the mappings that it extends."""

    file: TextFile
    about: str = ""
    sound: dict[str, Entry] = field(default_factory=dict)
    """Its voice, source and tract, where they are given."""
    tuning: dict[str, Entry] = field(default_factory=dict)
    chords: Entry | None = None
    lyrics: Entry | None = None
    language: Entry | None = None
    harmony: Entry | None = None
    clock: Entry | None = None
    singers: dict[str, Entry] = field(default_factory=dict)
    devices: dict[str, Entry] = field(default_factory=dict)
    set: dict[str, Entry] = field(default_factory=dict)
    controls: dict[str, Entry] = field(default_factory=dict)
    presets: dict[str, Entry] = field(default_factory=dict)
    removed: dict[str, Entry] = field(default_factory=dict)
    """The controls given as `none`, whose names must still be checked."""
    piece: int | None = None
    backing: Entry | None = None


def read_layers(name_or_path: str | Path, files: Files, piece: int = 0) -> Layers:
    """`piece` is counted from 0, and matters only in a set list."""
    file = files.open(MAPPINGS, name_or_path)
    document, layers = Document(file), Layers(file)
    whole = document.validate(MappingFile)
    chain, parent = [Entry(whole, document, ())], Entry(whole.extends, document, ("extends",))
    if whole.pieces:
        place = "pieces", min(piece, len(whole.pieces) - 1)
        own = document.validate_part(Piece, whole.pieces[place[1]], place)
        chain.insert(0, Entry(own, document, place))
        if key := next((key for key in ("mapping", "extends") if getattr(own, key)), None):
            parent = Entry(getattr(own, key), document, (*place, key))
        parent = parent._replace(written=parent.written or DEFAULT_MAPPING)
        layers.piece = place[1]
        layers.backing = Entry(own.backing, document, (*place, "backing")) if own.backing else None
    for layer in reversed(chain + _ancestors(parent, files)):
        _lay_over(layers, *layer)
    _remove(layers)
    return layers


def for_singer(layers: Layers, singer: Entry) -> Layers:
    """Its own keys over the mapping's."""
    own = replace(layers, sound=dict(layers.sound), set=dict(layers.set), controls=dict(layers.controls))
    _lay_singer_over(own, *singer)
    _remove(own)
    return own


def _remove(layers: Layers) -> None:
    """Whatever is given as none."""
    layers.removed = layers.removed | {
        name: entry for name, entry in layers.controls.items() if _is_removed(entry)
    }
    for section in ("controls", "devices", "singers"):
        entries = getattr(layers, section)
        setattr(layers, section, {name: entry for name, entry in entries.items() if not _is_removed(entry)})
    for key in ("harmony", "clock"):
        if (entry := getattr(layers, key)) and _is_removed(entry):
            setattr(layers, key, None)


def read_titles(name_or_path: str | Path, files: Files) -> list[str]:
    """Of a set list's pieces, broken ones too. Empty for a plain mapping."""
    pieces: list[Any] = Document(files.open(MAPPINGS, name_or_path)).validate(MappingFile).pieces or []
    given = [each.get("title") or each.get("mapping") if isinstance(each, dict) else None for each in pieces]
    return [plain(str(title or f"Piece {number}")) for number, title in enumerate(given, 1)]


def _lay_over(layers: Layers, written: MappingKeys, document: Document, place: Place) -> None:
    layers.about = written.about or layers.about
    for key in TUNING_KEYS:
        if (value := getattr(written, key)) is not None:
            layers.tuning[key] = Entry(value, document, (*place, key))
    _lay_keys_over(
        layers, Entry(written, document, place), ("harmony", "clock"), ("devices", "presets", "singers")
    )
    _lay_singer_over(layers, written, document, place)


def _lay_singer_over(layers: Layers, written: Singer, document: Document, place: Place) -> None:
    layers.sound |= sound_entries(written, document, place)
    _lay_keys_over(layers, Entry(written, document, place), ("chords", "lyrics", "language"), ("set",))
    layers.controls |= _split_controls(written, document, (*place, "controls"))


def _lay_keys_over(layers: Layers, layer: Entry, keys: tuple[str, ...], sections: tuple[str, ...]) -> None:
    """`keys` are replaced whole, and `sections` entry by entry."""
    written, document, place = layer
    for key in keys:
        if (value := getattr(written, key)) is not None:
            setattr(layers, key, Entry(value, document, (*place, key)))
    for section in sections:
        entries, own = getattr(layers, section), getattr(written, section)
        inherited = [key for key in entries if key not in own]
        for key, value in own.items():
            entries[spelt_as(key, inherited)] = Entry(value, document, (*place, section, key))


def _is_removed(entry: Entry) -> bool:
    return isinstance(entry.written, str) and entry.written.strip().lower() == "none"


def sound_entries(written: Preset, document: Document, place: Place) -> dict[str, Entry]:
    given = {key: getattr(written, key) for key in SOUND_KEYS}
    return {key: Entry(name, document, (*place, key)) for key, name in given.items() if name is not None}


def _ancestors(parent: Entry, files: Files) -> list[Entry]:
    """The nearest first."""
    chain: list[Entry] = []
    seen = [parent.document.file]
    while parent.written is not None:
        with parent.document.at(*parent.place):
            file = files.open(MAPPINGS, parent.written, seen[-1])
            if _identity(file) in map(_identity, seen):
                circle = " extends ".join([*(Path(each.name).name for each in seen), file.name])
                raise InputError(f"these files go round in a loop: {circle}. Remove one 'extends'.")
            if len(seen) > MOST_EXTENDS:
                raise InputError(
                    f"this chain has more than {MOST_EXTENDS} 'extends'. Merge some of its files."
                )
        document = Document(file)
        written = document.validate(MappingFile)
        if written.pieces:
            with parent.document.at(*parent.place):
                raise InputError(f"{file.name} is a set list. Name a mapping here.")
        seen.append(file)
        chain.append(Entry(written, document, ()))
        parent = Entry(written.extends, document, ("extends",))
    return chain


def _identity(file: TextFile) -> str:
    return os.path.realpath(file.path) if file.path else os.path.normpath(file.name)


def _split_controls(written: Singer, document: Document, place: Place) -> dict[str, Entry]:
    """A dimension's own line, such as Learn writes, wins over a line that it shares with others."""
    controls: dict[str, Entry] = {}
    for key, value in written.controls.items():
        for name in map(str.strip, key.split(",")):
            if name != key and name in written.controls:
                continue
            if name in controls:
                first = document.line(*controls[name].place)
                with document.at(*place, key):
                    raise InputError(f"'{name}' is already given on line {first}. List its sources there.")
            controls[name] = Entry(value, document, (*place, key))
    return controls
