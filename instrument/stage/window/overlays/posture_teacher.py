"""Teaching a posture, as the player sees it: hold a shape, press a key, and type its name."""

from typing import Any

import pygame

from instrument.stage.loading.mapping_writer import MappingWriter
from instrument.stage.session import Session
from instrument.stage.snapshot import Snapshot
from instrument.stage.window.overlays.stack import Overlay
from instrument.stage.window.overlays.text_box import ENTER, TextBox
from mappings.editing.teaching import PostureExample


class PostureTeacher(Overlay):
    """Takes the shape as it opens, so that the hand is free to type. It offers the last name again."""

    takes_keys = takes_text = True

    def __init__(self, session: Session, writer: MappingWriter) -> None:
        self._session, self._writer, self._box = session, writer, TextBox("")

    def on_open(self) -> None:
        self._writer.check_writable()
        now = self._session.snapshot()
        self._example, self._box = (
            PostureExample(now.selection.patch.mapping, now.held),
            TextBox(self._box.text),
        )

    def on_key(self, event: pygame.event.Event) -> None:
        if event.type == pygame.TEXTINPUT:
            self._box.insert(event.text)
        elif event.type == pygame.KEYDOWN and event.key in ENTER:
            self.is_done = True
            self._writer.write_example(self._example, self._box.text)
        elif event.type == pygame.KEYDOWN:
            self._box.press(event)

    def scene_fields(self, snapshot: Snapshot) -> dict[str, Any]:
        return {
            "notices": (*snapshot.notices, f"Name this posture, and press Enter: {self._box.text[-40:]}_")
        }
