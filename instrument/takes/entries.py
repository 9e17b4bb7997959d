"""The lines of a take, as they are written."""

import base64
import json
import math
from dataclasses import asdict
from pathlib import PurePath
from typing import Any

from controllers.gestures import Report
from instrument.patch.file_sources import FileSource, sounds_of
from instrument.patch.patch import MappedPatch
from instrument.patch.setup import Setup
from userfiles.yamlfile import FORMAT

Event = Report | MappedPatch | None
"""Gestures, a reload, or the letting go of everything. An empty report only marks the time."""
CHOSEN = ("voice", "source", "tract", "tuning", "keymap")
"""The parts of a setup that the player can change in mid-take, besides the lyrics."""


def header_line(setup: Setup, patch: MappedPatch, start: float, onsets: list[int]) -> bytes:
    fields = {"format": FORMAT, "kind": "take", "setup": asdict(setup), "start": start, "onsets": onsets}
    return _line(fields | {"instrument": _instrument(patch, {})})


def reload_line(time: float, patch: MappedPatch, before: MappedPatch) -> bytes:
    return _line({"time": time, "instrument": _instrument(patch, before.sources)})


def report_line(time: float, report: Report | None) -> bytes:
    if report is None:
        return _line({"time": time, "release": True})
    usable = {name: each for name, each in report.items() if isinstance(each, str) or math.isfinite(each)}
    return _line({"time": time, "gestures": usable} if report else {"time": time})


def mapping_reference(patch: MappedPatch) -> str:
    """What finds its mapping among its stored files."""
    name = patch.mapping.file.name
    return name if f"file:{name}" in patch.files.texts else PurePath(name).stem


def _instrument(patch: MappedPatch, written: dict[str, FileSource]) -> dict[str, Any]:
    """A sound that the take holds already is not written again."""
    new = {key: source for key, source in patch.sources.items() if written.get(key) is not source}
    return {
        "mapping": mapping_reference(patch),
        "files": patch.files.texts,
        "piece": patch.mapping.piece or 0,
        "arrival": patch.arrival,
        "chosen": {name: getattr(patch.setup, name) for name in CHOSEN},
        "lyrics": patch.lyrics.given,
        "sounds": {
            key: {"rate": sound.rate, "samples": base64.b64encode(sound.samples.astype("<f4").data).decode()}
            for key, sound in sounds_of(new).items()
        },
    }


def _line(fields: dict[str, Any]) -> bytes:
    return json.dumps(fields, separators=(",", ":"), default=float).encode() + b"\n"
