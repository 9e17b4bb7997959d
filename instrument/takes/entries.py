"""Turns the events of a performance into the lines of a take."""

import base64
import hashlib
import json
import math
import re
from dataclasses import asdict
from pathlib import PurePath
from typing import Any

from controllers.gestures import Report
from instrument.patch.file_sources import sounds_of
from instrument.patch.patch import MappedPatch
from instrument.patch.setup import Setup
from userfiles.yamlfile import FORMAT

Event = Report | MappedPatch | None
"""Gestures, a reload, or the letting go of everything. An empty report only marks the time."""
Entry = bytes | tuple[float, MappedPatch]
"""A line, or a reload, whose line depends on the sounds that its take holds already."""
CHOSEN = ("voice", "source", "tract", "tuning", "keymap")
"""The parts of a setup that the player can change in mid-take, besides the lyrics."""
_SURROGATE = re.compile("[\ud800-\udfff]")


def entry_of(time: float, event: Event) -> Entry:
    if isinstance(event, MappedPatch):
        return time, event
    if event is None:
        return _line({"time": time, "release": True})
    usable = {name: each for name, each in event.items() if isinstance(each, str) or math.isfinite(each)}
    return _line({"time": time, "gestures": usable} if event else {"time": time})


def mapping_reference(patch: MappedPatch) -> str:
    """What finds its mapping among its stored files."""
    name = patch.mapping.file.name
    return name if f"file:{name}" in patch.files.texts else PurePath(name).stem


def keys_start_up(patch: MappedPatch) -> bool:
    return any(sent.starts_low for sent in patch.mapping.inputs.values())


class TakeEncoder:
    """Makes the lines of one take, in order, and stores each sound in it once."""

    def __init__(self) -> None:
        self._numbers: dict[tuple[int, bytes], int] = {}  # of the stored sounds, by rate and digest
        self._named: dict[str, int] = {}

    def header(self, setup: Setup, patch: MappedPatch, start: float, onsets: list[int]) -> bytes:
        fields = {"format": FORMAT, "kind": "take", "setup": asdict(setup), "start": start, "onsets": onsets}
        return _line(fields | {"instrument": self._instrument(patch)})

    def line(self, entry: Entry) -> bytes:
        if isinstance(entry, bytes):
            return entry
        return _line({"time": entry[0], "instrument": self._instrument(entry[1])})

    def _instrument(self, patch: MappedPatch) -> dict[str, Any]:
        return {
            "mapping": mapping_reference(patch),
            "files": patch.files.texts,
            "piece": patch.mapping.piece or 0,
            "arrival": patch.arrival,
            "keys_start_up": keys_start_up(patch),
            "chosen": {name: getattr(patch.setup, name) for name in CHOSEN},
            "lyrics": patch.lyrics.given,
            "sounds": self._changed_sounds(patch),
        }

    def _changed_sounds(self, patch: MappedPatch) -> dict[str, Any]:
        """For each name that now means another sound: its samples, or its number if it is stored already."""
        changed: dict[str, Any] = {}
        for name, sound in sounds_of(patch.sources).items():
            samples = sound.samples.astype("<f4").data
            key = sound.rate, hashlib.sha256(samples).digest()
            if key not in self._numbers:
                self._numbers[key] = len(self._numbers)
                changed[name] = {"rate": sound.rate, "samples": base64.b64encode(samples).decode()}
            elif self._named.get(name) != self._numbers[key]:
                changed[name] = self._numbers[key]
            self._named[name] = self._numbers[key]
        return changed


def _line(fields: dict[str, Any]) -> bytes:
    text = json.dumps(fields, separators=(",", ":"), default=float)
    if "\\ud" in text:  # a file name that is not UTF-8 holds lone surrogates, which no reader accepts
        unescaped = json.dumps(fields, ensure_ascii=False, default=float)
        escaped = _SURROGATE.sub(lambda found: f"%{ord(found[0]):04X}", unescaped)
        text = json.dumps(json.loads(escaped), separators=(",", ":"))
    return text.encode() + b"\n"
