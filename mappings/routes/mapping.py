"""A mapping, with every name and value checked."""

import collections.abc
from dataclasses import dataclass, field
from typing import NamedTuple

from controllers.device import Device
from controllers.gestures import Input
from mappings.routes.routes import Route, Sweep, gestures_of
from mappings.routes.targets import Value
from mappings.tuning.tuning import NoteSet, Tuning
from userfiles.errors import InputError
from userfiles.files import TextFile
from userfiles.units import DimensionLike

Dimensions = collections.abc.Mapping[str, DimensionLike]


CHOIR = ("alto", "tenor", "bass")


class HarmonyVoice(NamedTuple):
    """One added voice of a harmony."""

    steps: int | None
    """Degrees above the lead. None is a voice of the choir."""
    values: dict[str, Value]
    """What it does not take from the lead."""


class Harmony(NamedTuple):
    """The voices that follow the lead singer, and the scale that they keep to."""

    scale: NoteSet
    voices: tuple[HarmonyVoice, ...]
    chord: str | None
    """The gesture that tells which notes are held."""


@dataclass(frozen=True)
class SharedKeys:
    """What a mapping and each of its singers have in common."""

    file: TextFile
    devices: dict[str, Device]
    inputs: dict[str, Input]
    """What its devices offer, by the name of the gesture."""
    dimensions: Dimensions
    tuning: Tuning | None
    """None is 12 equal steps at A4 = 440 Hz."""
    scale_name: str
    """The name of the tuning, as it is written."""
    clock: str | None
    """The gesture that carries MIDI clock."""

    def device_of(self, gesture: str) -> Device:
        return self.devices[gesture.partition(".")[0]]


@dataclass(frozen=True)
class SingerMapping(SharedKeys):
    """How one singer is played: its routes, presets, resting values and words."""

    resting: dict[str, Value]
    """What `voice`, `source`, `tract` and `set` give, the voice first. Each preset has the same form."""
    presets: dict[str, dict[str, Value]]
    routes: tuple[Route, ...]
    surface: Sweep | None
    """The route that `zoom` acts on: the first that spreads a range of pitch along a gesture."""
    chords: int
    """The most notes that can be held at once, or 0 for a single line."""
    touches: int
    """How many fingers after the first can each draw a note, where no keyboard plays the chords."""
    lyrics: str
    """The words themselves, also when they came from a file."""
    lyrics_place: tuple[str, int]
    """The file and line that give them."""
    language: str | None
    language_place: tuple[str, int]
    own_keys: frozenset[str] = frozenset()
    """The keys that it gives for itself, under `singers`."""

    @property
    def parts(self) -> int:
        """How many parts of the engine it takes."""
        return 2 * self.chords or 1 + 2 * self.touches

    @property
    def devices_read(self) -> set[str]:
        """The names of the devices whose reports can move it."""
        played = (each for route in self.routes for each in gestures_of(route))
        shaping = (each for device in self.devices.values() for each in device.sources)
        return {each.partition(".")[0] for each in (*played, *shaping, self.clock) if each}


@dataclass(frozen=True)
class Mapping(SharedKeys):
    """A whole mapping, or one piece of a set list: its devices, and one or more singers."""

    about: str
    singers: dict[str, SingerMapping]
    """By name. A file with no `singers` has one, whose name is empty."""
    voices: dict[str, tuple[TextFile, int]]
    """Every voice that it names, with the file and line, for the caller to open ahead of play."""
    sources: dict[str, tuple[TextFile, int]]
    """Every source of sound, likewise."""
    piece: int | None
    """Its place in the set list that is its file, from 0."""
    backing: tuple[str, int] | None
    """The path of a piece's backing track as it is written, and its line."""
    harmony: Harmony | None = None
    objections: tuple[InputError, ...] = field(default=(), compare=False)
    """The mistakes that `check` refuses. They do not stop play, since stored mappings and takes have them."""

    @property
    def lead(self) -> SingerMapping:
        """The first singer, whom the harmony follows and the command line's options are for."""
        return next(iter(self.singers.values()))

    @property
    def every_route(self) -> tuple[Route, ...]:
        return tuple(route for singer in self.singers.values() for route in singer.routes)
