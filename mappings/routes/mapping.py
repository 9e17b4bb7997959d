"""A mapping, with every name and value checked."""

import collections.abc
from dataclasses import dataclass, field
from typing import NamedTuple

from controllers.device import Device
from controllers.gestures import Input
from mappings.routes.routes import Route, Sweep
from mappings.routes.targets import Value
from mappings.tuning.tuning import NoteSet, Tuning
from userfiles.files import TextFile
from userfiles.units import DimensionLike

Dimensions = collections.abc.Mapping[str, DimensionLike]


CHOIR = ("alto", "tenor", "bass")


class HarmonyVoice(NamedTuple):
    steps: int | None
    """Degrees above the lead. None is a voice of the choir."""
    values: dict[str, Value]
    """What it does not take from the lead."""


class Harmony(NamedTuple):
    scale: NoteSet
    voices: tuple[HarmonyVoice, ...]
    chord: str | None
    """The gesture that tells which notes are held."""


@dataclass(frozen=True)
class Mapping:
    file: TextFile
    about: str
    devices: dict[str, Device]
    inputs: dict[str, Input]
    """What its devices offer, by the name of the gesture."""
    dimensions: Dimensions
    resting: dict[str, Value]
    """What `voice`, `source`, `tract` and `set` give, the voice first. Each preset has the same form."""
    presets: dict[str, dict[str, Value]]
    routes: tuple[Route, ...]
    surface: Sweep | None
    """The route that `zoom` acts on: the first that spreads a range of pitch along a gesture."""
    voices: dict[str, tuple[TextFile, int]]
    """Every voice that it names, with the file and line, for the caller to open ahead of play."""
    sources: dict[str, tuple[TextFile, int]]
    """Every source of sound, likewise."""
    chords: int
    """The most notes that can be held at once, or 0 for a single line."""
    tuning: Tuning | None
    """None is 12 equal steps at A4 = 440 Hz."""
    lyrics: str
    """The words themselves, also when they came from a file."""
    lyrics_place: tuple[str, int]
    """The file and line that give them."""
    piece: int | None = None
    """Its place in the set list that is its file, from 0."""
    backing: tuple[str, int] | None = None
    """The path of a piece's backing track as it is written, and its line."""
    scale_name: str = ""
    """Of the tuning, as it is written."""

    language: str | None = None
    language_place: tuple[str, int] = ("", 1)
    touches: int = 0
    """How many fingers after the first can each draw a note, where no keyboard plays the chords."""
    singers: dict[str, "Mapping"] = field(default_factory=dict)
    """If there are any, the other fields are the first's, but name the devices, voices and sources of all."""
    own_keys: frozenset[str] = frozenset()
    """Those that a singer gives for itself."""
    harmony: Harmony | None = None
    clock: str | None = None
    """The gesture that carries MIDI clock."""

    @property
    def parts(self) -> int:
        """How many parts of the engine one singer takes."""
        return 2 * self.chords or 1 + 2 * self.touches

    @property
    def every_singer(self) -> tuple["Mapping", ...]:
        return tuple(self.singers.values()) or (self,)

    @property
    def every_route(self) -> tuple[Route, ...]:
        return tuple(route for singer in self.every_singer for route in singer.routes)

    def device_of(self, gesture: str) -> Device:
        return self.devices[gesture.partition(".")[0]]
