"""Writes the short voice file that turns one voice into another."""

from typing import Any

import numpy as np

from instrument.patch.voice_file import Life, Resonances
from instrument.patch.voice_keys import PLAIN_KEYS, Rows, VoiceKeys
from instrument.voice.dimensions import DIMENSIONS
from userfiles.editing import flow_text
from userfiles.units import note_name, parse_quantity
from userfiles.yamlfile import FORMAT

Written = dict[str, Any]
"""The keys of a voice file, with their values as a person would write them."""

_LIFE_UNITS = {"shading": "share", "inflection": "share", "vibrato": "semitones", "air": "dB"}
_COMMENTS = {
    "extends": "whatever is not given below comes from this voice",
    "life": "what the voice does by itself",
    "vowels": "formants and bandwidths in Hz, and levels in dB, lowest first",
    "higher": "the three resonances above the fifth formant",
    "set": "resting values, which a mapping may play over",
}


def difference(base: VoiceKeys, keys: VoiceKeys) -> Written:
    """What to lay over `base` to get exactly `keys`, which must have been made from it."""
    written: Written = {
        key: _value(getattr(keys, key), "note")
        for key in PLAIN_KEYS
        if getattr(keys, key) != getattr(base, key)
    }
    written["rules"] = dict(_changed(base.rules, keys.rules))
    if keys.life != base.life:
        figures = _changed(dict(base.life or Life()), dict(keys.life or {}))
        written["life"] = {name: _value(each, _LIFE_UNITS[name]) for name, each in figures} or bool(keys.life)
    written["set"] = {
        name: _value(each, DIMENSIONS[name].unit) for name, each in _changed(base.resting, keys.resting)
    }
    written["vowels"] = {}
    for name, rows in keys.vowels.items():
        changed = _changed_rows(base.vowel(name) if base.vowels else None, rows)
        if changed or name not in base.vowels:  # once it is given, it moves the vowels that are inferred
            written["vowels"][name] = changed or {"formants": _value(rows[0].tolist(), "")}
    if higher := _changed_rows(base.higher, keys.higher):
        written["higher"] = higher if base.vowels else _changed_rows(None, keys.higher)
    return {key: value for key, value in written.items() if value != {}}


def voice_text(written: Written) -> str:
    """As YAML, with comments that say what each part is."""
    lines = [f"format: {FORMAT}"]
    for key, value in written.items():
        comment = f"  # {_COMMENTS[key]}" if key in _COMMENTS else ""
        if not isinstance(value, dict):
            lines.append(f"{key}: {flow_text(value)}{comment}")
            continue
        lines += ["", f"{key}:{comment}"]
        for name, each in value.items():
            meaning = f"  # {DIMENSIONS[name].meaning}" if key == "set" else ""
            lines.append(f"  {name}: {flow_text(each)}{meaning}")
    return "\n".join(lines) + "\n"


def _changed(before: dict[str, Any], after: dict[str, Any]) -> list[tuple[str, Any]]:
    return [(name, value) for name, value in after.items() if before.get(name) != value]


def _changed_rows(before: Rows | None, after: Rows) -> Written:
    return {
        key: _value(after[index].tolist(), "")
        for index, key in enumerate(Resonances.model_fields)
        if before is None or not np.array_equal(before[index], after[index])
    }


def _value(value: object, unit: str) -> object:
    """With its unit, where that reads back as the very same number."""
    if isinstance(value, list | tuple):
        return [_value(each, unit) for each in value]
    if not isinstance(value, float | int):
        return value
    texts = {"share": f"{100 * value:g}%", "semitones": f"{100 * value:g} cents", "Hz": f"{value:g} Hz"}
    text = note_name(value) if unit == "note" else texts.get(unit)
    if text and parse_quantity(text, unit) == value:
        return text
    return int(value) if value == int(value) else value
