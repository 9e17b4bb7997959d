"""Reads resting values: the `set` of a voice or a timbre, and those that the user sets over everything."""

from collections.abc import Mapping

from instrument.voice.dimensions import DIMENSIONS, Dimension
from mappings.tuning.tuning import Tuning, is_key
from userfiles.errors import InputError, unknown
from userfiles.units import parse_value
from userfiles.yamlfile import Document


def read_resting(document: Document, written: Mapping[str, object]) -> dict[str, float | str]:
    resting = {}
    for name, value in written.items():
        with document.at("set", name):
            resting[name] = parse_value(dimension_named(name), value)
    return resting


def dimension_named(name: str) -> Dimension:
    if name not in DIMENSIONS:
        raise unknown("dimension", name, DIMENSIONS)
    return DIMENSIONS[name]


def checked_setting(name: str, written: float | str) -> float | str:
    """A pitch in Hz stays text, which tells it from a key until the tuning is known."""
    dimension = dimension_named(name)
    value = parse_value(dimension, written)
    return written if dimension.unit == "note" and not is_key(dimension, written) else value


def tuned_settings(settings: Mapping[str, float | str], tuning: Tuning | None) -> dict[str, float | str]:
    tuned = dict(settings)
    for name, written in settings.items():
        if (dimension := DIMENSIONS[name]).unit == "note":
            try:
                tuned[name] = number = float(parse_value(dimension, written))
                if tuning and is_key(dimension, written):
                    tuned[name] = tuning.value(dimension, number)
            except InputError as error:
                raise error.at(f"--set {name}") from None
    return tuned
