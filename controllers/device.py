"""What a profile or a mapping says of a device, and the inputs that it then offers."""

import ipaddress
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainSerializer,
    PlainValidator,
    PrivateAttr,
    ValidationInfo,
    field_validator,
    model_validator,
)

from controllers.builtin import BUILTIN, NO_POSTURE, ON_REQUEST, POSTURE
from controllers.gestures import DeviceType, Input
from controllers.lfo import Rate, Shape, read_rate
from controllers.midi.endless import Coding
from controllers.osc.patterns import check_address
from userfiles.errors import InputError, unknown
from userfiles.units import parse_quantity
from userfiles.yamlfile import Section

PRESENCE = "presence"
"""The OSC input that tells whether a hand is there. It falls to 0 when its sender falls silent."""

Measure = Literal["thumb", "index", "middle", "ring", "little", "x", "y", "z", "presence", "gravity"]

_TYPES_WITH_KEY = {
    **dict.fromkeys(("channel", "mpe", "bend_range", "notes"), ("midi",)),
    **dict.fromkeys(("shape", "rate", "phase"), ("lfo",)),
    **dict.fromkeys(("port", "network", "allow", "aspect"), ("osc",)),
    "name": ("midi", "joystick", "camera"),
    "pictures": ("camera",),
    **dict.fromkeys(("sources", "examples"), ("postures",)),
    "inputs": ("midi", "osc", "joystick"),
}


def _quantity(unit: str) -> BeforeValidator:
    return BeforeValidator(lambda value: parse_quantity(value, unit), json_schema_input_type=float | str)


class DeviceInput(Section):
    """Where a named input comes from."""

    source: str = Field(default="", description="MIDI or joystick: a built-in input, such as cc27 or axis1.")
    address: str | None = Field(default=None, description="OSC: an address or a pattern, such as /1/fader1.")
    argument: int = Field(default=1, ge=1, description="OSC: which of the message's values, counted from 1.")
    range: tuple[Annotated[float, _quantity("number")], Annotated[float, _quantity("number")]] | None = Field(
        default=None, description="The values sent at the two ends, which become 0 and 1."
    )
    rest: Annotated[float, Field(ge=0, le=1), _quantity("number")] | None = Field(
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


def _check_input(named: DeviceInput, info: ValidationInfo) -> DeviceInput:
    kind = info.data.get("type")
    if kind == "osc":
        check_address(named.source)
        if named.endless:
            raise InputError("'endless' is for a MIDI controller. Remove it.")
    elif kind in _TYPES_WITH_KEY["inputs"]:
        if named.address or named.argument != 1 or named.event or named.measure:
            raise InputError(f"an input of a {kind} device takes only 'source', 'range' and 'rest'.")
        named = named.model_copy(update={"source": named.source.strip().lower()})
        if named.source not in BUILTIN[kind]:
            raise unknown(f"{kind} input", named.source, BUILTIN[kind])
        if named.endless and (named.range or not named.source.startswith("cc")):
            raise InputError("an endless knob is a MIDI controller such as cc16, and has no 'range'.")
        if named.range and BUILTIN[kind][named.source].is_event:
            raise InputError(f"'{named.source}' is an event, which has no range. Remove 'range'.")
    return named


def _check_input_name(name: str) -> str:
    if not name.replace("-", "_").isidentifier():
        raise InputError(f"'{name[:80]}' cannot name an input. Use one word, such as fader1 or left_x.")
    return name


def _check_sender(sender: str) -> str:
    try:
        return str(ipaddress.ip_network("127.0.0.1" if sender == "localhost" else sender, strict=False))
    except ValueError:
        fix = "Write one such as 192.168.1.20, or a network such as 192.168.1.0/24."
        raise InputError(f"'{sender[:80]}' is not an IP address. {fix}") from None


_InputEntry = Annotated[
    DeviceInput,
    BeforeValidator(_from_short_form, json_schema_input_type=str | DeviceInput),
    AfterValidator(_check_input),
]


class Device(Section):
    """What a profile says of a device."""

    type: DeviceType = Field(description="How the device is read.")
    about: str = Field(default="", description="One line for lists.")
    name: str | None = Field(
        default=None, description="Any part of the MIDI port's, joystick's or camera's name."
    )
    channel: int | None = Field(default=None, ge=1, le=16, description="MIDI: hear this channel alone.")
    mpe: bool = Field(default=False, description="MIDI: each note has a channel of its own.")
    bend_range: Annotated[float, Field(ge=0, le=96), _quantity("semitones")] | None = Field(
        default=None, description="MIDI: semitones at full bend, until the device says otherwise."
    )
    notes: tuple[Annotated[float, _quantity("note")], Annotated[float, _quantity("note")]] | None = Field(
        default=None, description="MIDI: hear only the keys from the one to the other, such as [A0, B3]."
    )
    shape: Shape = Field(default="sine", description="LFO: its wave. A random one wanders smoothly.")
    rate: Annotated[
        Rate, PlainValidator(read_rate, json_schema_input_type=float | str), PlainSerializer(str)
    ] = Field(
        default=Rate(1.0), description="LFO: in Hz, or the length of one cycle, such as 4 s or 2 beats."
    )
    phase: Annotated[float, Field(ge=0, le=1), _quantity("share")] = Field(
        default=0.0, description="LFO: the share of a cycle by which it is ahead."
    )
    pictures: str | None = Field(
        default=None, description="Camera: a folder of pictures to play in its place."
    )
    sources: tuple[str, ...] = Field(
        default=(), alias="from", description="Postures: the gestures that make up a shape."
    )
    examples: dict[str, list[list[Annotated[float, _quantity("number")]]]] = Field(
        default={}, description="Postures: for each name, a row of those gestures' values for each example."
    )
    port: int = Field(default=9000, ge=1, le=65_535, description="OSC: the UDP port to listen on.")
    network: bool = Field(default=False, description="OSC: hear other computers, not this one alone.")
    allow: tuple[Annotated[str, AfterValidator(_check_sender)], ...] | None = Field(
        default=None, description="OSC: the IP addresses or networks of the only senders that may play."
    )
    aspect: Annotated[float, Field(ge=0.2, le=5), _quantity("number")] = Field(
        default=16 / 9, description="OSC: the width over the height of the picture that a hand is tracked in."
    )
    inputs: dict[Annotated[str, AfterValidator(_check_input_name)], _InputEntry] = Field(
        default={}, description="What the device sends, under names that you choose."
    )
    _profile_name: str = PrivateAttr(default="")
    _plays_chords: bool = PrivateAttr(default=False)
    _requested: frozenset[str] = PrivateAttr(default=frozenset())

    @field_validator(*_TYPES_WITH_KEY, mode="before")
    @classmethod
    def _suits_the_type(cls, written: Any, info: ValidationInfo) -> Any:
        kind, key = info.data.get("type"), str(info.field_name)
        written_as = "from" if key == "sources" else key
        if kind and kind not in _TYPES_WITH_KEY[key]:
            suited = " or ".join(_TYPES_WITH_KEY[key])
            raise InputError(
                f"'{written_as}' is for a device of type {suited}, and this is {kind}. Remove it."
            )
        return written

    @property
    def profile_name(self) -> str:
        """The stem of the profile that it came from; empty for a device described in a mapping."""
        return self._profile_name

    def from_profile(self, profile_name: str) -> Self:
        named = self.model_copy()
        named._profile_name = profile_name
        return named

    @property
    def plays_chords(self) -> bool:
        """It reports each held note under a finger's number, where others report the newest."""
        return self._plays_chords

    def for_chords(self) -> Self:
        polyphonic = self.model_copy()
        polyphonic._plays_chords = True
        return polyphonic

    @property
    def requested(self) -> frozenset[str]:
        """The inputs that it reports because its mapping reads them."""
        return self._requested

    def asked_for(self, inputs: Collection[str]) -> Self:
        asked = self.model_copy()
        asked._requested = frozenset(each for each in ON_REQUEST.get(self.type, ()) if each in inputs)
        return asked

    def offers(self) -> dict[str, Input]:
        """Its inputs, by name."""
        if self.type == "postures":
            names = [name.lower() for name in self.examples]
            return {
                POSTURE: Input(is_event=True, words=(*names, NO_POSTURE)),
                **dict.fromkeys(names, Input(gates=True)),
            }
        named = {name: self._offer(name, each) for name, each in self.inputs.items()}
        return {**named, **BUILTIN.get(self.type, {})} | named

    def inputs_from(self, sources: Collection[str]) -> list[str]:
        """The names of its inputs that come from these built-in ones."""
        return [
            key
            for key in self.offers()
            if (self.inputs[key].source if key in self.inputs else key) in sources
        ]

    def _offer(self, name: str, named: DeviceInput) -> Input:
        if self.type == "osc":
            return Input(is_event=named.event, gates=name == PRESENCE, rest=named.rest)
        offer = BUILTIN[self.type][named.source]
        if named.range:
            rest = None if offer.rest is None else named.scale(offer.rest)
            offer = Input(gates=offer.gates and named.scale(offer.low) == 0, rest=rest)
        return offer if named.rest is None else replace(offer, rest=named.rest)


def gestures_offered(devices: Mapping[str, Device]) -> dict[str, Input]:
    """By the names that mappings use, such as tablet.x."""
    return {
        f"{name}.{key}": sent for name, device in devices.items() for key, sent in device.offers().items()
    }
