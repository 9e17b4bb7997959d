"""The inputs that a profile names for itself, under a device's `inputs`."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from controllers.device import NamedDevice, Number, quantity
from controllers.gestures import Input
from controllers.midi.endless import Coding
from userfiles.errors import InputError, unknown
from userfiles.yamlfile import Section

Measure = Literal["thumb", "index", "middle", "ring", "little", "x", "y", "z", "presence", "gravity"]


class DeviceInput(Section):
    """Where a named input comes from."""

    source: str = Field(default="", description="MIDI or joystick: a built-in input, such as cc27 or axis1.")
    address: str | None = Field(default=None, description="OSC: an address or a pattern, such as /1/fader1.")
    argument: int = Field(default=1, ge=1, description="OSC: which of the message's values, counted from 1.")
    range: tuple[Number, Number] | None = Field(
        default=None, description="The values sent at the two ends, which become 0 and 1."
    )
    rest: Annotated[float, Field(ge=0, le=1), quantity("number")] | None = Field(
        default=None, description="Where it rests, from 0 to 1: 0.5 for a centred axis."
    )
    event: bool = Field(default=False, description="OSC: each message is an event, named by its value.")
    measure: Measure | None = Field(
        default=None,
        description="OSC: computed from a hand's 21 landmarks, which begin at 'argument'; or gravity, in g.",
    )
    endless: Coding | None = Field(
        default=None, description="MIDI: the knob sends steps. One back is 127, 65 or 63 in these codings."
    )
    calibrate: bool = Field(
        default=True, description="False keeps it out of calibration, as each part of a quaternion must be."
    )

    @model_validator(mode="before")
    @classmethod
    def _address_is_the_source(cls, written: Any) -> Any:
        if not isinstance(written, dict) or written.get("address") is None:
            return written
        if written.get("source", written["address"]) != written["address"]:
            raise InputError("give 'address' (OSC) or 'source' (MIDI, joystick), not both.")
        return {**written, "source": written["address"]}

    @model_validator(mode="after")
    def _is_usable(self) -> Self:
        if self.range and self.range[0] == self.range[1]:
            raise InputError("the two ends of 'range' are the same. Give the lowest and highest values sent.")
        if self.event and (self.range or self.measure or self.rest is not None):
            raise InputError("an event has no 'range', 'rest' or 'measure'. Remove it, or remove 'event'.")
        return self

    def scale(self, value: float) -> float:
        """From 0 to 1 along the range; as it is when there is none."""
        if self.range is None:
            return value
        start, end = self.range
        return min(1.0, max(0.0, (value - start) / (end - start)))


def _from_short_form(written: Any) -> Any:
    return {"source": written} if isinstance(written, str | int) else written


def _check_input_name(name: str) -> str:
    if not name.replace("-", "_").isidentifier():
        raise InputError(f"'{name[:80]}' cannot name an input. Use one word, such as fader1 or left_x.")
    return name


InputName = Annotated[str, AfterValidator(_check_input_name)]
InputEntry = Annotated[
    DeviceInput, BeforeValidator(_from_short_form, json_schema_input_type=str | DeviceInput)
]
INPUTS_FIELD: Any = Field(default={}, description="What the device sends, under names that you choose.")


def check_source(kind: str, builtin: Mapping[str, Input], named: DeviceInput) -> DeviceInput:
    """Checks an input that gives one of the `builtin` ones a new name or range."""
    if named.address or named.argument != 1 or named.event or named.measure:
        raise InputError(f"an input of a {kind} device takes only 'source', 'range' and 'rest'.")
    named = named.model_copy(update={"source": named.source.strip().lower()})
    if named.source not in builtin:
        raise unknown(f"{kind} input", named.source, builtin)
    if named.endless and (named.range or not named.source.startswith("cc")):
        raise InputError("an endless knob is a MIDI controller such as cc16, and has no 'range'.")
    if named.range and builtin[named.source].is_event:
        raise InputError(f"'{named.source}' is an event, which has no range. Remove 'range'.")
    return named


class RenamingDevice(NamedDevice):
    """A device whose `inputs` give its built-in ones new names and ranges."""

    inputs: dict[str, DeviceInput] = INPUTS_FIELD

    full_scale: ClassVar[int] = 1
    """What its manuals call a control's top, which a `range` may count up to as well."""

    def offers(self) -> dict[str, Input]:
        named = {name: self._offer(each) for name, each in self.inputs.items()}
        return {**named, **self.builtin} | named

    def inputs_from(self, sources: Collection[str]) -> list[str]:
        return [
            key
            for key in self.offers()
            if (self.inputs[key].source if key in self.inputs else key) in sources
        ]

    def _offer(self, named: DeviceInput) -> Input:
        offer = self.builtin[named.source]
        if named.range:
            rest = None if offer.rest is None else named.scale(offer.rest)
            offer = Input(gates=offer.gates and named.scale(offer.low) == 0, rest=rest)
        return replace(
            offer, rest=offer.rest if named.rest is None else named.rest, calibrates=named.calibrate
        )
