"""The shape and place of each glove, for the window."""

from typing import NamedTuple

from controllers.builtin import SECOND_HAND
from controllers.gestures import LOST, is_lost
from instrument.patch.patch import MappedPatch
from instrument.takes.entries import Event
from mappings.routes.mapping import Mapping

FINGERS = ("thumb", "index", "middle", "ring", "little")


class Hand(NamedTuple):
    bends: tuple[float, ...]
    """Thumb first, from 0 (open) to 1."""
    x: float
    y: float
    z: float
    is_there: bool


class Hands:
    """Any thread may call it."""

    def __init__(self, mapping: Mapping) -> None:
        self._latest: dict[str, float] = {}
        self._follow(mapping)

    def hear(self, _time: float, event: Event) -> None:
        if isinstance(event, MappedPatch):
            self._follow(event.mapping)
        elif event and LOST in event:
            self._latest = {
                name: each for name, each in self._latest.items() if not is_lost(name, event[LOST])
            }
        elif event and self._gestures:
            self._latest |= {
                name: each
                for name, each in event.items()
                if name in self._gestures and not isinstance(each, str)
            }

    def view(self) -> tuple[Hand, ...]:
        latest = dict(self._latest)

        def hand(glove: str) -> Hand:
            def read(name: str, rest: float) -> float:
                return min(max(latest.get(glove + name, rest), 0.0), 1.0)

            is_there = any(name.startswith(glove) for name in latest) and read("presence", 1.0) > 0
            return Hand(
                tuple(read(finger, 0.0) for finger in FINGERS),
                read("x", 0.5),
                read("y", 0.5),
                read("z", 0.5),
                is_there,
            )

        return tuple(map(hand, self._gloves))

    def _follow(self, mapping: Mapping) -> None:
        self._gloves = [
            f"{name}.{hand}"
            for name, device in mapping.devices.items()
            for hand in ((SECOND_HAND, "") if device.type == "camera" and device.requested else ("",))
            if device.offers().keys() >= set(FINGERS)
        ]
        self._gestures = {glove + name for glove in self._gloves for name in (*FINGERS, *"xyz", "presence")}
