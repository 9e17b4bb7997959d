"""Saves what Learn and the posture teacher have found, and undoes it on request."""

from pathlib import Path
from typing import NamedTuple

from controllers.shortcuts import Shortcut
from instrument.stage.commands import OpenMapping
from instrument.stage.loading.worker import Worker
from instrument.stage.notices import Notices
from instrument.stage.session import Session
from mappings.editing.learning import RouteLearner
from mappings.editing.teaching import PostureExample
from mappings.reading.layers import MAPPINGS
from userfiles.editing import save_text
from userfiles.errors import InputError
from userfiles.files import Files, TextFile
from userfiles.saving import unused


class _Writing(NamedTuple):
    path: Path
    before: str | None
    """None if Learn made the file."""
    after: str
    reference: str | Path
    """Of the mapping that played before."""
    subject: str


class MappingWriter:
    """Writes on a worker. A mapping that ships is never changed: a new file in this folder extends it."""

    def __init__(self, session: Session, worker: Worker, notices: Notices) -> None:
        self._session, self._worker, self._notices = session, worker, notices
        self._written: list[_Writing] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._written)

    def check_writable(self) -> None:
        """Raises InputError if what is playing has no file to write into."""
        selection = self._session.selection
        if selection.is_stored:
            raise InputError(
                "Learn has no file to write to while a take's own mapping plays. Choose a mapping."
            )
        if selection.playlist.is_set_list:
            raise InputError(
                "Learn writes into a mapping, and this is a set list. Play the piece's mapping alone."
            )

    def write_route(self, learner: RouteLearner) -> None:
        told = f"{learner.gesture} now plays {learner.dimension},"
        self._worker.run(lambda: self._write(learner, learner.dimension, told))

    def write_example(self, example: PostureExample, name: str) -> None:
        self._worker.run(lambda: self._write_example(example, name))

    def undo(self) -> None:
        self._worker.run(self._undo)

    def _write_example(self, example: PostureExample, name: str) -> None:
        example.call(name)
        self._write(example, example.name, example.told)

    def _write(self, lesson: RouteLearner | PostureExample, subject: str, told: str) -> None:
        reference = self._session.selection.choices.mapping
        file = Files().open(MAPPINGS, reference)
        before: str | None
        path, before = file.path, file.text
        if path is None or path.parent == MAPPINGS.folder:
            path = unused(Path(f"my-{Path(file.name).stem}.yaml"))
            file, before = TextFile(path.name, f"format: 1\nextends: {Path(file.name).stem}\n"), None
        text = lesson.written_into(file, reference)
        save_text(path, text)
        self._written.append(_Writing(path.absolute(), before, text, reference, subject))
        self._session.send(OpenMapping(path, "edited"))
        self._notices.post(f"{told} in {path.name}. {Shortcut.UNDO} takes it back.")

    def _undo(self) -> None:
        if not self._written:
            return
        path, before, after, reference, subject = self._written.pop()
        if Files().open(MAPPINGS, path).text != after:
            raise InputError("it has been edited since, so what was learnt is left in it.", path.name)
        is_playing = self._session.selection.patch.mapping.file.path == path
        if before is None:
            path.unlink()
        else:
            save_text(path, before)
        if is_playing:
            self._session.send(OpenMapping(reference, "edited"))
        self._notices.post(f"What was learnt for {subject} has been taken back.")
