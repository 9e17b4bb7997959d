"""What the parts sing, as OSC messages."""

import math
from collections.abc import Callable, Iterable
from itertools import chain, count

from controllers.gestures import DIRECT
from instrument.voice.controls import CONTROLS, LOW_LEVEL, NUMERIC
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.ensemble.part import DRONE_PART
from instrument.voice.scope import Sung
from mappings.changes import TEXT, Change

Message = tuple[str, float | str]

REPEAT_SECONDS = 1.0
"""All is said again this often, for a receiver that starts late or has lost a packet."""
_SENT = {
    name: CONTROLS[name]
    for name in NUMERIC
    if name not in (*LOW_LEVEL, "bend", "gain", "drone", "drone_pitch")
}
_VOWELS = {name: tuple(point.values()) for name, point in DIMENSIONS["vowel"].points.items()}
_AXES = tuple(DIMENSIONS["vowel"].points["a"])


class Osc:
    """Turns what the parts sing into OSC messages, and sends only what has changed."""

    def __init__(self, line_of: Callable[[int], str]) -> None:
        self._line_of = line_of
        self._roots: dict[int, str] = {}
        self._told: dict[str, float | str] = {}
        self._repeated = -math.inf

    def follow(self, time: float, sung: dict[int, Sung], marks: Iterable[Change] = ()) -> list[Message]:
        if time - self._repeated >= REPEAT_SECONDS:
            self._repeated = time
            self._told = {address: "" for address in self._told if address.endswith("/volume")}
        # A part keeps its address for as long as it sounds.
        self._roots = {part: root for part, root in self._roots.items() if part in sung}
        for part in sorted(sung.keys() - self._roots.keys()):
            self._roots[part] = self._free_root(part)
        now: dict[str, float | str] = {address: 0.0 for address in self._told if address.endswith("/volume")}
        for part, each in sung.items():
            values = {name: each.values[control] for name, control in _SENT.items()}
            point = [values[axis] for axis in _AXES]
            vowel = min(_VOWELS, key=lambda name: math.dist(point, _VOWELS[name]))
            del values["volume"]
            told: dict[str, float | str] = {
                **values,
                "pitch": each.pitch,
                "vowel": vowel,
                "volume": each.volume,
            }
            for name, value in told.items():
                now.pop(f"{self._roots[part]}/{name}", None)  # the volume comes after what it sounds
                now[f"{self._roots[part]}/{name}"] = (
                    value if isinstance(value, str) else round(float(value), 4)
                )
        messages = [each for each in now.items() if self._told.get(each[0]) != each[1]]
        self._told |= now
        syllables = (mark for mark in marks if mark.name == TEXT)
        return [
            (f"{self._root(mark.part)}/syllable", str(mark.value).strip()) for mark in syllables
        ] + messages

    def _root(self, part: int) -> str:
        return f"/{DIRECT}" if part < DRONE_PART else f"/{DIRECT}/{self._line_of(part)}"

    def _free_root(self, part: int) -> str:
        root, taken = self._root(part), set(self._roots.values())
        return next(each for each in chain([root], (f"{root}/{n}" for n in count(2))) if each not in taken)
