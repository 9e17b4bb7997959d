"""Opens a file that is dropped on the window or picked in the menu, whatever its kind."""

import shutil
from collections.abc import Callable
from functools import partial
from pathlib import Path

from instrument.patch.backing import Backing
from instrument.patch.setup import Setup
from instrument.song.melody import words_of
from instrument.stage import commands
from instrument.stage.guide import Guide
from instrument.stage.loading.worker import Worker
from instrument.stage.notices import Notices
from instrument.stage.session import Session
from instrument.takes import read_take
from instrument.takes.renderer import TakeRenderer
from userfiles.errors import InputError
from userfiles.saving import replacing, unused

KindOf = Callable[[Path], str]
"""Gives what `handsong check` would call a file."""
Accompany = Callable[[Path, Setup, float], Backing | None]
"""Renders a song without its solo, after a delay in seconds."""


class FileOpener:
    """It has a worker of its own, since a long take or an accompaniment takes seconds to read."""

    def __init__(
        self,
        session: Session,
        notices: Notices,
        renderer: TakeRenderer,
        kind_of: KindOf,
        accompany: Accompany,
    ) -> None:
        self._session, self._notices, self._renderer = session, notices, renderer
        self.kind_of, self._accompany = kind_of, accompany
        self.worker = Worker("Opening a file", notices.guard)
        session.subscribe(self._on_command)

    def read_guide(self, melody: str | Path) -> Guide:
        patch = self._session.selection.patch
        guide = Guide(melody, patch.tuning)
        if guide.song:
            guide.accompaniment = self._accompany(guide.song, patch.setup, guide.delay)
        return guide

    def _on_command(self, command: commands.Command) -> None:
        match command:
            case commands.OpenFile(path):
                self.worker.run(lambda: self._session.send(self._read(path.absolute())))
            case commands.KeepRun(take):
                self.worker.run(partial(self._keep, take))

    def _read(self, path: Path) -> commands.Command:
        match kind := self.kind_of(path):
            case "mapping" | "set list":
                return commands.OpenMapping(path)
            case "voice":
                return commands.Choose({"voice": str(path)})
            case "timbre" | "sound":
                return commands.choose_source(str(path), is_whole=kind == "timbre")
            case "scale" | "keymap":
                return commands.Choose({"tuning" if kind == "scale" else "keymap": str(path)})
            case "lyrics file":
                return commands.Choose({"lyrics": None}, lyrics_file=path)
            case "song" | "score":
                guide = self.read_guide(path)
                if words := words_of(path):
                    self._session.send(commands.Choose({"lyrics": words}, is_temporary=True))
                return commands.StartGuide(guide)
            case "take":
                take = read_take(path)
                return commands.replay_take(take, take.patch)
        fix = "Name it under a mapping's `devices`" if kind == "profile" else "It is used from its own folder"
        raise InputError(f"a {kind} cannot be played by itself. {fix}.", path.name)

    def _keep(self, take: Path) -> None:
        copy = unused(Path(take.name))
        with replacing(copy) as draft:
            shutil.copyfile(take, draft)
        self._notices.post(f"Kept {copy}.")
        self._renderer.add(copy)
