"""Finding a file by the name of one that ships, or by its path."""

import os
from dataclasses import dataclass
from pathlib import Path

from userfiles.errors import InputError, unknown
from userfiles.text import decode, read_bytes

LARGEST_FILE = 256 * 1024


@dataclass(frozen=True)
class TextFile:
    """The text of a file, and where it came from."""

    name: str
    """What messages call it."""
    text: str
    path: Path | None = None
    """None when the text did not come from disk."""


@dataclass(frozen=True)
class Kind:
    """A sort of file, such as a voice, and the folder of those that ship."""

    noun: str
    folder: Path
    suffix: str = ".yaml"

    def names(self) -> list[str]:
        return sorted(path.stem for path in self.folder.glob(f"*{self.suffix}"))

    def ships(self, name: str) -> bool:
        return name.strip().lower() in self.names()


def locate(reference: str, beside: TextFile | None = None) -> Path:
    """Where a path leads, from the folder of the file that gives it."""
    path = Path(os.path.expanduser(reference))
    return beside.path.parent / path if beside and beside.path else path


def is_bare_name(reference: str, path: Path) -> bool:
    """Whether a reference that leads to `path` was meant as a name: it has no folder, suffix or file."""
    return Path(reference).name == reference and not Path(reference).suffix and not os.path.isfile(path)


class Files:
    """Opens files and remembers their texts. `Files(stored=other.texts)` reads none of the user's files."""

    def __init__(self, stored: dict[str, str] | None = None) -> None:
        self.texts = dict(stored or {})
        self.paths: list[Path] = []
        """The user's own files that were asked for, whether or not they could be read."""
        self._reads_disk = stored is None

    def open(self, kind: Kind, name_or_path: str | Path, beside: TextFile | None = None) -> TextFile:
        """The shipped file of that name, or else the file at that path from the folder of `beside`."""
        reference = str(name_or_path)
        name = reference.strip().lower()
        key = f"{kind.noun}:{name}"
        shipped_name = f"{kind.folder.name}/{name}{kind.suffix}"
        if isinstance(name_or_path, str):
            if key in self.texts and not self._reads_disk:
                return TextFile(shipped_name, self.texts[key])
            if kind.ships(name):
                return self._read(key, shipped_name, kind.folder / f"{name}{kind.suffix}")
        return self._open_path(kind, reference, beside)

    def _open_path(self, kind: Kind, reference: str, beside: TextFile | None) -> TextFile:
        name = (Path(beside.name).parent / reference if beside else Path(reference)).as_posix()
        key = f"file:{name}"
        if not self._reads_disk:
            if key not in self.texts:
                raise InputError(f"the {kind.noun} '{reference}' is not among the stored files.")
            return TextFile(name, self.texts[key])
        path = locate(reference, beside)
        if is_bare_name(reference, path):
            lacks_suffix = os.path.isfile(f"{path}{kind.suffix}")
            raise unknown(kind.noun, reference, [reference + kind.suffix] if lacks_suffix else kind.names())
        self.paths.append(path.absolute())
        return self._read(key, name, path)

    def _read(self, key: str, name: str, path: Path) -> TextFile:
        self.texts[key] = decode(read_bytes(path, LARGEST_FILE), name)
        return TextFile(name, self.texts[key], path.absolute())
