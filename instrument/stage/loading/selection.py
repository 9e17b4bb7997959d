"""What is to be played: a mapping or set list, read and checked, under the player's choices."""

from dataclasses import dataclass, field, replace
from pathlib import Path, PurePath
from typing import Any

from controllers.gestures import Notify
from instrument.patch.backing import Backing
from instrument.patch.patch import Arrival, MappedPatch, load_patch
from instrument.patch.playlist import Piece, Playlist, load_playlist
from instrument.patch.setup import Setup
from instrument.stage.loading.choices import Choices, Settings, recall
from userfiles.errors import InputError
from userfiles.files import Files, locate


@dataclass(frozen=True)
class Selection:
    """The pieces, the present one, and the choices that are laid over it. It never changes."""

    choices: Choices
    """What is remembered for the next start."""
    given: Setup
    """The command line's options."""
    playlist: Playlist
    index: int
    patch: MappedPatch
    """The present piece's, with the choices laid over it."""
    temporary: Settings = field(default_factory=dict)
    """Choices that are never remembered, such as a voice that an OSC message named."""
    given_lyrics_file: str | None = None
    paths: tuple[Path, ...] = ()
    """The user's files that it was read from."""
    is_stored: bool = False
    """Whether the patch is a take's own, and so names no file."""

    @classmethod
    def of_take(cls, patch: MappedPatch, given: Setup) -> "Selection":
        return cls(Choices(), given, Playlist((Piece("", patch),), False), 0, patch, is_stored=True)

    @property
    def title(self) -> str:
        return PurePath(self.patch.mapping.file.name).stem

    @property
    def backing(self) -> Backing | None:
        return self.playlist.pieces[self.index].backing

    def remembering(self, **choices: Any) -> "Selection":
        """With choices that do not change the patch: the `device` or the `level`."""
        return replace(self, choices=self.choices.but(**choices))

    def as_written(self) -> "Selection":
        """With no choice of settings. In a set list, a choice lasts only until the next piece."""
        return replace(self.remembering(settings={}, lyrics_file=self.given_lyrics_file), temporary={})

    def at_piece(self, piece: str) -> "Selection":
        """By a number from 1, "next" or "previous". It reads no file."""
        playlist, step = self.playlist, -1 if piece == "previous" else 1
        if not playlist.is_set_list:
            raise InputError(f"There is no other piece: {self.title} is not a set list.")
        wanted = int(piece) - 1 if piece.isdecimal() else self.index + step
        index = playlist.playable(wanted, step)
        if piece.isdecimal() and index != wanted:
            is_broken = wanted < len(playlist.pieces)
            raise InputError(f"Piece {piece} is broken." if is_broken else f"There is no piece {piece}.")
        if index is None or not (patch := playlist.pieces[index].patch):
            raise InputError(f"This is the {'last' if step > 0 else 'first'} piece.")
        return replace(self.as_written(), index=index, patch=replace(patch, arrival="afresh"))

    def with_patch_read(self, arrival: Arrival, paths: list[Path]) -> "Selection":
        """After its choices have changed. `paths` gains each file that is asked for, even if that fails."""
        patch = _chosen_patch(self.choices, self.temporary, self.given, self.playlist, self.index, paths)
        return replace(self, patch=replace(patch, arrival=arrival), paths=tuple(dict.fromkeys(paths)))

    def with_all_read(self, arrival: Arrival, paths: list[Path]) -> "Selection":
        """After its mapping has been saved, or another has been chosen."""
        given = Choices(lyrics_file=self.given_lyrics_file).laid_over(self.given)
        playlist, index = _read_playlist(self.choices, given, self.index, paths)
        read = replace(self, given=given, playlist=playlist, index=index, is_stored=False)
        return read.with_patch_read(arrival, paths)


def read_selection(choices: Choices, given: Setup) -> Selection:
    paths: list[Path] = []
    playlist, index = _read_playlist(choices, given, 0, paths)
    patch = _chosen_patch(choices, {}, given, playlist, index, paths)
    lyrics_file = None if given.lyrics is None else choices.lyrics_file
    return Selection(choices, given, playlist, index, patch, {}, lyrics_file, tuple(paths))


def _read_playlist(choices: Choices, given: Setup, index: int, paths: list[Path]) -> tuple[Playlist, int]:
    """With the index of the nearest piece that can be played."""
    playlist = load_playlist(choices.mapping, given, paths)
    found = playlist.playable(index, 1)
    return playlist, playlist.playable(len(playlist.pieces) - 1, -1) or 0 if found is None else found


def _chosen_patch(
    choices: Choices, temporary: Settings, given: Setup, playlist: Playlist, index: int, paths: list[Path]
) -> MappedPatch:
    if "lyrics" in temporary:
        choices = choices.but(lyrics_file=None)
    paths += [locate(choices.lyrics_file).absolute()] if choices.lyrics_file else []
    setup = choices.but(settings=choices.settings | temporary).laid_over(given)
    own, files = playlist.pieces[index].patch, Files()
    try:
        return own if own and setup == given else load_patch(choices.mapping, setup, files, index)
    finally:
        paths += files.paths


def recall_selection(given: Setup, lyrics_file: str | None, notify: Notify) -> Selection:
    """With the last choices, as far as they still hold. What `given` names wins over them."""
    plain = Choices(lyrics_file=lyrics_file)
    try:
        last = recall().under(given)
    except InputError as error:
        notify(f"The last choices are ignored. {error}")
        return read_selection(plain, given)
    last = last.but(lyrics_file=lyrics_file or last.lyrics_file)
    own = last.but(settings={}, lyrics_file=lyrics_file)
    faults: list[InputError] = []
    for choices in (
        last,
        last.but(lyrics_file=lyrics_file),
        own,
        last.but(mapping=plain.mapping),
        own.but(mapping=plain.mapping),
    ):
        try:
            selection = read_selection(choices, given)
        except InputError as error:
            faults.append(error)
            continue
        if faults:
            notify(f"Not all of the last choices could be restored. {faults[0]}")
        return selection
    raise faults[-1]
