"""Loads all that one file gives to play: the pieces of a set list, or a mapping as the only piece."""

from dataclasses import dataclass
from pathlib import Path

from instrument.patch.backing import Backing, load_backing
from instrument.patch.patch import MappedPatch, load_patch
from instrument.patch.setup import Setup
from mappings.reading.layers import read_titles
from userfiles.errors import InputError, blamed_on
from userfiles.files import Files, locate


@dataclass(frozen=True)
class Piece:
    """One piece of a set list, with its patch and backing track."""

    title: str
    patch: MappedPatch | None
    """None if it is broken."""
    backing: Backing | None = None
    fault: InputError | None = None
    """Why it is broken, or lacks its backing track."""


@dataclass(frozen=True)
class Playlist:
    """The pieces that one file gives, in their order."""

    pieces: tuple[Piece, ...]
    is_set_list: bool

    def playable(self, start: int, step: int) -> int | None:
        """The first piece from `start` on that is not broken."""
        ahead = range(start, len(self.pieces) if step > 0 else -1, step)
        return next(
            (index for index in ahead if 0 <= index < len(self.pieces) and self.pieces[index].patch), None
        )

    @property
    def faults(self) -> list[str]:
        return [
            f"{piece.fault} '{piece.title}' {'has no backing track' if piece.patch else 'is left out'}."
            for piece in self.pieces
            if piece.fault
        ]


def load_playlist(reference: str | Path, setup: Setup, paths: list[Path] | None = None) -> Playlist:
    """It raises only if nothing can be played. `paths` gains each of the user's files that was asked for."""
    paths, files = [] if paths is None else paths, Files()
    try:
        titles = read_titles(reference, files)
    finally:
        paths += files.paths
    pieces = tuple(
        _piece(reference, setup, index, title, paths) for index, title in enumerate(titles or [""])
    )
    if not any(piece.patch for piece in pieces):
        assert pieces[0].fault
        raise pieces[0].fault
    return Playlist(pieces, bool(titles))


def _piece(reference: str | Path, setup: Setup, index: int, title: str, paths: list[Path]) -> Piece:
    patch, backing, files = None, None, Files()
    try:
        patch = load_patch(reference, setup, files, index)
        if patch.mapping.backing:
            written, line = patch.mapping.backing
            with blamed_on(patch.mapping.file.name, line):
                backing = load_backing(locate(written, patch.mapping.file))
    except InputError as error:
        return Piece(title, patch, fault=error)
    finally:
        paths += files.paths
    return Piece(title, patch, backing)
