"""Connects the mapping's tablets to the one pen or mouse over the window."""

from collections.abc import Mapping

import pygame

from controllers.connection import HERE, Connection
from controllers.device import Device
from controllers.tablet.events import PenState
from controllers.tablet.readers import PenReader, ThreadedReader, start_reader
from controllers.tablet.tablet import Tablet


class TabletConnection(Connection):
    """Runs the system's pen reader for as long as the mapping has a tablet."""

    _tablet: Tablet | None = None
    _reader: PenReader | None = None
    _names: tuple[str, ...] = ()

    @property
    def pen(self) -> PenState | None:
        """None until the pen or the mouse has moved."""
        return tablet.state if (tablet := self._tablet) else None

    def update(self, devices: Mapping[str, Device]) -> None:
        if (names := tuple(sorted(devices))) == self._names:
            return
        if self._tablet:
            self._tablet.release()
        self._names = names
        self._tablet = Tablet(names, self.emit, is_pen_down=self._is_pen_down) if names else None
        if names and self._reader is None:
            self._reader = start_reader(pygame.display.get_driver(), self.notify)
        elif not names and (reader := self._reader):
            self._reader = None
            reader.close()

    def status(self, name: str) -> str:
        return "mouse" if (pen := self.pen) and pen.is_mouse else HERE

    def release(self) -> None:
        if self._tablet:
            self._tablet.interrupt()

    def handle(self, event: pygame.event.Event) -> None:
        if self._tablet:
            self._tablet.handle(event)

    def after_events(self) -> None:
        if self._tablet:
            self._tablet.pass_time()

    def _is_pen_down(self) -> bool:
        return isinstance(self._reader, ThreadedReader) and self._reader.is_pen_down()
