"""`extends`: a mapping and its ancestors, merged by key. Each entry remembers the file that it came from."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from mappings.reading.schema import MappingFile, Preset
from mappings.routes.targets import SOUND_KEYS
from mappings.tuning.tuning_reader import TUNING_KEYS
from userfiles.errors import InputError
from userfiles.files import Files, Kind, TextFile
from userfiles.letter_case import spelt_as
from userfiles.yamlfile import Document
from userfiles.yamltree import Place

MAPPINGS = Kind("mapping", Path(__file__).parents[1] / "library")

MOST_EXTENDS = 16


class Entry(NamedTuple):
    written: Any
    document: Document
    place: Place


@dataclass
class Layers:
    file: TextFile
    about: str = ""
    sound: dict[str, Entry] = field(default_factory=dict)
    """Its voice, source and tract, where they are given."""
    tuning: dict[str, Entry] = field(default_factory=dict)
    chords: Entry | None = None
    lyrics: Entry | None = None
    devices: dict[str, Entry] = field(default_factory=dict)
    set: dict[str, Entry] = field(default_factory=dict)
    controls: dict[str, Entry] = field(default_factory=dict)
    presets: dict[str, Entry] = field(default_factory=dict)
    removed: dict[str, Entry] = field(default_factory=dict)
    """The controls given as `none`, whose names must still be checked."""


def read_layers(name_or_path: str | Path, files: Files) -> Layers:
    chain = _read_chain(files.open(MAPPINGS, name_or_path), files)
    layers = Layers(chain[0][0].file)
    for document, written in reversed(chain):
        layers.about = written.about or layers.about
        layers.sound |= sound_entries(written, document, ())
        for key in TUNING_KEYS:
            if (value := getattr(written, key)) is not None:
                layers.tuning[key] = Entry(value, document, (key,))
        if written.chords is not None:
            layers.chords = Entry(written.chords, document, ("chords",))
        if written.lyrics is not None:
            layers.lyrics = Entry(written.lyrics, document, ("lyrics",))
        for section in ("devices", "set", "presets"):
            entries, own = getattr(layers, section), getattr(written, section)
            inherited = [key for key in entries if key not in own]
            for key, value in own.items():
                entries[spelt_as(key, inherited)] = Entry(value, document, (section, key))
        layers.controls |= _split_controls(document, written)
    layers.removed = {name: entry for name, entry in layers.controls.items() if _is_removed(entry)}
    layers.controls = {name: entry for name, entry in layers.controls.items() if name not in layers.removed}
    layers.devices = {name: entry for name, entry in layers.devices.items() if not _is_removed(entry)}
    return layers


def _is_removed(entry: Entry) -> bool:
    return isinstance(entry.written, str) and entry.written.strip().lower() == "none"


def sound_entries(written: Preset, document: Document, place: Place) -> dict[str, Entry]:
    given = {key: getattr(written, key) for key in SOUND_KEYS}
    return {key: Entry(name, document, (*place, key)) for key, name in given.items() if name is not None}


def _read_chain(file: TextFile, files: Files) -> list[tuple[Document, MappingFile]]:
    chain: list[tuple[Document, MappingFile]] = []
    while True:
        document = Document(file)
        written = document.validate(MappingFile)
        chain.append((document, written))
        if written.extends is None:
            return chain
        with document.at("extends"):
            file = files.open(MAPPINGS, written.extends, file)
            if any(_identity(file) == _identity(earlier.file) for earlier, _ in chain):
                circle = " extends ".join([*(Path(each.file.name).name for each, _ in chain), file.name])
                raise InputError(f"these files go round in a loop: {circle}. Remove one 'extends'.")
            if len(chain) > MOST_EXTENDS:
                raise InputError(
                    f"this chain has more than {MOST_EXTENDS} 'extends'. Merge some of its files."
                )


def _identity(file: TextFile) -> str:
    return os.path.realpath(file.path) if file.path else os.path.normpath(file.name)


def _split_controls(document: Document, written: MappingFile) -> dict[str, Entry]:
    """A dimension's own line, such as Learn writes, wins over a line that it shares with others."""
    controls: dict[str, Entry] = {}
    for key, value in written.controls.items():
        for name in map(str.strip, key.split(",")):
            if name != key and name in written.controls:
                continue
            if name in controls:
                first = document.line(*controls[name].place)
                with document.at("controls", key):
                    raise InputError(f"'{name}' is already given on line {first}. List its sources there.")
            controls[name] = Entry(value, document, ("controls", key))
    return controls
