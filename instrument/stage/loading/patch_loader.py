"""Loads a patch while the old one plays on: after a choice, or when one of its files is saved."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Self

from controllers.gestures import Aside
from instrument.patch.patch import Arrival
from instrument.playing.chain import Chain
from instrument.stage import commands
from instrument.stage.loading.choices import remember
from instrument.stage.loading.selection import Selection
from instrument.stage.loading.watcher import Watcher
from instrument.stage.loading.worker import Worker
from instrument.stage.notices import Notices
from instrument.stage.session import Session
from mappings.reading.layers import read_titles
from userfiles.errors import InputError
from userfiles.files import Files


class PatchLoader:
    """A context manager. It answers the session's commands on a worker, and saves the player's choices."""

    def __init__(self, session: Session, notices: Notices, rate: Callable[[], int]) -> None:
        self._session, self._notices, self._rate = session, notices, rate
        self.worker = Worker("Loading the instrument", notices.guard)
        session.subscribe(self._on_command)

    def __enter__(self) -> Self:
        self._prepare(self._session.selection, is_new_playlist=True)
        self._watcher = Watcher(lambda: self._session.send(commands.Reload()))
        self._watcher.watch(self._session.selection.paths)
        return self

    def __exit__(self, *_error: object) -> None:
        self._watcher.close()
        self.worker.close()

    def _on_command(self, command: commands.Command) -> None:
        match command:
            case commands.OpenMapping():
                self.worker.run(partial(self._open, command))
            case commands.Choose():
                self.worker.run(partial(self._choose, command))
            case commands.Reload():
                self.worker.run(partial(self._reload, command))
            case commands.StepLevel() | commands.ChooseOutput():
                self.worker.run(self._remember)
            case commands.GoToPiece():
                self.worker.run(lambda: self._post(self._session.selection.patch.notices))

    def _open(self, request: commands.OpenMapping) -> None:
        old = self._session.selection
        new = replace(old.remembering(mapping=str(request.reference)), index=0)
        if read_titles(new.choices.mapping, Files()):
            new = new.as_written()
        self._hand_back(request, old, new.with_all_read(request.arrival, []))
        self._remember()

    def _choose(self, request: commands.Choose) -> None:
        old, settings = self._session.selection, request.settings
        if old.is_stored:
            raise InputError("A take's own mapping is playing. Choose a mapping first.")
        if request.is_temporary:
            new = replace(old, temporary=old.temporary | settings)
        else:
            temporary = {name: value for name, value in old.temporary.items() if name not in settings}
            new = replace(old.remembering(settings=old.choices.settings | settings), temporary=temporary)
            if "lyrics" in settings:
                new = new.remembering(lyrics_file=request.lyrics_file and str(request.lyrics_file))
        arrival: Arrival = "reworded" if "lyrics" in settings else "edited"
        # A saved voice may have replaced one that the pieces hold already.
        new = (
            new.with_all_read(arrival, [])
            if request.saved_draft
            else new.with_patch_read(arrival, list(old.paths))
        )
        self._hand_back(request, old, new)
        if not request.is_temporary:
            self._remember()

    def _reload(self, request: commands.Reload) -> None:
        old, paths = self._session.selection, list[Path]()
        try:
            new = old.with_all_read("edited", paths)
            for piece in new.playlist.pieces[old.index : old.index + 1]:
                if piece.fault and not piece.patch:
                    raise piece.fault
        except InputError as error:
            fault = f"{error} The old mapping plays on."
            self._session.send(commands.ReloadFailed(fault))
            self._notices.say(fault)
            self._watcher.watch({*paths, *old.paths})
            return
        self._hand_back(request, old, new)
        self._notices.say(f"Reloaded {new.choices.mapping}.")

    def _hand_back(
        self,
        request: commands.Choose | commands.OpenMapping | commands.Reload,
        old: Selection,
        new: Selection,
    ) -> None:
        self._prepare(new, is_new_playlist=new.playlist is not old.playlist)
        self._watcher.watch(new.paths)
        self._session.send(commands.Loaded(request, old, new))

    def _prepare(self, selection: Selection, is_new_playlist: bool) -> None:
        """Does now everything that is slow the first time, so that a change of piece never waits."""
        pieces = selection.playlist.pieces if is_new_playlist else ()
        for patch in (selection.patch, *(piece.patch for piece in pieces if piece.patch)):
            Chain(patch)  # this loads the tables that its words need
            for source in patch.sources.values():
                source.table(self._rate())
        for piece in pieces:
            if piece.backing:
                piece.backing.fit(self._rate())
        self._post((*(selection.playlist.faults if is_new_playlist else ()), *selection.patch.notices))

    def _post(self, notices: tuple[str, ...]) -> None:
        for notice in notices:
            self._notices.post(notice)

    def _remember(self) -> None:
        selection = self._session.selection
        try:
            if not selection.is_stored:
                remember((selection.as_written() if selection.playlist.is_set_list else selection).choices)
        except InputError as error:
            self._notices.post(Aside(f"The choice will not be remembered. {error}"))
