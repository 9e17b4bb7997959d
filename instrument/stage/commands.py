"""Everything that can be asked of a live session, whether by a key, a pedal, a packet or a worker."""

from collections.abc import Iterable, Mapping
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
    saved_draft: str | None = None
    """The name or path of the voice whose draft has just been saved as the chosen one."""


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


class ShowVoiceEditor(Command):
    """Asks the window to open the voice editor."""


class VoiceEditorCommand(Command):
    """Works on the draft of the voice that is singing."""


@dataclass(frozen=True)
class EditVoice(VoiceEditorCommand):
    """Says that the voice editor has opened or closed. The other commands need it to be open."""

    is_open: bool


@dataclass(frozen=True)
class ShapeVoice(VoiceEditorCommand):
    """Moves sliders, or both formants of a vowel."""

    values: Mapping[str, float]
    is_new_step: bool = True
    """False for the later parts of a drag, which is undone as a whole."""


class UndoVoiceEdit(VoiceEditorCommand):
    """Takes back the last step."""


class ResetVoice(VoiceEditorCommand):
    """Takes back every change, as one step that can be undone."""


@dataclass(frozen=True)
class CompareVoice(VoiceEditorCommand):
    """Has the original voice sing in place of the draft, or stops that."""

    is_on: bool


@dataclass(frozen=True)
class AuditionVoice(VoiceEditorCommand):
    """Holds a note or repeats a phrase. None stops it."""

    kind: Literal["note", "phrase"] | None


@dataclass(frozen=True)
class TransposeAudition(VoiceEditorCommand):
    """Moves the held note or the phrase up, or with a negative number down."""

    semitones: int


@dataclass(frozen=True)
class AuditionVowel(VoiceEditorCommand):
    """Sings the vowel that the player has touched."""

    vowel: str


@dataclass(frozen=True)
class SaveVoice(VoiceEditorCommand):
    """Writes the draft as a voice file in the current folder, and then chooses that voice."""

    name: str
    may_replace: bool = False


@dataclass(frozen=True)
class VoiceNameTaken(VoiceEditorCommand):
    """Says that saving would replace this file, so the player must be asked. None withdraws the question."""

    name: str | None


def choose_source(source: str | None, is_whole: bool) -> Choose:
    """A source that `is_whole`, such as a trumpet, is heard with no vowel after it."""
    return Choose({"source": source, "tract": source and ("none" if is_whole else TRACTS[0])})


def replay_take(take: Take, patch: MappedPatch | None = None) -> Replay:
    return Replay(((time - take.start, event) for time, event in take.events()), patch)
