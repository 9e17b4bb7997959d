"""The mapping file as it is written. `MappingFile.model_json_schema()` describes it to editors."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Discriminator, Field, Tag, WithJsonSchema

from controllers.profile import Device

Value = Annotated[Any, WithJsonSchema({"type": ["number", "string"]})]
"""Its unit depends on what it sets, so it is read once that is known."""


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True)


class Source(_Section):
    """One gesture, and how it becomes a value."""

    gesture: str = Field(alias="from", description="A device and one of its inputs, such as tablet.x.")
    range: list[Value] | None = Field(
        default=None, min_length=2, max_length=2, description="The values at the gesture's two ends."
    )
    through: list[Value] | None = Field(
        default=None, min_length=2, description="Values spread evenly along the gesture."
    )
    choose: dict[str, Value] | None = Field(
        default=None, min_length=1, description="The value that each key or button sets."
    )
    step: dict[str, Value] | None = Field(
        default=None, min_length=1, description="The amount that each key or button adds."
    )
    dead_zone: Value = Field(default=0, description="The share of the gesture, from rest, that does nothing.")
    curve: str = Field(default="linear", description="linear, slow-start, fast-start or s-curve.")
    smooth: Value = Field(default=0, description="The time constant with which it follows the gesture.")
    glide: Value = Field(default=None, description="The time that each change takes.")
    takeover: Literal["jump", "catch-up"] = Field(
        default="jump", description="What happens when something else has moved the value."
    )


class Preset(_Section):
    """A voice and values that are called up together."""

    voice: str | None = Field(default=None, description="A voice's name or path.")
    set: dict[str, Value] = Field(default={}, description="Values of dimensions.")


class ProfiledDevice(_Section):
    profile: str = Field(description="A profile's name or path.")


# Choosing the form first means that a mistake is reported against the form that the user meant.
def _source_form(written: Any) -> str:
    return "<gesture>" if isinstance(written, str) else "<source>"


def _control_form(written: Any) -> str:
    return "<many>" if isinstance(written, list) else "<one>"


def _device_form(written: Any) -> str:
    if isinstance(written, str):
        return "<name>"
    return "<described>" if isinstance(written, dict) and "type" in written else "<profiled>"


SourceEntry = Annotated[
    Annotated[str, Tag("<gesture>")] | Annotated[Source, Tag("<source>")], Discriminator(_source_form)
]
ControlEntry = Annotated[
    Annotated[SourceEntry, Tag("<one>")] | Annotated[list[SourceEntry], Tag("<many>")],
    Discriminator(_control_form),
]
DeviceEntry = Annotated[
    Annotated[str, Tag("<name>")]
    | Annotated[ProfiledDevice, Tag("<profiled>")]
    | Annotated[Device, Tag("<described>")],
    Discriminator(_device_form),
]


class MappingFile(Preset):
    """A Handsong mapping: which gestures move which dimensions of the voice."""

    format: int = Field(description="The version of the file format: 1.")
    about: str = Field(default="", description="One line for lists.")
    devices: dict[str, DeviceEntry] = Field(default={}, description="Each device, under a name you choose.")
    controls: dict[str, ControlEntry] = Field(default={}, description="What moves each dimension.")
    presets: dict[str, Preset] = Field(default={}, description="Sounds for the control 'preset' to choose.")
