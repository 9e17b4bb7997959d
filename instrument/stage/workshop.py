"""Changing the instrument while it plays: by a choice, by the next piece, or by saving its files."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path, PurePath
from queue import SimpleQueue
from typing import Any, NamedTuple, Self

from controllers.gestures import Aside
from instrument.patch.backing import Backing
from instrument.patch.patch import Arrival, MappedPatch
from instrument.patch.playlist import Playlist
from instrument.patch.setup import DEFAULT_RATE, Setup
from instrument.stage.bill import Bill, chosen_patch, read_bill
from instrument.stage.choices import Choices, Setting, remember
from instrument.stage.notices import Notices
from instrument.stage.watcher import Watcher
from mappings.reading.layers import read_titles
from mappings.routes.mapping import Mapping
from userfiles.errors import InputError
from userfiles.files import Files


class Turn(NamedTuple):
    """A patch for the performance to go on with."""

    patch: MappedPatch
    backing: Backing | None
    """To be started, if the patch arrives afresh."""
    chosen: tuple[str, ...] = ()
    """The settings that the player has just chosen."""


class Workshop:
    """A context manager. Any thread may ask it for a change, which it reads on a thread of its own."""

    def __init__(
        self,
        bill: Bill,
        given: Setup,
        notices: Notices,
        rate: Callable[[], int] = lambda: DEFAULT_RATE,
        is_stored: bool = False,
    ) -> None:
        """`given` is the command line's setup. A bill that `is_stored` is a take's, and names no file."""
        self._bill, self._given, self._notices, self._rate = bill, given, notices, rate
        self.is_stored = is_stored
        self._given_lyrics_file = bill.choices.lyrics_file if given.lyrics is not None else None
        self._turns: SimpleQueue[Turn] = SimpleQueue()
        self._worker = ThreadPoolExecutor(1, "workshop")
        self.faults: tuple[str, ...] = ()
        """What is wrong with the files as saved, for as long as it is."""

    def __enter__(self) -> Self:
        self._watcher = Watcher(lambda: self.run(self._reload))
        self._ready(self._bill, None)
        return self

    def __exit__(self, *_error: object) -> None:
        self._watcher.close()
        self._worker.shutdown()

    @property
    def bill(self) -> Bill:
        return self._bill

    @property
    def playlist(self) -> Playlist:
        return self._bill.playlist

    @property
    def mapping(self) -> Mapping:
        return self._bill.patch.mapping

    @property
    def reference(self) -> str:
        return self._bill.choices.mapping

    @property
    def title(self) -> str:
        return PurePath(self.mapping.file.name).stem

    def take_turn(self) -> Turn | None:
        return None if self._turns.empty() else self._turns.get()

    def run(self, job: Callable[[], object]) -> None:
        """After those before it. A mistake becomes a notice, and the instrument plays on."""

        def guarded() -> None:
            with self._notices.guard("A change of the instrument"):
                try:
                    job()
                except InputError as error:
                    self._notices.post(str(error))

        with suppress(RuntimeError):  # it is closing
            self._worker.submit(guarded)

    def open(self, reference: str | Path, arrival: Arrival = "afresh") -> None:
        """Another mapping or set list."""

        def job() -> None:
            choices = self._bill.choices.but(mapping=str(reference))
            if read_titles(choices.mapping, Files()):
                choices = self._as_written(choices)
            bill, self.is_stored = read_bill(choices, self._given), False
            self._offer(bill, arrival)
            self._remember()

        self.run(job)

    def choose(
        self, settings: dict[Setting, str | None], lyrics_file: Path | None = None, remembers: bool = True
    ) -> None:
        """None goes back to the mapping's own. In a set list a choice lasts until the next piece."""

        def job() -> None:
            if self.is_stored:
                raise InputError("A take's own mapping is playing. Choose a mapping first.")
            bill = self._bill
            choices = bill.choices.but(settings=bill.choices.settings | settings)
            if "lyrics" in settings:
                choices = choices.but(lyrics_file=lyrics_file and str(lyrics_file))
            paths = list(bill.paths)
            patch = chosen_patch(choices, self._given, bill.playlist, bill.index, paths)
            arrival: Arrival = "reworded" if "lyrics" in settings else "edited"
            self._offer(replace(bill, choices=choices, patch=patch, paths=paths), arrival, tuple(settings))
            if remembers:
                self._remember()

        self.run(job)

    def keep(self, **choices: Any) -> None:
        """Remembers what does not change the patch: the `device` or the `level`."""

        def job() -> None:
            self._bill = replace(self._bill, choices=self._bill.choices.but(**choices))
            self._remember()

        self.run(job)

    def go_to(self, piece: str) -> None:
        """By a number from 1, "next" or "previous"."""
        self.run(lambda: self._go_to(piece))

    def _go_to(self, piece: str) -> None:
        bill, step = self._bill, -1 if piece == "previous" else 1
        if not bill.playlist.is_set_list:
            raise InputError(f"There is no other piece: {self.title} is not a set list.")
        wanted = int(piece) - 1 if piece.isdecimal() else bill.index + step
        index = bill.playlist.playable(wanted, step)
        if piece.isdecimal() and index != wanted:
            is_broken = wanted < len(bill.playlist.pieces)
            raise InputError(f"Piece {piece} is broken." if is_broken else f"There is no piece {piece}.")
        if index is None:
            raise InputError(f"This is the {'last' if step > 0 else 'first'} piece.")
        choices = self._as_written(bill.choices)
        patch = chosen_patch(choices, self._given, bill.playlist, index, [])
        self._offer(replace(bill, choices=choices, index=index, patch=patch), "afresh")

    def _as_written(self, choices: Choices) -> Choices:
        return choices.but(settings={}, lyrics_file=self._given_lyrics_file)

    def _reload(self) -> None:
        old, paths = self._bill, list[Path]()
        try:
            bill = read_bill(old.choices, self._given, old.index, paths)
            pieces = bill.playlist.pieces
            if old.index < len(pieces) and not pieces[old.index].patch and (fault := pieces[old.index].fault):
                raise fault
        except InputError as error:
            self.faults = (f"{error} The old mapping plays on.",)
            self._notices.say(self.faults[0])
            self._watcher.watch({*paths, *old.paths})
            return
        self._offer(bill, "edited")
        self._notices.say(f"Reloaded {self.reference}.")

    def _offer(self, bill: Bill, arrival: Arrival, chosen: tuple[str, ...] = ()) -> None:
        self._ready(bill, self._bill)
        self._bill, self.faults = bill, ()
        self._turns.put(
            Turn(replace(bill.patch, arrival=arrival), bill.playlist.pieces[bill.index].backing, chosen)
        )

    def _ready(self, bill: Bill, before: Bill | None) -> None:
        """Does now all that is slow, and tells of what is amiss."""
        is_new = before is None or bill.playlist is not before.playlist
        patches = [piece.patch for piece in bill.playlist.pieces if piece.patch] if is_new else []
        for source in (each for patch in (bill.patch, *patches) for each in patch.sources.values()):
            source.table(self._rate())  # resampled here, and kept
        for piece in bill.playlist.pieces if is_new else ():
            if piece.backing:
                piece.backing.fit(self._rate())
        self._watcher.watch(bill.paths)
        for notice in (*(bill.playlist.faults if is_new else ()), *bill.patch.notices):
            self._notices.post(notice)

    def _remember(self) -> None:
        choices = self._bill.choices
        if self.is_stored:
            return
        try:
            remember(self._as_written(choices) if self.playlist.is_set_list else choices)
        except InputError as error:
            self._notices.post(Aside(f"The choice will not be remembered. {error}"))
