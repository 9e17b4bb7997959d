"""What one OSC device makes of the messages on its port."""

import math
import re
from collections.abc import Collection
from functools import lru_cache, partial
from typing import Any

from controllers.gestures import DIRECT, PANIC
from controllers.inputs.named import DeviceInput
from controllers.osc import heartbeat
from controllers.osc.access import admits
from controllers.osc.hand import VALUES_A_HAND, measure_hand
from controllers.osc.packets import Message
from controllers.osc.patterns import either_matches, is_pattern
from controllers.osc.settings import PRESENCE, OscDevice

Gestures = dict[str, float | str]

_PANIC_ADDRESS = f"/{DIRECT}/panic"
_WHEN_BARE = {"syllable": "next", "piece": "next", "record": "toggle", "loop": "record"}
DIRECT_CONTROLS = ("panic", "voice", "source", "preset", "harmony", *_WHEN_BARE)
"""What /handsong/ reaches besides the dimensions."""
_REMEMBERED = 1024
_LONGEST_TEXT = 64
_G, _MOST_G = 9.81, 4.0
_LIKE_A_PATH = re.compile(r"[/\\~]|\.[^\d]")


class Receiver:
    """Turns the messages that match one device's inputs into gestures."""

    def __init__(self, name: str, device: OscDevice) -> None:
        self.name, self.device = name, device
        self.admits = lru_cache(_REMEMBERED)(partial(admits, device))
        self._inputs_at = lru_cache(_REMEMBERED)(self._find_inputs)
        self.heartbeat = heartbeat.Heartbeat()
        self._presence = f"{name}.{PRESENCE}"
        self._told_presence: float | str = 0.0
        self._heard_at: float | None = None

    def read(self, message: Message, now: float) -> Gestures | None:
        """None when no input has the message's address."""
        inputs = self._inputs_at(message.address)
        if not inputs:
            return None
        values = (
            (gesture, _value(named, message.arguments, self.device.aspect)) for gesture, named in inputs
        )
        gestures: Gestures = {gesture: value for gesture, value in values if value is not None}
        self.heartbeat.on_message(message.address, dict(gestures), now)
        if self._heard_at is None and self._told_presence:
            gestures.setdefault(self._presence, self._told_presence)  # it may tell only of changes
        self._told_presence, self._heard_at = gestures.get(self._presence, self._told_presence), now
        return gestures

    def release_if_silent(self, now: float) -> Gestures:
        """Many senders say nothing while a fader rests, so presence is the only input that silence moves."""
        if self._heard_at is None or now - self._heard_at < heartbeat.SILENCE_SECONDS:
            return {}
        self._heard_at = None
        return {self._presence: 0.0} if isinstance(self._told_presence, float) and self._told_presence else {}

    def _find_inputs(self, address: str) -> list[tuple[str, DeviceInput]]:
        inputs = self.device.inputs.items()
        return [
            (f"{self.name}.{name}", each) for name, each in inputs if either_matches(each.source, address)
        ]


def read_direct(message: Message, dimensions: Collection[str]) -> Gestures:
    """What /handsong/<dimension> sets. A pattern sets each of `dimensions` that it matches."""
    address = message.address
    if address == _PANIC_ADDRESS:  # a button sends 0 as it comes up
        return {} if message.arguments[:1] == (0,) else {PANIC: "on"}
    if is_pattern(address):
        names = [name for name in dimensions if either_matches(address, f"/{DIRECT}/{name}")]
    else:
        name = address.removeprefix(f"/{DIRECT}/")
        names = [name] if name.isidentifier() else []
    if not names or not (message.arguments or names[0] in _WHEN_BARE):
        return {}
    first = message.arguments[0] if message.arguments else _WHEN_BARE[names[0]]
    value = _word(first) if isinstance(first, str) else _number(first)
    return {} if value is None else {f"{DIRECT}.{name}": value for name in names}


def _value(named: DeviceInput, arguments: tuple[Any, ...], aspect: float) -> float | str | None:
    if named.measure == "gravity":
        arguments = _in_g(arguments)
    elif named.measure:
        return _hand_value(named, arguments, aspect)
    if named.argument > len(arguments):
        return "1" if named.event and not arguments else None
    argument = arguments[named.argument - 1]
    if named.event and isinstance(argument, str):
        return _word(argument)
    number = _number(argument)
    if number is None:
        return None
    return f"{number:g}" if named.event else named.scale(number)


def _in_g(arguments: tuple[Any, ...]) -> tuple[float | None, ...]:
    """Phones send an acceleration in g or in m/s², and only its size tells which."""
    numbers = [_number(each) for each in arguments]
    unit = _G if math.hypot(*(each or 0.0 for each in numbers)) > _MOST_G else 1.0
    return tuple(each and each / unit for each in numbers)


def _hand_value(named: DeviceInput, arguments: tuple[Any, ...], aspect: float) -> float | None:
    numbers = map(_number, arguments[named.argument - 1 :][:VALUES_A_HAND])
    values = [number for number in numbers if number is not None]
    is_there = len(values) == VALUES_A_HAND
    if named.measure == PRESENCE:
        return named.scale(float(is_there))
    return named.scale(measure_hand(str(named.measure), values, aspect)) if is_there else None


def _number(argument: Any) -> float | None:
    if isinstance(argument, str):  # some senders write their numbers out
        try:
            argument = float(argument)
        except ValueError:
            return None
    return float(argument) if isinstance(argument, int | float) and math.isfinite(argument) else None


def _word(text: str) -> str | None:
    """Text may name a vowel, a note or a preset, but never a file."""
    is_word = 0 < len(text) <= _LONGEST_TEXT and text.isprintable() and not _LIKE_A_PATH.search(text)
    return text if is_word else None
