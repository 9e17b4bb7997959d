"""Everything that can be asked of a live session, whether by a key, a pedal, a packet or a worker."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from instrument.patch.patch import Arrival, MappedPatch
from instrument.stage.guide import Guide
from instrument.stage.loading.choices import Settings
from instrument.stage.loading.selection import Selection
from instrument.stage.snapshot import EquipmentStatus
from instrument.takes import Take
from instrument.takes.entries import Event
from instrument.voice.methods import TRACTS


class Command:
    """A request. The session does its own part of it, and then passes it on to its subscribers."""


class Panic(Command):
    """Ends all sound, and makes the devices forget what is held."""


@dataclass(frozen=True)
class StepLevel(Command):
    """Makes what is being heard louder, or with a negative number quieter."""

    steps: int


@dataclass(frozen=True)
class GoToPiece(Command):
    """Moves in a set list, to "next", "previous" or a number from 1."""

    piece: str


@dataclass(frozen=True)
class Record(Command):
    """Works the recorder, with "start", "stop", "toggle" or "keep"."""

    action: str
    path: Path | None = None


class RestartGuide(Command):
    """Starts the guide's count-in again."""


@dataclass(frozen=True)
class Choose(Command):
    """Changes settings such as the voice. None goes back to the mapping's own."""

    settings: Settings
    lyrics_file: Path | None = None
    is_temporary: bool = False
    """Whether to leave it out of what is remembered for the next start."""


@dataclass(frozen=True)
class OpenMapping(Command):
    """Loads another mapping or set list."""

    reference: str | Path
    arrival: Arrival = "afresh"


class Reload(Command):
    """Reads the files of the present mapping again."""


@dataclass(frozen=True)
class OpenFile(Command):
    """Opens any of Handsong's files as what it is."""

    path: Path


@dataclass(frozen=True)
class KeepRun(Command):
    """Copies one of the last runs into the current folder, and renders it."""

    take: Path


@dataclass(frozen=True)
class ChooseOutput(Command):
    """Moves the sound to another output, or with None to the system's default."""

    name: str | None


@dataclass(frozen=True)
class Toggle(Command):
    """Switches a feature of the devices on or off."""

    feature: Literal["midi", "calibration", "picture"]


@dataclass(frozen=True)
class Loaded(Command):
    """The loader's answer to a request, which it worked out from the selection `based_on`."""

    request: Choose | OpenMapping | Reload
    based_on: Selection
    selection: Selection


@dataclass(frozen=True)
class ReloadFailed(Command):
    """Says what is wrong with the files as they were saved."""

    fault: str


@dataclass(frozen=True)
class StartGuide(Command):
    """Shows a melody to trace, and plays its accompaniment."""

    guide: Guide


@dataclass(frozen=True)
class Replay(Command):
    """Plays events at their own times from now. The devices wait until it ends."""

    events: Iterable[tuple[float, Event]]
    patch: MappedPatch | None = None
    """A patch for the replay alone. With none, play goes on from where the replay leaves off."""


@dataclass(frozen=True)
class EquipmentChanged(Command):
    """Brings the snapshot's picture of the devices and the sound output up to date."""

    status: EquipmentStatus


def choose_source(source: str | None, is_whole: bool) -> Choose:
    """A source that `is_whole`, such as a trumpet, is heard with no vowel after it."""
    return Choose({"source": source, "tract": source and ("none" if is_whole else TRACTS[0])})


def replay_take(take: Take, patch: MappedPatch | None = None) -> Replay:
    return Replay(((time - take.start, event) for time, event in take.events()), patch)
