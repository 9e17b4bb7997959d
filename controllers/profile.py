"""Reads a device's settings, from a profile or from a mapping, into the class of its type."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, SkipValidation, create_model

from controllers.device import Device
from controllers.registry import DEVICE_TYPES
from userfiles.errors import InputError
from userfiles.files import Files, Kind, TextFile
from userfiles.yamlfile import FORMAT, Document, Section
from userfiles.yamltree import Place

PROFILES = Kind("profile", Path(__file__).parent / "profiles")

_FIELDS = {
    kind: {field.alias or name: field for name, field in settings.model_fields.items()}
    for kind, settings in DEVICE_TYPES.items()
    if not settings.is_option
}
_TypeName: Any = Literal[tuple(_FIELDS)]


def _keys_of_all_types(has_defaults: bool) -> dict[str, Any]:
    """Fields whose values are left unchecked until the device's type is known."""
    return {
        key: (
            Annotated[field.rebuild_annotation(), SkipValidation],
            Field(default=field.default if has_defaults else None, description=field.description),
        )
        for fields in _FIELDS.values()
        for key, field in fields.items()
        if key != "type"
    }


WrittenDevice = create_model(
    "Device",
    __base__=Section,
    __doc__="What a profile says of a device.",
    type=(_TypeName, Device.model_fields["type"]),
    **_keys_of_all_types(has_defaults=True),
)
ProfiledDevice = create_model(
    "ProfiledDevice",
    __base__=Section,
    __doc__="A profile, and what differs from it.",
    profile=(str, Field(description="A profile's name or path.")),
    **_keys_of_all_types(has_defaults=False),
)


def keys_given(written: BaseModel) -> dict[str, Any]:
    return {key: value for key, value in written if key in written.model_fields_set}


def read_settings(written: BaseModel, document: Document, place: Place = ()) -> Device:
    """Checks a `WrittenDevice` against the class of its type."""
    keys = keys_given(written)
    kind = keys["type"]
    for key in keys:
        if key not in _FIELDS[kind]:
            suited = " or ".join(other for other, fields in _FIELDS.items() if key in fields)
            with document.at(*place, key):
                raise InputError(f"'{key}' is for a device of type {suited}, and this is {kind}. Remove it.")
    return document.validate_part(DEVICE_TYPES[kind], keys, place)


def load_profile(
    name_or_path: str | Path,
    files: Files,
    beside: TextFile | None = None,
    overrides: Mapping[str, Any] | None = None,
) -> Device:
    """The device of a profile. `overrides` replace its keys, but their `inputs` add to its own."""
    file = files.open(PROFILES, name_or_path, beside)
    device = _read_file(file)
    if overrides:
        device = _overridden(device, overrides)
    return device.from_profile(Path(file.name).stem)


def _read_file(file: TextFile) -> Device:
    document = Document(file)
    return read_settings(document.validate(WrittenDevice), document)


def _overridden(device: Device, overrides: Mapping[str, Any]) -> Device:
    own = device.model_dump(exclude_unset=True, by_alias=True)
    keys = {"format": FORMAT, **own, **overrides}
    if "inputs" in own and isinstance(overrides.get("inputs"), dict):
        keys["inputs"] = own["inputs"] | overrides["inputs"]
    # JSON is YAML, so a mistake here is explained in the words that it would get in a profile.
    try:
        return _read_file(TextFile("overrides", json.dumps(keys, ensure_ascii=False)))
    except InputError as error:
        raise InputError(error.message) from None
