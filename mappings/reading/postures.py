"""Checking a device of postures, and the routes that blend them."""

import re
from collections.abc import Mapping

from controllers.builtin import NO_POSTURE, POSTURE
from controllers.device import Device
from controllers.gestures import Input
from mappings.reading.layers import Entry
from mappings.routes.expressions import find_input
from mappings.routes.postures import Shapes
from userfiles.errors import InputError
from userfiles.letter_case import spelt_as

MOST_EXAMPLES, MOST_SOURCES = 400, 32


def check_name(name: str) -> None:
    if not re.fullmatch(r"\w[\w-]{0,39}", name) or name.lower() in (POSTURE, NO_POSTURE):
        raise InputError(
            f"'{name[:80]}' cannot name a posture. Use one word, such as fist, but not none or posture."
        )


def checked_postures(device: Device, entry: Entry, inputs: Mapping[str, Input]) -> Device:
    """`inputs` are those of the other devices."""
    _, document, place = entry
    sources = tuple(spelt_as(each.strip(), inputs) for each in device.sources)
    with document.at(*place, "from"):
        if not 1 <= len(sources) <= MOST_SOURCES:
            raise InputError(
                f"postures need 'from', with 1 to {MOST_SOURCES} gestures, such as [hand.thumb, hand.index]."
            )
    for index, source in enumerate(sources):
        with document.at(*place, "from", index):
            if find_input(source, inputs).is_event:
                raise InputError(f"{source} sends names, and a posture is made of positions. Remove it.")
    count = 0
    for name, rows in device.examples.items():
        with document.at(*place, "examples", name):
            check_name(name)
            if not rows or (count := count + len(rows)) > MOST_EXAMPLES:
                raise InputError(
                    f"a posture needs an example, and all have at most {MOST_EXAMPLES} between them."
                )
        for index, row in enumerate(rows):
            with document.at(*place, "examples", name, index):
                if len(row) != len(sources):
                    fix = f"Give one for each of the {len(sources)} gestures in 'from'."
                    raise InputError(f"this example of '{name}' has {len(row)} numbers. {fix}")
                if max(map(abs, row)) > 1e4:
                    raise InputError(
                        f"this example of '{name}' is far outside its gestures' range. Remove it."
                    )
    device = device.model_copy(update={"sources": sources})
    if alike := Shapes(device, inputs).alike():
        first, second = (spelt_as(each, device.examples) for each in alike)
        line = document.line(*place, "examples", first)
        with document.at(*place, "examples", second):
            fix = "Make one more unlike, or add a gesture to 'from'"
            raise InputError(f"'{second}' cannot be told from '{first}', on line {line}. {fix}.")
    return device
