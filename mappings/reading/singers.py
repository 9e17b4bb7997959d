"""The keys that make one mapping into many voices: `singers`, `harmony` and `clock`."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from controllers.device import Device
from controllers.inputs.held_notes import CHORD
from controllers.midi.settings import CLOCK
from mappings.reading.layers import Entry, Layers
from mappings.routes.mapping import CHOIR, Harmony, HarmonyVoice, Mapping, SingerMapping
from mappings.routes.routes import gestures_of, keyboards_played
from mappings.routes.targets import MOST_HARMONY_VOICES, MOST_SINGERS, VOICE, Value
from mappings.tuning.tuning import NoteSet
from userfiles.errors import InputError, unknown
from userfiles.letter_case import spelt_as

MOST_GUEST_PARTS = 32
"""For all singers but the first. A line takes one, and each note of a chord two."""
_CHOIR_PANS = (0.4, -0.4, 0.1)
_OWN_LINES = re.compile(r"(harmony|layer)\d+|drone", re.I)


def check_singers(singers: dict[str, Entry]) -> None:
    for number, (name, (_, document, place)) in enumerate(singers.items(), 1):
        with document.at(*place):
            if not name.replace("-", "_").isidentifier():
                raise InputError(
                    f"'{name[:80]}' cannot name a singer. Use one word, such as low or left-hand."
                )
            if number > MOST_SINGERS:
                raise InputError(f"a mapping has at most {MOST_SINGERS} singers. Remove '{name}'.")


def reserved_names(singers: dict[str, Entry]) -> tuple[InputError, ...]:
    """An error for each singer that has the name of a line that Handsong adds by itself."""
    cause = "is the name of one of Handsong's own lines, so their stems could be confused"
    return tuple(
        InputError(
            f"'{name}' {cause}. Give the singer another name.", document.file.name, document.line(*place)
        )
        for name, (_, document, place) in singers.items()
        if _OWN_LINES.fullmatch(name)
    )


def shared_devices(singers: dict[str, SingerMapping], written: dict[str, Entry]) -> dict[str, Device]:
    """The devices as all the singers need them. Raises InputError if the singers do not fit together."""
    first, *_ = singers.values()
    polyphonic = {
        name: device
        for each in singers.values()
        for name, device in each.devices.items()
        if device.plays_chords
    }
    parts = -first.parts
    for name, singer in singers.items():
        _, document, place = written[name]
        parts += singer.parts
        shared = keyboards_played(singer.routes, singer.inputs) & polyphonic.keys()
        with document.at(*place):
            if parts > MOST_GUEST_PARTS:
                most = f"the singers after the first hold about {MOST_GUEST_PARTS // 2} notes between them"
                raise InputError(f"{most}. Give '{name}' fewer 'chords'.")
            if shared and not singer.chords:
                fix = f"Name the keyboard a second time under 'devices', for '{name}'."
                raise InputError(f"another singer plays chords on '{min(shared)}'. {fix}")
    return first.devices | polyphonic


def read_harmony(
    entry: Entry,
    lead: SingerMapping,
    read_notes: Callable[[Any], NoteSet],
    read_values: Callable[[Entry], dict[str, Value]],
) -> Harmony:
    written, document, place = entry
    if lead.chords:
        with document.at(*place):
            raise InputError(
                "a harmony follows one line, and its singer plays chords. Write 'chords: false'."
            )
    attracting = (getattr(route, "attract", None) for route in lead.routes)
    with document.at(*place, "scale"):
        scale = read_notes(written.scale)
        if written.scale is None:
            scale = next((each[0] for each in attracting if each), scale)
        if len(scale.notes) < 2:
            raise InputError(
                "a harmony needs a scale of two notes or more. Write notes with no octave, as [C, E, G]."
            )
    if isinstance(written.voices, str):
        voices = [
            HarmonyVoice(None, {VOICE.name: name, "pan": pan})
            for name, pan in zip(CHOIR, _CHOIR_PANS, strict=True)
        ]
    elif len(written.voices) > MOST_HARMONY_VOICES:
        with document.at(*place, "voices", MOST_HARMONY_VOICES):
            raise InputError(f"a harmony has at most {MOST_HARMONY_VOICES} voices. Remove this one.")
    else:
        voices = [
            HarmonyVoice(each.steps, read_values(Entry(each, document, (*place, "voices", index))))
            for index, each in enumerate(written.voices)
        ]
    keys = Entry(written.chord, document, (*place, "chord"))
    chord = written.chord and _gesture(keys, lead.devices, CHORD)
    return Harmony(scale, tuple(voices), chord)


def read_clock(layers: Layers, devices: dict[str, Device]) -> str | None:
    return _gesture(layers.clock, devices, CLOCK) if layers.clock else None


def _gesture(entry: Entry, devices: dict[str, Device], key: str) -> str:
    """The input `key` of the device that the entry names."""
    written, document, place = entry
    suited = [name for name, device in devices.items() if key in device.on_request]
    with document.at(*place):
        if not suited:
            raise InputError(
                "this needs a MIDI device. Add one under 'devices', such as 'piano: midi-keyboard'."
            )
        if (name := spelt_as(written, suited)) not in suited:
            raise unknown("MIDI device", written, suited)
    return f"{name}.{key}"


def with_requests(mapping: Mapping) -> Mapping:
    """Each device is told which of its rarer inputs are read."""
    read = {mapping.clock, mapping.harmony and mapping.harmony.chord}
    for route in mapping.every_route:
        read.update(gestures_of(route))
    read.update(source for device in mapping.devices.values() for source in device.sources)
    asked = [each.partition(".") for each in read if each]
    devices = {
        name: device.asked_for([key for owner, _, key in asked if owner == name])
        for name, device in mapping.devices.items()
    }
    return replace(mapping, devices=devices)
