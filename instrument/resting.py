"""The `set` of a voice or a timbre."""

from collections.abc import Mapping

from instrument.voice.dimensions import DIMENSIONS
from userfiles.errors import unknown
from userfiles.units import parse_value
from userfiles.yamlfile import Document


def read_resting(document: Document, written: Mapping[str, object]) -> dict[str, float | str]:
    resting = {}
    for name, value in written.items():
        with document.at("set", name):
            if name not in DIMENSIONS:
                raise unknown("dimension", name, DIMENSIONS)
            resting[name] = parse_value(DIMENSIONS[name], value)
    return resting
