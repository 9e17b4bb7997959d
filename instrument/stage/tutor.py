"""The writing of what is learnt or taught, and the taking back of it."""

from pathlib import Path
from typing import NamedTuple

import pygame

from controllers.gestures import LOST, Report, is_lost
from controllers.shortcuts import Shortcut
from instrument.stage.menu.text_box import TextBox
from instrument.stage.notices import Notices
from instrument.stage.picker import Picker
from instrument.stage.workshop import Workshop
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


class Tutor:
    """A mapping that ships is never changed: a new file in the current folder extends it."""

    def __init__(self, workshop: Workshop, notices: Notices) -> None:
        self._workshop, self._notices = workshop, notices
        self._written: list[_Writing] = []
        self.picker = Picker(lambda dimension: RouteLearner(workshop.mapping, dimension))
        self._held: dict[str, float] = {}
        self._example: PostureExample | None = None
        self.naming: TextBox | None = None
        """The name of a posture, while it is being typed."""

    def hear(self, report: Report) -> None:
        """From any thread."""
        self.picker.hear(report)
        held = {
            name: value
            for name, value in self._held.items()
            if name not in report and not is_lost(name, report.get(LOST))
        }
        self._held = held | {name: value for name, value in report.items() if not isinstance(value, str)}

    def teach(self) -> None:
        """Takes the shape now, so that the hand is free to type its name."""
        if self._can_write():
            last = self._example.name if self._example else ""
            try:
                self._example, self.naming = PostureExample(self._workshop.mapping, self._held), TextBox(last)
            except InputError as error:
                self._notices.post(str(error))

    def type_name(self, event: pygame.event.Event) -> None:
        box, example = self.naming, self._example
        assert box and example
        if event.type == pygame.TEXTINPUT:
            box.insert(event.text)
        elif event.type == pygame.KEYDOWN and event.key in (pygame.K_RETURN, pygame.K_KP_ENTER):
            self.naming = None
            self._workshop.run(lambda: self._write_example(example, box.text))
        elif event.type == pygame.KEYDOWN:
            box.press(event)

    @property
    def can_undo(self) -> bool:
        return bool(self._written)

    def toggle(self) -> None:
        if self._can_write():
            self.picker.toggle()

    def _can_write(self) -> bool:
        if self._workshop.is_stored:
            self._notices.post(
                "Learn has no file to write to while a take's own mapping plays. Choose a mapping."
            )
        elif self._workshop.playlist.is_set_list:
            self._notices.post(
                "Learn writes into a mapping, and this is a set list. Play the piece's mapping alone."
            )
        return not (self._workshop.is_stored or self._workshop.playlist.is_set_list)

    def attend(self) -> None:
        if lesson := self.picker.take_learnt():
            self._workshop.run(
                lambda: self._write(
                    lesson, lesson.dimension, f"{lesson.gesture} now plays {lesson.dimension},"
                )
            )

    def undo(self) -> None:
        self._workshop.run(self._undo)

    def _write_example(self, example: PostureExample, name: str) -> None:
        example.call(name)
        self._write(example, example.name, example.told)

    def _write(self, lesson: RouteLearner | PostureExample, subject: str, told: str) -> None:
        reference = self._workshop.reference
        file = Files().open(MAPPINGS, reference)
        before: str | None
        path, before = file.path, file.text
        if path is None or path.parent == MAPPINGS.folder:
            path = unused(Path(f"my-{Path(file.name).stem}.yaml"))
            file, before = TextFile(path.name, f"format: 1\nextends: {Path(file.name).stem}\n"), None
        text = lesson.written_into(file, reference)
        save_text(path, text)
        self._written.append(_Writing(path.absolute(), before, text, reference, subject))
        self._workshop.open(path, "edited")
        self._notices.post(f"{told} in {path.name}. {Shortcut.UNDO} takes it back.")

    def _undo(self) -> None:
        if not self._written:
            return
        path, before, after, reference, subject = self._written.pop()
        if Files().open(MAPPINGS, path).text != after:
            raise InputError("it has been edited since, so what was learnt is left in it.", path.name)
        is_playing = self._workshop.mapping.file.path == path
        if before is None:
            path.unlink()
        else:
            save_text(path, before)
        if is_playing:
            self._workshop.open(reference, "edited")
        self._notices.post(f"What was learnt for {subject} has been taken back.")
