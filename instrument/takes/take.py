"""Reading a take. It may be a stranger's, so all is checked, and no name in it leads to the disk."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Annotated, Any, TypeVar

import numpy as np
from pydantic import Base64Bytes, BaseModel, ConfigDict, Field, ValidationError

from controllers.gestures import Report
from instrument.patch.file_sources import FileSource, Recording, stored_sources
from instrument.patch.patch import Arrival, MappedPatch, load_patch, load_plain_patch
from instrument.patch.resting import checked_setting
from instrument.patch.setup import HIGHEST_RATE, LOWEST_RATE, Setup
from instrument.playing.links.lyrics_link import PLACE
from instrument.takes.entries import CHOSEN, Event, keys_start_up, mapping_reference
from instrument.takes.jsonlines import read_lines
from userfiles.errors import InputError
from userfiles.files import LARGEST_FILE, Files
from userfiles.sounds import LONGEST_SECONDS, Sound
from userfiles.text import open_text
from userfiles.yamlfile import check_format

_SUFFIXES = (".take", ".jsonl")
LONGEST_TAKE_S = 24 * 3600.0
MOST_RELOADS = 1_000
_LONGEST_GAP_SECONDS = 3600.0  # the time is marked many times a second, so a longer gap is damage
_FIX = "Use a copy of the take as it was recorded."

_Time = Annotated[float, Field(ge=0, le=1e8)]
_ModelT = TypeVar("_ModelT", bound=BaseModel)


class _Sound(BaseModel):
    rate: int = Field(gt=0, le=2**20)
    samples: Base64Bytes


class _Instrument(BaseModel):
    mapping: str = Field(min_length=1)
    files: dict[str, Annotated[str, Field(max_length=LARGEST_FILE)]]
    sounds: dict[str, _Sound | int] = {}
    """A number stands for a sound that is stored earlier in the take, counted from 0."""
    lyrics: str | None = None
    piece: int = Field(default=0, ge=0)
    arrival: Arrival = "edited"
    keys_start_up: bool = False
    """In older takes, a route from a computer key did nothing until its first press."""
    chosen: dict[str, str | None] = {}


class _Header(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)
    setup: Setup
    start: _Time = 0.0
    onsets: list[Annotated[int, Field(ge=0, lt=2**31)]] = []
    instrument: _Instrument


class _Entry(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False)
    time: _Time
    gestures: dict[str, float | str] = {}
    instrument: _Instrument | None = None
    release: bool = False


class _StoredSounds:
    def __init__(self) -> None:
        self.named: dict[str, FileSource] = {}
        self._numbered: dict[int, Recording] = {}

    def add(self, name: str, stored: _Sound | int) -> None:
        if isinstance(stored, _Sound):
            samples = np.frombuffer(stored.samples, "<f4", len(stored.samples) // 4)
            if 0.001 <= len(samples) / stored.rate <= LONGEST_SECONDS and (np.abs(samples) <= 2).all():
                recording = Recording(Sound(samples.astype(np.float32), stored.rate))
                self.named[name] = self._numbered[len(self._numbered)] = recording
                return
        elif stored in self._numbered:
            self.named[name] = self._numbered[stored]
            return
        raise InputError(f"the sound '{name[:80]}' is damaged. {_FIX}")


@dataclass(frozen=True)
class Take:
    """A take that has been checked. Its gestures stay on disk, and are read each time they are needed."""

    path: Path
    setup: Setup
    start: float
    """When it begins, by the performance's clock. Earlier lines only set the instrument as it was then."""
    duration: float
    onsets: list[int]
    """How many notes each part had sung by then, which seeds the noise of the next."""
    patches: dict[int, MappedPatch]
    """The instrument and its reloads, by line."""
    renamed: dict[str, str] = field(default_factory=dict)
    """The devices that another mapping calls by another name."""
    has_new_words: bool = False
    """They start from their beginning, wherever the take stood in its own."""

    @property
    def patch(self) -> MappedPatch:
        return self.patches[1]

    def events(self) -> Iterator[tuple[float, Event]]:
        """By the performance's clock."""
        lines = read_lines(self.path)
        next(lines, None)
        must_restart = self.has_new_words and self.start > 0
        for number, data in lines:
            entry = _validate(_Entry, data, self.path, number)
            report = {self._rename(name): value for name, value in entry.gestures.items()}
            if must_restart and entry.time >= self.start:
                must_restart = False
                yield self.start, {PLACE: 0.0}
            if self.has_new_words:
                report.pop(PLACE, None)
            yield entry.time, self.patches.get(number) or (None if entry.release else report)

    def reports(self) -> Iterator[tuple[float, Report]]:
        """In seconds from the start of its sound."""
        for time, event in self.events():
            if event and not isinstance(event, MappedPatch) and time >= self.start:
                yield time - self.start, event

    def through(self, given: Setup, mapping_name: str | None = None) -> "Take":
        """The same gestures, with each option that is not at its default in place of the take's own."""
        names = [each.name for each in fields(Setup)]
        chosen = {
            name: getattr(given, name) for name in names if getattr(given, name) != getattr(Setup(), name)
        }
        setup = replace(replace(self.setup, **chosen), resting=self.setup.resting | given.resting)
        if setup == self.setup and not mapping_name and not chosen.keys() - {"rate", "block", "seed"}:
            return self
        # Only what the user named is read from the disk.
        own = load_patch(mapping_name, given) if mapping_name else load_plain_patch(given)
        own_texts = {key: text for key, text in own.files.texts.items() if key.startswith("file:")}

        def load(old: MappedPatch) -> MappedPatch:
            with stored_sources(old.sources | own.sources):
                files = Files(old.files.texts | own_texts)
                then = {name: getattr(old.setup, name) for name in (*CHOSEN, "lyrics") if name not in chosen}
                piece = 0 if mapping_name else old.mapping.piece or 0
                patch = load_patch(
                    mapping_name or mapping_reference(old), replace(setup, **then), files, piece
                )
                return _as_played(patch, old.arrival, bool(mapping_name) or keys_start_up(old))

        kept = {1: self.patch} if mapping_name else self.patches
        patches = {line: load(patch) for line, patch in kept.items()}
        renamed = _same_devices(self.patch, patches[1])
        has_new_words = self.has_new_words or patches[1].lyrics.lines != self.patch.lyrics.lines
        return replace(self, setup=setup, patches=patches, renamed=renamed, has_new_words=has_new_words)

    def _rename(self, gesture: str) -> str:
        device = gesture.partition(".")[0].partition("#")[0]
        return self.renamed.get(device, device) + gesture[len(device) :]


def _as_played(patch: MappedPatch, arrival: Arrival, has_keys_up: bool) -> MappedPatch:
    """The patch must be newly loaded, since its inputs may be changed."""
    if not has_keys_up:
        inputs = patch.mapping.inputs  # its singers share them
        inputs.update({name: replace(sent, starts_low=False) for name, sent in inputs.items()})
    return replace(patch, arrival=arrival)


def _same_devices(old: MappedPatch, new: MappedPatch) -> dict[str, str]:
    before, after = old.mapping.devices, new.mapping.devices
    return {
        name: other
        for name in before
        for other in after
        if name not in after and other not in before and before[name].offers() == after[other].offers()
    }


def is_take(path: Path) -> bool:
    """By its suffix or, whatever its name, by how it begins."""
    if not os.path.isfile(path) or path.suffix.lower() in _SUFFIXES:
        return path.suffix.lower() in _SUFFIXES
    with open_text(path) as stream:
        return bool(re.match(r'[^\n#]{0,4}\{[^\n]*"kind":\s*"take"', stream.read(256)))


def read_take(path: Path) -> Take:
    """Checks the whole of it."""
    lines = read_lines(path)
    _, data = next(lines, (1, None))
    if not isinstance(data, dict) or "format" not in data:
        raise InputError("this is not a take, or it was cut off before anything was played.", str(path), 1)
    try:
        check_format(data)
        header = _validate(_Header, data, path, 1)
        setup = _checked(header.setup)
        if "language" not in data["setup"]:  # it was sung when all words were read as English
            setup = replace(setup, language="en")
    except InputError as error:
        raise error.at(str(path), 1) from None
    sounds = _StoredSounds()
    patches = {1: _load(header.instrument, setup, sounds, path, 1)}
    end = 0.0
    for number, data in lines:
        entry = _validate(_Entry, data, path, number)
        if not end <= entry.time <= max(end, header.start) + _LONGEST_GAP_SECONDS:
            raise InputError(f"the time leaps from {end:g} to {entry.time:g} s. {_FIX}", str(path), number)
        end = entry.time
        if end - header.start > LONGEST_TAKE_S or (entry.instrument and len(patches) > MOST_RELOADS):
            limits = f"{LONGEST_TAKE_S / 3600:g} hours or {MOST_RELOADS:,} reloads"
            raise InputError(
                f"here the take passes {limits}. Delete the lines from here on.", str(path), number
            )
        if entry.instrument:
            patches[number] = _load(entry.instrument, setup, sounds, path, number)
    return Take(path, setup, header.start, max(end - header.start, 0.0), header.onsets, patches)


def _validate(model: type[_ModelT], data: Any, path: Path, line: int) -> _ModelT:
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        error = failure.errors()[0]
        place = ".".join(map(str, error["loc"]))[:80] or "this line"
        raise InputError(f"{place}: {error['msg'].lower()}. {_FIX}", str(path), line) from None


def _checked(setup: Setup) -> Setup:
    if setup.rate is not None and not LOWEST_RATE <= setup.rate <= HIGHEST_RATE:
        raise InputError(f"the rate must be from {LOWEST_RATE} to {HIGHEST_RATE} Hz. {_FIX}")
    resting = {name: checked_setting(name, value) for name, value in setup.resting.items()}
    return replace(setup, resting=resting, block=Setup.block)  # the block was the sound card's affair


def _load(stored: _Instrument, setup: Setup, sounds: _StoredSounds, path: Path, line: int) -> MappedPatch:
    """Adds to `sounds`, where later reloads find them."""
    try:
        for name, sound in stored.sounds.items():
            sounds.add(name, sound)
        with stored_sources(sounds.named):
            chosen: dict[str, Any] = {name: stored.chosen[name] for name in CHOSEN if name in stored.chosen}
            setup = replace(setup, lyrics=stored.lyrics, **chosen)
            patch = load_patch(stored.mapping, setup, Files(stored.files), stored.piece)
            return _as_played(patch, stored.arrival, stored.keys_start_up)
    except InputError as error:
        raise InputError(str(error), str(path), line) from None
