"""Turns the joystick and gamepad events on pygame's queue into gestures."""

import os
from contextlib import suppress
from importlib import import_module
from typing import Any

import pygame

from controllers.connection import HERE, ListenerPerDevice
from controllers.gestures import LOST, Aside, Emit, Notify, Report
from controllers.inputs.naming import Naming
from controllers.joystick.settings import PAD_AXES, PAD_BUTTONS, JoystickDevice

_STICK_AXES, _FACE_BUTTONS = PAD_AXES[:4], PAD_BUTTONS[:4]
_HAT = {"left": (0, -1), "right": (0, 1), "down": (1, -1), "up": (1, 1)}
_MOVES = (pygame.JOYAXISMOTION, pygame.JOYBUTTONDOWN, pygame.JOYBUTTONUP, pygame.JOYHATMOTION)
_PAD_MOVES = (pygame.CONTROLLERAXISMOTION, pygame.CONTROLLERBUTTONDOWN)


def _start() -> None:
    # Otherwise a stick goes dead while the player edits the mapping in another window.
    os.environ.setdefault("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1")
    pygame.joystick.init()
    if controller := _layouts():
        controller.init()


def _layouts() -> Any:
    """pygame's knowledge of gamepads, which is experimental and may go. They then play in their own order."""
    try:
        return import_module("pygame._sdl2.controller")
    except ImportError:
        return None


def joystick_names() -> list[str]:
    """The joysticks and gamepads that are plugged in now."""
    try:
        _start()
        return [pygame.Joystick(index).get_name() for index in range(pygame.joystick.get_count())]
    except pygame.error:
        return []


def _pad_axis(name: str, travel: float) -> Report:
    """SDL's sticks run from -1 to 1, with up negative, and its triggers from 0."""
    position = travel if name.endswith("trigger") else (1 - travel if name.endswith("y") else 1 + travel) / 2
    return {name: min(max(position, 0.0), 1.0)}


class _Stick:
    """One that is plugged in. SDL knows the layout of most gamepads; others are taken in their own order."""

    def __init__(self, index: int) -> None:
        self.joystick = pygame.Joystick(index)
        self.name = self.joystick.get_name()
        layouts = _layouts()
        self._pad = layouts.Controller(index) if layouts and layouts.is_controller(index) else None
        axes = range(self.joystick.get_numaxes())
        self._triggers = {f"axis{axis + 1}" for axis in axes if self.joystick.get_axis(axis) < -0.9}
        self._hats: dict[int, tuple[int, int]] = {}
        self._moved: set[str] = set()

    def read(self, event: pygame.event.Event) -> Report:
        inputs = {**({} if self._pad else self._as_pad(event)), **self._read(event)}
        self._moved |= inputs.keys() - {"button"}
        return inputs

    def at_rest(self) -> Report:
        """Where all that has moved would spring back to."""
        centred = {name for name in self._moved if name in _STICK_AXES or name.startswith("axis")}
        return {name: 0.5 if name in centred - self._triggers else 0.0 for name in sorted(self._moved)}

    def _read(self, event: pygame.event.Event) -> Report:
        if event.type == pygame.JOYAXISMOTION:
            return {f"axis{event.axis + 1}": min(max((1 + event.value) / 2, 0.0), 1.0)}
        if event.type in (pygame.JOYBUTTONDOWN, pygame.JOYBUTTONUP):
            return {f"button{event.button + 1}": float(event.type == pygame.JOYBUTTONDOWN)}
        if event.type == pygame.CONTROLLERAXISMOTION and event.axis < len(PAD_AXES):
            return _pad_axis(PAD_AXES[event.axis], event.value / (32_767 if event.value > 0 else 32_768))
        if event.type == pygame.CONTROLLERBUTTONDOWN and event.button < len(PAD_BUTTONS):
            return {"button": PAD_BUTTONS[event.button]}
        return {}

    def _as_pad(self, event: pygame.event.Event) -> Report:
        if event.type == pygame.JOYAXISMOTION and event.axis < len(_STICK_AXES):
            return _pad_axis(_STICK_AXES[event.axis], event.value)
        if event.type == pygame.JOYBUTTONDOWN:
            is_face = event.button < len(_FACE_BUTTONS)
            return {"button": _FACE_BUTTONS[event.button] if is_face else str(event.button + 1)}
        if event.type == pygame.JOYHATMOTION:
            before, self._hats[event.hat] = self._hats.get(event.hat, (0, 0)), event.value
            for name, (axis, way) in _HAT.items():
                if event.value[axis] == way != before[axis]:
                    return {"button": name}
        return {}


class Joystick:
    """One device of a mapping. It plays from every joystick that has the device's name in its own."""

    def __init__(self, name: str, device: JoystickDevice, emit: Emit, notify: Notify) -> None:
        self._name, self._emit, self._notify = name, emit, notify
        self._part, self._naming = device.name or "", Naming(name, device)
        self._sticks: dict[int, _Stick] = {}
        others = joystick_names()
        for index in range(len(others)):
            self._join(index)
        if not self._sticks:
            absence = f"has '{self._part}' in its name" if self._part else "found"
            found = f" (found: {', '.join(others)})" if others else ""
            notify(Aside(f"{name}: no joystick {absence}{found}. It joins when plugged in."))

    @property
    def is_plugged_in(self) -> bool:
        return bool(self._sticks)

    def handle(self, event: pygame.event.Event) -> None:
        if event.type == pygame.JOYDEVICEADDED:
            self._join(event.device_index)
        elif event.type == pygame.JOYDEVICEREMOVED and (stick := self._sticks.pop(event.instance_id, None)):
            self._report(stick.at_rest())
            if not self._sticks:
                self._emit({LOST: self._name})
            self._notify(f"{self._name}: '{stick.name}' has gone. It plays again when it is back.")
        elif event.type in (*_MOVES, *_PAD_MOVES) and (stick := self._sticks.get(event.instance_id)):
            self._report(stick.read(event))

    def close(self) -> None:
        """Reports every control as back at rest."""
        for stick in self._sticks.values():
            self._report(stick.at_rest())

    def _join(self, index: int) -> None:
        with suppress(pygame.error):  # unplugged again already
            stick = _Stick(index)
            identity = stick.joystick.get_instance_id()
            if identity not in self._sticks and self._part.casefold() in stick.name.casefold():
                self._sticks[identity] = stick
                self._notify(f"{self._name}: playing from '{stick.name}'.")

    def _report(self, inputs: Report) -> None:
        if report := self._naming.report(inputs):
            self._emit(report)


class JoystickConnection(ListenerPerDevice[Joystick]):
    """Hands pygame's events to each joystick device. A panic moves none of them, since they hold no notes."""

    def status(self, name: str) -> str | None:
        return HERE if (stick := self.listeners.get(name)) and stick.is_plugged_in else None

    def handle(self, event: pygame.event.Event) -> None:
        for stick in self.listeners.values():
            stick.handle(event)

    def recover(self) -> None:
        for stick in self.listeners.values():
            stick.close()
