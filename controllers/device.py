"""The base class for the settings of every type of device. `docs/device-types.md` shows how to add a type."""

from collections.abc import Callable, Collection, Mapping
from typing import Annotated, ClassVar, Self

from pydantic import BeforeValidator, Field, PrivateAttr

from controllers.connection import Connection, Context, DeviceOptions
from controllers.gestures import Input
from userfiles.errors import InputError, unknown
from userfiles.units import parse_quantity
from userfiles.yamlfile import Document, Section
from userfiles.yamltree import Place

FINGERS = ("thumb", "index", "middle", "ring", "little")


def quantity(unit: str) -> BeforeValidator:
    """Lets a number be written with its unit, as in 50%."""
    return BeforeValidator(lambda value: parse_quantity(value, unit), json_schema_input_type=float | str)


Number = Annotated[float, quantity("number")]


class Device(Section):
    """What a profile or a mapping says of one device. Other code asks about its traits, never its type."""

    type: str = Field(description="How the device is read.")
    about: str = Field(default="", description="One line for lists.")

    builtin: ClassVar[Mapping[str, Input]] = {}
    """The inputs that every device of the type offers."""
    on_request: ClassVar[Collection[str]] = ()
    """The inputs that it reports only to a mapping that reads them."""
    is_pointer: ClassVar[bool] = False
    """It has x, y and pressure over the window."""
    has_computer_keys: ClassVar[bool] = False
    """Its inputs are the keys that the player types on."""
    is_computed: ClassVar[bool] = False
    """It is worked out inside the mapping, so it has no connection."""
    is_timed: ClassVar[bool] = False
    """It moves by itself, as `value_at` says."""
    is_builtin: ClassVar[bool] = False
    """It is part of the computer's window and opens no port, so a stranger's take may have it."""
    is_exclusive: ClassVar[bool] = False
    """On Windows, opening it takes its ports from other programs."""
    needs_models: ClassVar[bool] = False
    """It needs the files that `handsong models` fetches."""
    reads_events: ClassVar[bool] = False
    """Its connection lives on the main thread, and is given pygame's events."""
    is_option: ClassVar[bool] = False
    """Only the command line can ask for it. It opens at the start, and the start fails if it cannot."""

    _profile_name: str = PrivateAttr(default="")
    _plays_chords: bool = PrivateAttr(default=False)
    _requested: frozenset[str] = PrivateAttr(default=frozenset())

    @classmethod
    def connect(cls, context: Context) -> Connection:
        """Makes the connection for all devices of the type. Heavy libraries are imported here."""
        raise NotImplementedError

    @classmethod
    def to_open(cls, devices: dict[str, Self], options: DeviceOptions) -> dict[str, Self]:
        """The mapping's devices of the type, as the options change them. A bad option is an InputError."""
        return devices

    def in_mapping(self, document: Document, place: Place, inputs: Mapping[str, Input]) -> Self:
        """Finishes the settings that depend on the mapping's file, or on its other devices' `inputs`."""
        return self

    def offers(self) -> dict[str, Input]:
        """Its inputs, by name."""
        return dict(self.builtin)

    def inputs_from(self, sources: Collection[str]) -> list[str]:
        """The names of its inputs that come from these built-in ones."""
        return [key for key in self.offers() if key in sources]

    def hands(self) -> tuple[str, ...]:
        """The prefix of the inputs of each hand that it reports."""
        return ("",) if self.offers().keys() >= set(FINGERS) else ()

    def describe(self, name: str, key: str) -> str:
        """The words for one of its inputs in the help. `name` is the mapping's name for the device."""
        return f"{name}'{'' if name.endswith('s') else 's'} {key.replace('_', ' ')}"

    def value_at(self, gesture: str, time: float, beat_at: Callable[[float], float]) -> float:
        """Where an input stands at a time, for a device that `is_timed`."""
        raise NotImplementedError

    @property
    def sources(self) -> tuple[str, ...]:
        """The gestures of other devices in which it recognizes its `examples`."""
        return ()

    @property
    def examples(self) -> dict[str, list[list[float]]]:
        """For each shape that it has been taught, rows of the values of its `sources`."""
        return {}

    @property
    def hardware_name(self) -> str:
        """The part of a port's or a product's name that the user picked it by, if any."""
        return ""

    @property
    def is_named(self) -> bool:
        return bool(self.hardware_name)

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
        asked._requested = frozenset(each for each in self.on_request if each in inputs)
        return asked


class NamedDevice(Device):
    """A device that the user may pick by name from several that are plugged in."""

    name: str | None = Field(
        default=None, description="Any part of the MIDI port's, joystick's or camera's name."
    )

    @property
    def hardware_name(self) -> str:
        return self.name or ""


def gestures_offered(devices: Mapping[str, Device]) -> dict[str, Input]:
    """By the names that mappings use, such as tablet.x."""
    return {
        f"{name}.{key}": sent for name, device in devices.items() for key, sent in device.offers().items()
    }


def find_input(gesture: str, offered: Mapping[str, Input]) -> Input:
    if gesture in offered:
        return offered[gesture]
    if not offered:
        raise InputError(f"no device sends '{gesture}'. Add one, such as 'devices: {{tablet: tablet}}'.")
    raise unknown("gesture", gesture, offered)
