"""What the menu offers. Each tab lists its items when it is opened."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from instrument.patch.timbres.timbre import TIMBRES
from instrument.patch.voices import VOICES
from instrument.stage.commands import (
    Choose,
    ChooseOutput,
    Command,
    KeepRun,
    OpenFile,
    OpenMapping,
    Record,
    ShowVoiceEditor,
    choose_source,
)
from instrument.stage.loading.file_opener import KindOf
from instrument.stage.loading.selection import Selection
from instrument.stage.snapshot import Snapshot
from instrument.takes.journal import recent_takes
from instrument.voice.methods import METHODS, SOURCES
from mappings.reading.layers import MAPPINGS
from mappings.tuning.named_scales import MODES, letter_step
from userfiles.errors import InputError
from userfiles.files import LARGEST_FILE, Kind
from userfiles.sounds import SOUND_SUFFIXES
from userfiles.text import decode, read_bytes

TABS = ("mapping", "voice", "source", "scale", "tonic", "words", "output", "takes")
OWN = "the mapping's own"

_TONICS = ("C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B")
_SUFFIXES = (".yaml", ".yml", ".scl", ".txt", ".take", *SOUND_SUFFIXES)
_MOST_FILES = 300


class Item(NamedTuple):
    """One thing to choose, and the command that chooses it."""

    name: str
    command: Command
    about: str = ""
    is_current: bool = False


class MenuTabs:
    """Lists what ships, and the user's own files."""

    def __init__(self, kind_of: KindOf) -> None:
        self._kind_of = kind_of
        self._files: dict[Path, str] = {}
        """The user's own, with their kinds."""

    def look_for_files(self, selection: Selection) -> None:
        """In the current folder, and beside the mapping. It is slow, so call it on a worker."""
        own = selection.patch.mapping.file.path
        folders = dict.fromkeys(
            [Path.cwd(), *([own.parent] if own and own.parent != MAPPINGS.folder else [])]
        )
        found = {}
        for folder in folders:
            with suppress(OSError):
                paths = (each for each in folder.iterdir() if each.suffix.lower() in _SUFFIXES)
                for path in sorted(islice(paths, _MOST_FILES)):
                    with suppress(InputError):
                        if path.suffix.lower() not in (".yaml", ".yml") or _has_format(path):
                            found[path] = self._kind_of(path)
        self._files = found

    def items(self, tab: str, now: Snapshot) -> list[Item]:
        return list(getattr(self, f"_{tab}")(now))

    def _own_files(self, *kinds: str, current: str | None = None) -> Iterator[Item]:
        for path, kind in self._files.items():
            if kind in kinds:
                is_current = current is not None and Path(current).absolute() == path
                yield Item(path.name, OpenFile(path), f"Your {kind}, {path}", is_current)

    def _mapping(self, now: Snapshot) -> Iterator[Item]:
        current = now.selection.choices.mapping
        yield from self._own_files("mapping", current=current)
        for name in MAPPINGS.names():
            yield Item(name, OpenMapping(name), _about(MAPPINGS, name), name == current)

    def _voice(self, now: Snapshot) -> Iterator[Item]:
        yield Item(OWN, Choose({"voice": None}))
        yield Item(
            "edit …", ShowVoiceEditor(), "Shape the voice that is singing, and save it under a new name"
        )
        yield from self._own_files("voice", current=now.selection.patch.setup.voice)
        for name in VOICES.names():
            yield Item(name, Choose({"voice": name}), _about(VOICES, name), name == now.voice)

    def _source(self, now: Snapshot) -> Iterator[Item]:
        yield Item(OWN, choose_source(None, False))
        for name in SOURCES:
            yield Item(name, choose_source(name, name == "fof"), METHODS[name], name == now.source)
        for name in TIMBRES.names():
            yield Item(name, choose_source(name, True), _about(TIMBRES, name), name == now.source)
        yield from self._own_files("timbre", "sound", current=now.source)

    def _scale(self, now: Snapshot) -> Iterator[Item]:
        tonic, mode = _key_of(now.selection)
        yield Item(OWN, Choose({"tuning": None}))
        yield from self._own_files("scale", current=now.selection.patch.setup.tuning)
        for name, steps in MODES.items():
            about = f"On {tonic}, in cents: {' '.join(f'{100 * step:.0f}' for step in steps)}"
            yield Item(name, Choose({"tuning": f"{tonic} {name}"}), about, name == mode)

    def _tonic(self, now: Snapshot) -> Iterator[Item]:
        tonic, mode = _key_of(now.selection)
        for name in _TONICS:
            scale, is_current = (
                f"{name} {mode or 'major'}",
                bool(mode) and letter_step(name) == letter_step(tonic),
            )
            yield Item(name, Choose({"tuning": scale}), scale, is_current)

    def _words(self, now: Snapshot) -> Iterator[Item]:
        yield Item(OWN, Choose({"lyrics": None}))
        yield Item("no words", Choose({"lyrics": ""}), "Vowels alone")
        yield from self._own_files("lyrics file", current=now.selection.choices.lyrics_file)

    def _output(self, now: Snapshot) -> Iterator[Item]:
        yield Item("the system's default", ChooseOutput(None), "This also looks for outputs that are new")
        for name in now.equipment.outputs:
            yield Item(name, ChooseOutput(name), name, name == now.equipment.output)

    def _takes(self, now: Snapshot) -> Iterator[Item]:
        yield Item("keep the last ten minutes", Record("keep"), "As a take and a sound file")
        for path in recent_takes():
            about = "The last ten minutes of that run: keep them here, as a take and a sound file"
            yield Item(f"run of {path.stem}", KeepRun(path), about)
        yield from (item._replace(about=f"Replay {item.name}") for item in self._own_files("take"))


def _key_of(selection: Selection) -> tuple[str, str | None]:
    """The tonic, and the scale if it is one that has a name."""
    first, _, rest = selection.patch.mapping.scale_name.partition(" ")
    tonic, mode = (
        (first, rest) if rest and letter_step(first) is not None else ("C", f"{first} {rest}".strip())
    )
    return tonic, next(
        (name for name in (mode.lower(), f"raga {mode}", f"maqam {mode}") if name in MODES), None
    )


@cache
def _about(kind: Kind, name: str) -> str:
    """Straight from the text, since to read each file whole would hold up the window."""
    found = re.search(r"^about: *(.*)", (kind.folder / f"{name}{kind.suffix}").read_text("utf-8"), re.M)
    return found[1].strip("\"'") if found else ""


def _has_format(path: Path) -> bool:
    """A folder may hold other programs' YAML."""
    return bool(re.search(r"^format\s*:", decode(read_bytes(path, LARGEST_FILE), path.name), re.M | re.I))
