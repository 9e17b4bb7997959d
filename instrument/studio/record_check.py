"""Finds a `record` control that would write takes with nobody playing.

Only `handsong check` refuses it. Loading does not, so that a stored mapping or take still opens.
"""

from pathlib import Path

from instrument.patch.patch import MappedPatch
from mappings.reading.layers import for_singer, read_layers
from mappings.routes.mapping import SingerMapping
from mappings.routes.routes import gestures_of
from mappings.routes.targets import RECORD
from userfiles.errors import InputError


def refuse_automatic_recording(path: Path, patch: MappedPatch) -> None:
    for name, singer in patch.mapping.singers.items():
        for gesture in sorted(_gestures_behind(RECORD.name, singer)):
            if singer.device_of(gesture).is_timed:
                layers = read_layers(path, patch.files, patch.mapping.piece or 0)
                entry = (for_singer(layers, layers.singers[name]) if name else layers).controls[RECORD.name]
                raise InputError(
                    f"record follows {gesture}, an LFO, so it would write takes with nobody playing. "
                    "Use a key, a button or a pedal.",
                    entry.document.file.name,
                    entry.document.line(*entry.place),
                )


def _gestures_behind(control: str, singer: SingerMapping) -> set[str]:
    """Those of its routes, of the dimensions that they read, and of the postures that they use."""
    controls = [control]
    for name in controls:
        watched = {each for route in singer.routes if route.target == name for each in route.watched}
        controls += watched.difference(controls)
    gestures = {each for route in singer.routes if route.target in controls for each in gestures_of(route)}
    return gestures | {source for each in gestures for source in singer.device_of(each).sources}
