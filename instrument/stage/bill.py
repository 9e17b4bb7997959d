"""What is to be played: a mapping or set list, read and checked, under the player's choices."""

from dataclasses import dataclass, field
from pathlib import Path

from controllers.gestures import Notify
from instrument.patch.patch import MappedPatch, load_patch
from instrument.patch.playlist import Playlist, load_playlist
from instrument.patch.setup import Setup
from instrument.stage.choices import Choices, recall
from userfiles.errors import InputError
from userfiles.files import Files, locate


@dataclass(frozen=True)
class Bill:
    """What is to be played, read and checked."""

    choices: Choices
    playlist: Playlist
    index: int
    patch: MappedPatch
    """Of the present piece, with the choices laid over it."""
    paths: list[Path] = field(default_factory=list)
    """The user's files that it was read from."""


def read_bill(choices: Choices, given: Setup, index: int = 0, paths: list[Path] | None = None) -> Bill:
    paths = [] if paths is None else paths
    playlist = load_playlist(choices.mapping, given, paths)
    found = playlist.playable(index, 1)
    index = playlist.playable(len(playlist.pieces) - 1, -1) or 0 if found is None else found
    return Bill(choices, playlist, index, chosen_patch(choices, given, playlist, index, paths), paths)


def chosen_patch(
    choices: Choices, given: Setup, playlist: Playlist, index: int, paths: list[Path]
) -> MappedPatch:
    paths += [locate(choices.lyrics_file).absolute()] if choices.lyrics_file else []
    setup, own, files = choices.laid_over(given), playlist.pieces[index].patch, Files()
    try:
        return own if own and setup == given else load_patch(choices.mapping, setup, files, index)
    finally:
        paths += files.paths


def recall_bill(given: Setup, lyrics_file: str | None, notify: Notify) -> Bill:
    """With the last choices, as far as they still hold. What `given` names wins over them."""
    plain = Choices(lyrics_file=lyrics_file)
    try:
        last = recall().under(given)
    except InputError as error:
        notify(f"The last choices are passed over. {error}")
        return read_bill(plain, given)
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
            bill = read_bill(choices, given)
        except InputError as error:
            faults.append(error)
            continue
        if faults:
            notify(f"Not all of the last choices can be had. {faults[0]}")
        return bill
    raise faults[-1]
