"""Which gestures and dimensions belong to one note of a chord, and which to all of its notes."""

from dataclasses import replace

from controllers.inputs.held_notes import EXPRESSION_INPUTS, KEY_INPUTS
from mappings.routes.mapping import SingerMapping
from mappings.routes.routes import gestures_of
from mappings.routes.targets import (
    OTHER_VOICE,
    PRESET,
    SOUND_KEYS,
    SURFACE_CONTROLS,
    VOICE,
    VOICE_BLEND,
    Space,
)

_OF_A_FINGER = {"gate": ("pressure", "touch"), "strike": ("x", "y", "tilt_x", "tilt_y")}
"""A finger on a screen, seen as a key."""
_VOICING = {VOICE.name, OTHER_VOICE, VOICE_BLEND}


def note_gestures(singer: SingerMapping, sources: tuple[str, ...]) -> set[str]:
    """The gestures, under whatever names, that come from these inputs of the keyboards that play chords."""
    return {
        f"{name}.{key}"
        for name, device in singer.devices.items()
        if device.plays_chords
        for key in (
            [each for name in sources for each in _OF_A_FINGER.get(name, ())]
            if device.is_pointer
            else device.inputs_from(sources)
        )
    }


def own_targets(singer: SingerMapping) -> set[str]:
    """What may differ from note to note."""
    if not singer.chords:
        return set()
    fingers = note_gestures(singer, KEY_INPUTS + EXPRESSION_INPUTS)
    own = {"pitch", "volume", *(route.target for route in singer.routes if gestures_of(route) & fingers)}
    while following := {route.target for route in singer.routes if own.intersection(route.watched)} - own:
        own |= following
    if PRESET.name in own:
        own |= {*singer.dimensions, *SOUND_KEYS}
    spaces = [
        {name, *next(iter(each.points.values()), ())}
        for name, each in singer.dimensions.items()
        if each.unit == "name" and isinstance(each, Space)
    ]
    for group in (_VOICING, *spaces):  # each of a group overrides the others
        if own & group:
            own |= group
    return own - {PRESET.name, *SURFACE_CONTROLS}


def for_touches(singer: SingerMapping) -> SingerMapping:
    """As the fingers after the first play it."""
    devices = {name: each.for_chords() if each.is_pointer else each for name, each in singer.devices.items()}
    return replace(singer, chords=singer.touches, devices=devices) if singer.touches else singer


def for_one_note(singer: SingerMapping, own: set[str]) -> SingerMapping:
    """With only the routes that can move what is a note's own."""
    targets = {*own, PRESET.name, *SURFACE_CONTROLS}
    while (
        read := {name for route in singer.routes if route.target in targets for name in route.watched}
        - targets
    ):
        targets |= read
    return replace(singer, routes=tuple(route for route in singer.routes if route.target in targets))
