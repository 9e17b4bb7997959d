"""Carries out what is asked of the whole show, whether by a key, a pedal, a packet or the menu."""

import itertools
import shutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from queue import SimpleQueue
from typing import TYPE_CHECKING

from controllers.device import Device
from controllers.devices import Devices
from controllers.gestures import DIRECT, Report
from instrument.patch.backing import Backing
from instrument.patch.patch import MappedPatch
from instrument.patch.setup import Setup
from instrument.patch.voices import VOICES
from instrument.song.melody import words_of
from instrument.stage.audio.output import AudioOutput
from instrument.stage.guide import Guide
from instrument.stage.midi_access import MidiAccess
from instrument.stage.notices import Notices
from instrument.stage.performance import Performance
from instrument.stage.workshop import Turn, Workshop
from instrument.takes import read_take
from instrument.takes.entries import Event
from instrument.takes.recorder import Recorder
from instrument.takes.renderer import TakeRenderer
from instrument.voice.dimensions import DIMENSIONS
from instrument.voice.methods import TRACTS
from mappings.changes import NOTICE
from mappings.routes.routes import event_name
from mappings.routes.targets import PIECE
from userfiles.errors import InputError, unknown
from userfiles.saving import replacing, unused

if TYPE_CHECKING:
    from instrument.stage.web import Web

LEVEL_STEP_DB = 2.0
_VOICE, _PRESET = f"{DIRECT}.voice", f"{DIRECT}.preset"
_MOST_REFUSALS = 16


@dataclass
class Director:
    """Call `attend` often, on the main thread. The rest may be called on any."""

    performance: Performance
    rack: Devices
    workshop: Workshop
    recorder: Recorder
    press: TakeRenderer
    output: AudioOutput
    midi: MidiAccess
    notices: Notices
    kind_of: Callable[[Path], str]
    """What `handsong check` would call a file."""
    accompany: Callable[[Path, Setup, int, float], Backing | None]
    """Renders a song less its solo, at a rate and after a delay."""
    guide: Guide | None = None
    web: "Web | None" = None

    def __post_init__(self) -> None:
        self._level = self.workshop.bill.choices.level
        self._jobs: SimpleQueue[Callable[[], object]] = SimpleQueue()
        self._refused: set[str] = set()
        self._is_replaying_take = False

    def begin(self) -> None:
        bill = self.workshop.bill
        if backing := bill.playlist.pieces[bill.index].backing:
            self.performance.play_backing(backing)
        self._restore_level()

    def attend(self) -> None:
        while not self.performance.calls.empty():
            call = self.performance.calls.get()
            if call.name == PIECE.name:
                self.workshop.go_to(str(call.value))
            elif call.name == NOTICE:
                self.notices.post(str(call.value))
            else:
                recorder = self.recorder
                actions = {
                    "start": recorder.start,
                    "stop": recorder.stop,
                    "toggle": recorder.toggle,
                    "keep": recorder.keep,
                }
                actions[str(call.value)]()
        if (guide := self.guide) and (began := guide.began) is not None:
            guide.began = None
            if guide.song:
                self.rack.emit({f"{DIRECT}.syllable": "restart"})
            if guide.accompaniment:
                self.performance.play_backing(guide.accompaniment, began)
        if not self._jobs.empty():
            self._jobs.get()()
        if self._is_replaying_take and not self.performance.is_replaying:
            self._is_replaying_take = False
            self._take(Turn(replace(self.workshop.bill.patch, arrival="afresh"), None))
        if turn := self.workshop.take_turn():
            self._take(turn)

    def hear(self, report: Report) -> None:
        """A packet may name a voice that ships and is not loaded yet, or a thing that there is not."""
        patch = self.performance.patch
        if _VOICE in report and not patch.loaded("voice", name := event_name(report[_VOICE])):
            if VOICES.ships(name):
                self.workshop.choose({"voice": name}, remembers=False)
            else:
                self._refuse("voice", name, VOICES.names())
        presets = [each.lower() for each in patch.mapping.lead.presets]
        if _PRESET in report and (name := event_name(report[_PRESET])) not in presets:
            self._refuse("preset", name, presets)

    def devices(self) -> dict[str, Device]:
        return devices_to_open(self.workshop, self.midi)

    def toggle_midi(self) -> None:
        self.midi.toggle()
        self.rack.update(self.devices())

    def accompanied(self, guide: Guide) -> Guide:
        """Slow."""
        if guide.song:
            guide.accompaniment = self.accompany(
                guide.song, self.workshop.bill.patch.setup, self.output.engine.rate, guide.delay
            )
        return guide

    def restart_guide(self) -> None:
        if self.guide:
            self.guide.restart()

    def nudge_level(self, steps: int) -> None:
        gain, rest = DIMENSIONS["gain"], self._resting_gain()
        self._level = min(max(rest + self._level + steps * LEVEL_STEP_DB, gain.low), gain.high) - rest
        self.rack.emit({f"{DIRECT}.gain": rest + self._level})
        self.workshop.keep(level=self._level)

    def choose_source(self, source: str | None, is_whole: bool) -> None:
        """One that `is_whole`, such as a trumpet, is heard with no vowel after it."""
        self.workshop.choose({"source": source, "tract": source and ("none" if is_whole else TRACTS[0])})

    def choose_output(self, name: str | None) -> None:
        self.output.choose(name)
        self.workshop.keep(device=name)

    def open(self, path: Path) -> None:
        """Any of Handsong's files, each as what it is."""
        self.workshop.run(lambda: self._open(path.absolute()))

    def keep_recent(self, take: Path) -> None:
        """Copies one of the last runs into the current folder, with its sound."""

        def job() -> None:
            copy = unused(Path(take.name))
            with replacing(copy) as draft:
                shutil.copyfile(take, draft)
            self.notices.post(f"Kept {copy}.")
            self.press.add(copy)

        self.workshop.run(job)

    def _open(self, path: Path) -> None:
        workshop, kind = self.workshop, self.kind_of(path)
        if kind in ("mapping", "set list"):
            workshop.open(path)
        elif kind == "voice":
            workshop.choose({"voice": str(path)})
        elif kind in ("timbre", "sound"):
            self.choose_source(str(path), is_whole=kind == "timbre")
        elif kind in ("scale", "keymap"):
            workshop.choose({"tuning" if kind == "scale" else "keymap": str(path)})
        elif kind == "lyrics file":
            workshop.choose({"lyrics": None}, lyrics_file=path)
        elif kind in ("song", "score"):
            guide = self.accompanied(Guide(path, workshop.bill.patch.tuning))
            if words := words_of(path):
                workshop.choose({"lyrics": words}, remembers=False)
            self.performance.play_backing(None)
            self.guide = guide
        elif kind == "take":
            take = read_take(path)
            events = ((moment - take.start, event) for moment, event in take.events())
            self._jobs.put(lambda: self._replay(take.patch, events))
        else:
            fix = (
                "Name it under a mapping's `devices`."
                if kind == "profile"
                else "It is used from its own folder."
            )
            raise InputError(f"a {kind} cannot be played by itself. {fix}", path.name)

    def _replay(self, patch: MappedPatch, events: Iterable[tuple[float, Event]]) -> None:
        """The devices stay as they are, since a stranger's take must open none."""
        self.performance.play_backing(None)
        self.performance.replay(itertools.chain([(0.0, replace(patch, arrival="afresh"))], events))
        self._is_replaying_take = True

    def _take(self, turn: Turn) -> None:
        patch = turn.patch
        if self._is_replaying_take or patch.arrival == "afresh":
            self.performance.end_replay()
        self.performance.adopt(patch)
        if patch.arrival == "afresh":
            self.performance.play_backing(turn.backing)
        self.output.listens |= patch.listens and not self.workshop.is_stored
        self.rack.update(self.devices())
        # Sent as gestures, so that they win over what a key had chosen before.
        own = patch.written | patch.setup.held
        firsts = {"voice": patch.first_voice, "source": patch.first_source}
        if report := {
            f"{DIRECT}.{name}": own.get(name, firsts[name]) for name in firsts if name in turn.chosen
        }:
            self.rack.emit(report)
        self._restore_level()

    def _resting_gain(self) -> float:
        patch = self.performance.patch
        return float(patch.resting.get("gain", patch.written_gain))

    def _restore_level(self) -> None:
        if self._level:
            self.rack.emit({f"{DIRECT}.gain": self._resting_gain() + self._level})

    def _refuse(self, kind: str, name: str, valid: list[str]) -> None:
        if f"{kind} {name}" not in self._refused and len(self._refused) < _MOST_REFUSALS:
            self._refused.add(f"{kind} {name}")
            self.notices.post(f"/{DIRECT}/{kind}: {unknown(kind, name, valid)}")


def devices_to_open(workshop: Workshop, midi: MidiAccess) -> dict[str, Device]:
    if workshop.is_stored:  # a take may be a stranger's, and must open no port
        return {
            name: each
            for name, each in workshop.mapping.devices.items()
            if each.type in ("tablet", "keyboard")
        }
    return midi.devices(workshop.mapping)
