"""The controllers that live on pygame's queue: the tablet, the mouse and the keyboard."""

from collections.abc import Mapping

import pygame

from controllers.gestures import Emit, Notify
from controllers.keyboard import Keyboard
from controllers.profile import Device
from controllers.tablet.events import PenState
from controllers.tablet.readers import PenReader, start_reader
from controllers.tablet.tablet import Tablet


class Desk:
    """Make it once pygame's window exists; close it before pygame quits. It notifies on any thread."""

    def __init__(self, devices: Mapping[str, Device], emit: Emit, notify: Notify) -> None:
        tablets = [name for name, device in devices.items() if device.type == "tablet"]
        keyboards = [name for name, device in devices.items() if device.type == "keyboard"]
        self._tablet = Tablet(tablets, emit) if tablets else None
        self._keyboard = Keyboard(keyboards, emit) if keyboards else None
        self._notify = notify
        self._reader: PenReader | None = None
        self._window = pygame.display.get_wm_info().get("window")
        if self._tablet:
            self._reader = start_reader(pygame.display.get_driver(), notify)

    @property
    def pen(self) -> PenState | None:
        """None until the pen or the mouse has moved."""
        return self._tablet.state if self._tablet else None

    def handle(self, event: pygame.event.Event) -> None:
        """Takes every pygame event, on the main thread."""
        if event.type == pygame.WINDOWSHOWN:
            self._follow_window()
        for controller in (self._tablet, self._keyboard):
            if controller:
                controller.handle(event)

    def close(self) -> None:
        if self._reader:
            self._reader.close()
            self._reader = None

    def _follow_window(self) -> None:
        """pygame may replace its window when the mode changes, which leaves the reader deaf."""
        before, self._window = self._window, pygame.display.get_wm_info().get("window")
        if self._tablet and self._reader and self._window != before:
            self.close()
            self._tablet.release()
            self._reader = start_reader(pygame.display.get_driver(), self._notify)
