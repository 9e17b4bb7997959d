"""From a mapping's file to its devices, routes and presets, with every name and value checked."""

import collections.abc
import difflib
from dataclasses import replace
from functools import partial
from graphlib import CycleError
from pathlib import Path

from controllers.device import gestures_offered
from controllers.gestures import Input
from mappings.reading import schema
from mappings.reading import singers as singer_keys
from mappings.reading.building import RouteBuilder
from mappings.reading.devices import read_chords, read_devices
from mappings.reading.layers import MAPPINGS, Entry, Layers, for_singer, read_layers, sound_entries
from mappings.routes.mapping import CHOIR, Dimensions, Mapping, SharedKeys, SingerMapping
from mappings.routes.ranges import NameRange
from mappings.routes.routes import Blend, Choice, Route, Steps, Sweep, keyboards_played
from mappings.routes.targets import (
    OWN_CONTROLS,
    PRESET,
    SOUND_KEYS,
    SOURCE,
    SURFACE_CONTROLS,
    TRACT,
    TRANSPOSE,
    VOICE,
    ZOOM,
    Value,
)
from mappings.routes.watching import watching_order
from mappings.tuning.tuning import Tuning, is_key
from mappings.tuning.tuning_reader import TUNING_KEYS, TuningReader, read_notes
from userfiles.errors import InputError, unknown
from userfiles.files import Files, Kind, TextFile
from userfiles.letter_case import spelt_as
from userfiles.text import plain
from userfiles.units import parse_value
from userfiles.yamlfile import Document
from userfiles.yamltree import Place

Names = collections.abc.Collection[str]

MOST_TOUCHES = 10
MOST_SOUNDS = 128
"""Voices, and sources too: one for each of MIDI's programs."""
_LYRICS = Kind("lyrics file", MAPPINGS.folder, ".txt")


def load_mapping(
    name_or_path: str | Path,
    dimensions: Dimensions,
    files: Files,
    tracts: Names = (),
    tuning: collections.abc.Mapping[str, object] | None = None,
    sources: Names = (),
    piece: int = 0,
) -> Mapping:
    """Any name passes as a tract unless `tracts` lists them. `tuning` wins over the file's keys for it.

    `sources` are those that are not files.
    """
    layers = read_layers(name_or_path, files, piece)
    names = {TRACT.name: tracts, SOURCE.name: sources, PRESET.name: layers.presets}
    own = {
        key: replace(each, names=tuple(names[key])) if key in names else each
        for key, each in OWN_CONTROLS.items()
    }
    scale = (tuning or {}).get("tuning") or (
        layers.tuning["tuning"].written if "tuning" in layers.tuning else ""
    )
    name = "" if str(scale).lower() == "none" else plain(Path(str(scale)).name)
    return _Loader(layers, dimensions, files, own, _read_tuning(layers, files, tuning or {})).load(name)


def _read_tuning(layers: Layers, files: Files, given: collections.abc.Mapping[str, object]) -> Tuning | None:
    reader = TuningReader(files)
    for key in TUNING_KEYS:
        if given.get(key) is not None:
            reader.read(key, given[key])
        elif key in layers.tuning:
            written, document, place = layers.tuning[key]
            with document.at(*place):
                reader.read(key, written, document.file)
    return reader.tuning()


class _Loader:
    def __init__(
        self,
        layers: Layers,
        dimensions: Dimensions,
        files: Files,
        own_controls: Dimensions,
        tuning: Tuning | None,
    ) -> None:
        self._layers, self._dimensions, self._files = layers, dimensions, files
        self._own_controls, self._tuning = own_controls, tuning
        self._named: dict[str, dict[str, tuple[TextFile, int]]] = {key: {} for key in SOUND_KEYS}

    def load(self, scale_name: str) -> Mapping:
        layers = self._layers
        devices = read_devices(layers.devices, self._files)
        inputs, clock = gestures_offered(devices), singer_keys.read_clock(layers, devices)
        shared = SharedKeys(layers.file, devices, inputs, self._dimensions, self._tuning, scale_name, clock)
        if layers.singers:
            singer_keys.check_singers(layers.singers)
            singers = {name: self._named_singer(shared, entry) for name, entry in layers.singers.items()}
            devices = singer_keys.shared_devices(singers, layers.singers)
        else:
            singers = {"": self._singer(shared, layers)}
            devices = singers[""].devices
        mapping = Mapping(
            **vars(replace(shared, devices=devices)),
            objections=singer_keys.reserved_names(layers.singers),
            about=plain(layers.about).strip(),
            singers=singers,
            voices=self._named[VOICE.name],
            sources=self._named[SOURCE.name],
            piece=layers.piece,
            backing=(layers.backing.written, _file_and_line(layers.backing)[1]) if layers.backing else None,
        )
        if entry := layers.harmony:
            notes = partial(read_notes, tuning=self._tuning, files=self._files, beside=entry.document.file)
            harmony = singer_keys.read_harmony(entry, mapping.lead, notes, self._preset)
            for name in CHOIR if harmony.voices[0].steps is None else ():
                self._note_name(VOICE.name, entry._replace(written=name))
            mapping = replace(mapping, harmony=harmony)
        return singer_keys.with_requests(mapping)

    def _named_singer(self, shared: SharedKeys, entry: Entry) -> SingerMapping:
        layers = for_singer(self._layers, entry)
        inherited = [
            name for name in SURFACE_CONTROLS if layers.controls.get(name) is self._layers.controls.get(name)
        ]
        return replace(
            self._singer(shared, layers, inherited), own_keys=frozenset(entry.written.model_fields_set)
        )

    def _singer(self, shared: SharedKeys, layers: Layers, optional: Names = ()) -> SingerMapping:
        """The controls that are `optional` are left out where they have nothing to act on."""
        devices, inputs = dict(shared.devices), shared.inputs
        resting = self._values(layers.sound, layers.set)
        if self._tuning:
            resting |= self._tuning.resting(self._dimensions.values(), resting)
        presets = {name: self._preset(entry) for name, entry in layers.presets.items()}
        places = self._routes(layers, inputs)
        surface = next(filter(_is_surface, (each for each in places if isinstance(each, Sweep))), None)
        voices_as_presets: dict[str, dict[str, Value]] = {}
        acted_on = {ZOOM.name: surface, TRANSPOSE.name: "pitch" in layers.controls}
        idle = [name for name, there in acted_on.items() if not there]
        places = {
            route: at
            for route, at in places.items()
            if not (route.target in idle and route.target in optional)
        }
        _refuse_circles(places)
        for route, (document, place) in places.items():
            with document.at(*place):
                self._check_start(route, resting, idle)
            for name, name_place in _names_given(route).items():
                entry = Entry(name, document, (*place, *name_place))
                if route.target == PRESET.name and name not in presets:
                    with document.at(*place, *name_place):
                        _refuse_misspelt_preset(name, list(presets))
                    voices_as_presets[name] = {VOICE.name: name}
                    self._note_name(VOICE.name, entry)
                elif route.target in SOUND_KEYS:
                    self._note_name(route.target, entry)
        chords = read_chords(layers.chords) if layers.chords else 0
        if chords:
            devices |= {name: devices[name].for_chords() for name in keyboards_played(places, inputs)}
        is_drawn = any(
            devices[each.partition(".")[0]].is_pointer
            for route in places
            if route.target == "pitch"
            for each in route.gestures
        )
        has_keys = any(device.plays_chords for device in devices.values())
        return SingerMapping(
            **vars(replace(shared, devices=devices)),
            resting=resting,
            presets=presets | voices_as_presets,
            routes=tuple(places),
            surface=surface,
            chords=chords if has_keys else 0,
            touches=min(chords, MOST_TOUCHES) - 1 if chords and is_drawn and not has_keys else 0,
            lyrics=self._lyrics(layers.lyrics) if layers.lyrics else "",
            lyrics_place=_file_and_line(layers.lyrics) if layers.lyrics else (layers.file.name, 1),
            language=layers.language.written if layers.language else None,
            language_place=_file_and_line(layers.language) if layers.language else ("", 1),
        )

    def _lyrics(self, entry: Entry) -> str:
        written, document, place = entry
        text: str = written.strip()
        if "\n" in text or not text.lower().endswith(_LYRICS.suffix):
            return text
        with document.at(*place):
            return self._files.open(_LYRICS, Path(text), document.file).text

    def _preset(self, entry: Entry) -> dict[str, Value]:
        preset, document, place = entry
        return self._values(
            sound_entries(preset, document, place),
            {name: Entry(value, document, (*place, "set", name)) for name, value in preset.set.items()},
        )

    def _values(self, sound: dict[str, Entry], entries: dict[str, Entry]) -> dict[str, Value]:
        values: dict[str, Value] = {}
        for key in filter(sound.__contains__, SOUND_KEYS):
            values[key] = spelt_as(sound[key].written, self._own_controls[key].names)
            self._note_name(key, sound[key]._replace(written=values[key]))
        for name, (value, document, place) in entries.items():
            with document.at(*place):
                if name not in self._dimensions:
                    raise unknown("dimension", name, self._dimensions)
                values[name] = parse_value(self._dimensions[name], value)
                if self._tuning and is_key(self._dimensions[name], value):
                    values[name] = self._tuning.value(self._dimensions[name], float(values[name]))
        return values

    def _note_name(self, key: str, entry: Entry) -> None:
        name, document, place = entry
        tracts = self._own_controls[TRACT.name].names
        if key == TRACT.name and tracts and name not in tracts:
            with document.at(*place):
                raise unknown(key, name, tracts)
        first, _ = self._named[key].setdefault(name, (document.file, document.line(*place)))
        if len(self._named[key]) > MOST_SOUNDS:
            with document.at(*place):
                raise InputError(f"this mapping names more than {MOST_SOUNDS} {key}s. Split it in two.")
        is_relative = Path(name).suffix and not Path(name).is_absolute()
        if is_relative and Path(first.name).parent != Path(document.file.name).parent:
            with document.at(*place):
                raise InputError(f"'{name}' also names a {key} beside {first.name}. Write './{name}' here.")

    def _routes(self, layers: Layers, inputs: dict[str, Input]) -> dict[Route, tuple[Document, Place]]:
        targets: Dimensions = {**self._dimensions, **self._own_controls}
        for name, (_, document, place) in (layers.controls | layers.removed).items():
            if name not in targets:
                with document.at(*place):
                    raise unknown("dimension", name, targets)
        places: dict[Route, tuple[Document, Place]] = {}
        for name, (written, document, place) in layers.controls.items():
            combine, entries = "last", written if isinstance(written, list) else [written]
            if isinstance(written, schema.Combined):
                combine, entries, place = written.combine, written.sources, (*place, "sources")
            for index, entry in enumerate(entries):
                source = (
                    schema.WrittenRoute.model_validate({"from": entry}) if isinstance(entry, str) else entry
                )
                at = partial(document.at, *place, index)
                notes = partial(read_notes, tuning=self._tuning, files=self._files, beside=document.file)
                with at():
                    route = RouteBuilder(
                        source, targets[name], combine, inputs, at, self._tuning, notes, self._dimensions
                    ).build()
                places[route] = document, (*place, index)
        return places

    def _check_start(self, route: Route, resting: dict[str, Value], idle: Names) -> None:
        if route.target in idle:
            raise InputError(
                f"{route.target} needs a range of pitch. Add one, such as 'pitch: tablet.x', "
                f"or write '{route.target}: none'."
            )
        target = self._dimensions.get(route.target) or self._own_controls[route.target]
        if isinstance(route, Steps) and resting.get(route.target, target.rest) is None:
            raise InputError(f"{route.target} has no value to step from. Give it one under 'set'.")


def _refuse_circles(places: dict[Route, tuple[Document, Place]]) -> None:
    try:
        watching_order(places)
    except CycleError as error:
        circle = error.args[1][::-1]
        document, place = next(
            at for route, at in places.items() if route.target == circle[0] and circle[1] in route.watched
        )
        with document.at(*place):
            raise InputError(
                f"{circle[0]} depends on itself: {' reads '.join(circle)}. Use a gesture in one of them."
            ) from None


def _file_and_line(entry: Entry) -> tuple[str, int]:
    return entry.document.file.name, entry.document.line(*entry.place)


def _is_surface(sweep: Sweep) -> bool:
    return sweep.target == "pitch" and sweep.combine == "last" and not sweep.passes_through


def _names_given(route: Route) -> dict[str, Place]:
    if isinstance(route, Blend):
        return {str(value): ("blend",) for value in route.values}
    if isinstance(route, Choice):
        return {str(value): ("choose", event) for event, value in route.values.items()}
    if isinstance(route, Sweep) and isinstance(route.range, NameRange):
        return {name: ("through", index) for index, name in enumerate(route.range.names)}
    return {}


def _refuse_misspelt_preset(name: str, presets: list[str]) -> None:
    """Any other name stands for a voice, such as tenor beside a preset called tenor2."""
    near = difflib.get_close_matches(name, presets, n=1, cutoff=0.8)
    if near and name not in near[0]:
        raise unknown("preset", name, presets)
