"""The devices that a mapping names, and which of them play chords."""

from functools import partial

from controllers.device import Device, gestures_offered
from controllers.gestures import DIRECT
from controllers.profile import WrittenDevice, keys_given, load_profile, read_settings
from mappings.reading import schema
from mappings.reading.layers import Entry
from userfiles.errors import InputError
from userfiles.files import Files


def read_devices(entries: dict[str, Entry], files: Files) -> dict[str, Device]:
    devices = {name: _read_device(name, entry, files) for name, entry in entries.items()}
    inputs = gestures_offered({name: each for name, each in devices.items() if not each.is_computed})
    return {
        name: devices[name].in_mapping(each.document, each.place, inputs) for name, each in entries.items()
    }


def _read_device(name: str, entry: Entry, files: Files) -> Device:
    written, document, place = entry
    with document.at(*place):
        if not name.replace("-", "_").isidentifier():
            raise InputError(f"'{name}' cannot name a device. Use one word, such as pen or left-hand.")
        if name == DIRECT:
            raise InputError(f"'{name}' is kept for /{DIRECT}/<dimension>. Give the device another name.")
        if isinstance(written, WrittenDevice):
            return read_settings(written, document, place)
        overrides = {"profile": written} if isinstance(written, str) else keys_given(written)
        load = partial(load_profile, overrides.pop("profile"), files, document.file)
        try:
            return load(overrides)
        except InputError:
            load()
            for key, value in overrides.items():  # to find the line of the one that is wrong
                with document.at(*place, key):
                    load({key: value})
            raise


def read_chords(entry: Entry) -> int:
    written, document, place = entry
    if isinstance(written, bool):
        return schema.USUAL_NOTES if written else 0
    if not isinstance(written, int) or not 1 <= written <= schema.MOST_NOTES:
        with document.at(*place):
            raise InputError(
                f"'chords' takes true, false, or a number of notes from 1 to {schema.MOST_NOTES}."
            )
    return written
