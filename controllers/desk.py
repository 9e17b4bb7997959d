"""The controllers that live on pygame's queue: the tablet, the mouse and the keyboard."""

from collections.abc import Mapping

import pygame

from controllers.gestures import Emit, Notify
from controllers.keyboard import Keyboard
from controllers.profile import Device
from controllers.tablet.events import PenState
from controllers.tablet.readers import start_reader
from controllers.tablet.tablet import Tablet


class Desk:
    """Make it once pygame's window exists; close it before pygame quits. It notifies on any thread.

    The pen is read over that one window, so do not replace it with another `set_mode`.
    """

    def __init__(self, devices: Mapping[str, Device], emit: Emit, notify: Notify) -> None:
        tablets = [name for name, device in devices.items() if device.type == "tablet"]
        keyboards = [name for name, device in devices.items() if device.type == "keyboard"]
        self._tablet = Tablet(tablets, emit) if tablets else None
        self._keyboard = Keyboard(keyboards, emit) if keyboards else None
        self._reader = start_reader(pygame.display.get_driver(), notify) if tablets else None

    @property
    def pen(self) -> PenState | None:
        """None until the pen or the mouse has moved."""
        return self._tablet.state if self._tablet else None

    def handle(self, event: pygame.event.Event) -> None:
        """Takes every pygame event, on the main thread."""
        for controller in (self._tablet, self._keyboard):
            if controller:
                controller.handle(event)

    def close(self) -> None:
        if self._reader:
            self._reader.close()
            self._reader = None
