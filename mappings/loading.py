"""From a mapping's file to its devices, routes and presets, with every name and value checked."""

import collections.abc
import difflib
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from controllers.profile import Device, load_profile
from mappings import schema
from mappings.routes import Choice, Route, Steps, Sweep, build_route
from mappings.scales import NameScale
from mappings.targets import OWN_CONTROLS, PRESET, SURFACE_CONTROLS, VOICE, Value
from userfiles.errors import InputError, unknown
from userfiles.files import Files, Kind, TextFile
from userfiles.text import plain
from userfiles.units import DimensionLike, parse_value
from userfiles.yamlfile import Document
from userfiles.yamltree import Place

MAPPINGS = Kind("mapping", Path(__file__).parent / "library")

Dimensions = collections.abc.Mapping[str, DimensionLike]


@dataclass(frozen=True)
class Mapping:
    file: TextFile
    about: str
    voice: str | None
    devices: dict[str, Device]
    dimensions: Dimensions
    resting: dict[str, Value]
    """What `voice` and `set` give, the voice first. Each preset has the same form."""
    presets: dict[str, dict[str, Value]]
    routes: tuple[Route, ...]
    surface: Sweep | None
    """The route that `transpose` and `zoom` act on: the first sweep of pitch."""
    voice_lines: dict[str, int]

    def voices(self) -> list[tuple[str, int]]:
        """Every voice that it names, with the line, for the caller to open ahead of play."""
        return list(self.voice_lines.items())


def load_mapping(name_or_path: str | Path, dimensions: Dimensions, files: Files) -> Mapping:
    return _Loader(Document(files.open(MAPPINGS, name_or_path)), dimensions, files).load()


class _Loader:
    def __init__(self, document: Document, dimensions: Dimensions, files: Files) -> None:
        self._document, self._dimensions, self._files = document, dimensions, files
        self._voice_lines: dict[str, int] = {}

    def load(self) -> Mapping:
        written = self._document.validate(schema.MappingFile)
        devices = {name: self._device(name, entry) for name, entry in written.devices.items()}
        resting = self._values(written, ())
        presets = {name: self._values(preset, ("presets", name)) for name, preset in written.presets.items()}
        places = self._routes(written, devices)
        surface = next((each for each in places if isinstance(each, Sweep) and each.target == "pitch"), None)
        voices_as_presets: dict[str, dict[str, Value]] = {}
        for route, place in places.items():
            with self._document.at(*place):
                self._check_start(route, resting, surface)
            for name, name_place in _names_given(route).items():
                if route.target == PRESET.name and name not in presets:
                    with self._document.at(*place, *name_place):
                        _refuse_misspelt_preset(name, list(presets))
                    voices_as_presets[name] = {VOICE.name: name}
                if route.target == VOICE.name or (route.target == PRESET.name and name not in presets):
                    self._voice_lines.setdefault(name, self._document.line(*place, *name_place))
        return Mapping(
            file=self._document.file,
            about=plain(written.about).strip(),
            voice=written.voice,
            devices=devices,
            dimensions=self._dimensions,
            resting=resting,
            presets=presets | voices_as_presets,
            routes=tuple(places),
            surface=surface,
            voice_lines=self._voice_lines,
        )

    def _device(self, name: str, entry: str | schema.ProfiledDevice | Device) -> Device:
        with self._document.at("devices", name):
            if not name.replace("-", "_").isidentifier():
                raise InputError(f"'{name}' cannot name a device. Use one word, such as pen or left-hand.")
            if isinstance(entry, Device):
                return entry
            profile = entry if isinstance(entry, str) else entry.profile
            return load_profile(profile, self._files, self._document.file)

    def _values(self, preset: schema.Preset, place: Place) -> dict[str, Value]:
        values: dict[str, Value] = {}
        if preset.voice is not None:
            values[VOICE.name] = preset.voice
            self._voice_lines.setdefault(preset.voice, self._document.line(*place, "voice"))
        for name, value in preset.set.items():
            with self._document.at(*place, "set", name):
                if name not in self._dimensions:
                    raise unknown("dimension", name, self._dimensions)
                values[name] = parse_value(self._dimensions[name], value)
        return values

    def _routes(self, written: schema.MappingFile, devices: dict[str, Device]) -> dict[Route, Place]:
        targets: Dimensions = {**self._dimensions, **OWN_CONTROLS}
        places: dict[Route, Place] = {}
        for name, entries in written.controls.items():
            if name not in targets:
                with self._document.at("controls", name):
                    raise unknown("dimension", name, targets)
            for index, entry in enumerate(entries if isinstance(entries, list) else [entries]):
                source = schema.Source.model_validate({"from": entry}) if isinstance(entry, str) else entry
                at = partial(self._document.at, "controls", name, index)
                with at():
                    places[build_route(source, targets[name], devices, at)] = ("controls", name, index)
        return places

    def _check_start(self, route: Route, resting: dict[str, Value], surface: Sweep | None) -> None:
        if route.target in SURFACE_CONTROLS:
            if surface is None:
                raise InputError(
                    f"{route.target} needs a range of pitch. Add one, such as 'pitch: tablet.x'."
                )
        elif (
            isinstance(route, Steps)
            and resting.get(route.target, self._dimensions[route.target].rest) is None
        ):
            raise InputError(f"{route.target} has no value to step from. Give it one under 'set'.")


def _names_given(route: Route) -> dict[str, Place]:
    if isinstance(route, Choice):
        return {str(value): ("choose", event) for event, value in route.values.items()}
    if isinstance(route, Sweep) and isinstance(route.scale, NameScale):
        return {name: ("through", index) for index, name in enumerate(route.scale.names)}
    return {}


def _refuse_misspelt_preset(name: str, presets: list[str]) -> None:
    """Any other name stands for a voice, such as tenor beside a preset called tenor2."""
    near = difflib.get_close_matches(name, presets, n=1, cutoff=0.8)
    if near and name not in near[0]:
        raise unknown("preset", name, presets)
