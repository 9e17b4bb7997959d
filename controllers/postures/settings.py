"""The settings of a device of postures, and their checks against the rest of the mapping."""

import re
from collections.abc import Mapping
from typing import Literal, Self

from pydantic import Field

from controllers.device import Device, Number, find_input
from controllers.gestures import Input
from controllers.postures.shapes import Shapes
from userfiles.errors import InputError
from userfiles.letter_case import spelt_as
from userfiles.yamlfile import Document
from userfiles.yamltree import Place

POSTURE, NO_POSTURE = "posture", "none"
MOST_EXAMPLES, MOST_SOURCES = 400, 32


def check_name(name: str) -> None:
    if not re.fullmatch(r"\w[\w-]{0,39}", name) or name.lower() in (POSTURE, NO_POSTURE):
        raise InputError(
            f"'{name[:80]}' cannot name a posture. Use one word, such as fist, but not none or posture."
        )


class PosturesDevice(Device):
    """Shapes that are taught by example, and recognized in the gestures of other devices."""

    type: Literal["postures"] = "postures"
    gestures: tuple[str, ...] = Field(
        default=(), alias="from", description="Postures: the gestures that make up a shape."
    )
    rows: dict[str, list[list[Number]]] = Field(
        default={},
        alias="examples",
        description="Postures: for each name, a row of those gestures' values for each example.",
    )

    is_computed = True

    @property
    def sources(self) -> tuple[str, ...]:
        return self.gestures

    @property
    def examples(self) -> dict[str, list[list[float]]]:
        return self.rows

    def offers(self) -> dict[str, Input]:
        names = [name.lower() for name in self.examples]
        return {
            POSTURE: Input(is_event=True, words=(*names, NO_POSTURE)),
            **dict.fromkeys(names, Input(gates=True)),
        }

    def in_mapping(self, document: Document, place: Place, inputs: Mapping[str, Input]) -> Self:
        sources = tuple(spelt_as(each.strip(), inputs) for each in self.sources)
        with document.at(*place, "from"):
            if not 1 <= len(sources) <= MOST_SOURCES:
                raise InputError(
                    f"postures need 'from', with 1 to {MOST_SOURCES} gestures, "
                    "such as [hand.thumb, hand.index]."
                )
        for index, source in enumerate(sources):
            with document.at(*place, "from", index):
                if find_input(source, inputs).is_event:
                    raise InputError(f"{source} sends names, and a posture is made of positions. Remove it.")
        count = 0
        for name, rows in self.examples.items():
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
        device = self.model_copy(update={"gestures": sources})
        if alike := Shapes(device, inputs).alike():
            first, second = (spelt_as(each, self.examples) for each in alike)
            line = document.line(*place, "examples", first)
            with document.at(*place, "examples", second):
                fix = "Make one more unlike, or add a gesture to 'from'"
                raise InputError(f"'{second}' cannot be told from '{first}', on line {line}. {fix}.")
        return device
