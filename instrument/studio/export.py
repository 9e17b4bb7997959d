"""Writes a piece to its files, and sings it again for each one."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from instrument.patch.patch import MappedPatch, Patch
from instrument.playing.driver import EngineDriver
from instrument.studio.performing import Block
from instrument.studio.song_mix import ROOM_LINE
from instrument.studio.soundfiles import write_sound
from instrument.voice.engine import Engine
from instrument.voice.ensemble.part import DRONE_PART, HARMONY_PARTS, LOOP_PARTS
from userfiles.errors import InputError

MIDI_SUFFIXES = (".mid", ".midi")
_LONGEST_NAME = 60
_ADDED = " "  # no singer's name has a space, and a file's name loses it
_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.I)  # Windows keeps these names


class _StemDriver(EngineDriver):
    """Tells the drone, the harmony and the loop from a singer that has the same name."""

    def __init__(self, engine: Engine, patch: Patch, solo: str | None = None) -> None:
        self._added = {DRONE_PART, *HARMONY_PARTS, *LOOP_PARTS} if isinstance(patch, MappedPatch) else set()
        super().__init__(engine, patch, solo)

    def line_of(self, part: int) -> str:
        line = super().line_of(part) + _ADDED * (part in self._added)
        return self._solo or line if line == ROOM_LINE else line  # the room is in every stem


@dataclass(frozen=True)
class Export:
    """Writes one piece as a sound file, a MIDI file or stems."""

    sing: Callable[..., Iterator[Block]]
    """It takes `block`, and `drive`, which makes its driver."""
    duration: float
    rate: int
    progress: Callable[[float], None]

    def sound(self, path: Path) -> None:
        write_sound(path, self._counted(self.sing()), self.rate)

    def midi(self, path: Path) -> None:
        from instrument.studio.midi_file import STEP_SECONDS, Transcript

        transcripts = []

        def drive(engine: Engine, patch: Patch) -> EngineDriver:
            transcripts.append(Transcript(driver := EngineDriver(engine, patch)))
            return driver

        for _ in self._counted(self.sing(block=round(STEP_SECONDS * self.rate), drive=drive)):
            transcripts[0].update()
        transcripts[0].write(path)

    def stems(self, folder: Path) -> None:
        """All are as long as the whole, and add up to it while the limiter is at rest."""
        if folder.exists() and not folder.is_dir():
            raise InputError("with --stems, -o names a folder and not a file.", str(folder))
        drivers = []

        def drive(engine: Engine, patch: Patch) -> EngineDriver:
            drivers.append(_StemDriver(engine, patch))
            return drivers[0]

        frames = sum(map(len, self.sing(drive=drive)))
        drivers[0].heard.pop(ROOM_LINE, None)
        if not (lines := sorted(drivers[0].heard, key=lambda line: line.endswith(_ADDED))):
            raise InputError("nothing is sung, so there are no stems to write.", str(folder))
        for done, (line, name) in enumerate(zip(lines, _file_names(lines), strict=True)):
            blocks = self._counted(self.sing(drive=partial(_StemDriver, solo=line)), done, len(lines))
            write_sound(folder / f"{name}.wav", _fitted(blocks, frames), self.rate)

    def _counted(self, blocks: Iterable[Block], done: int = 0, count: int = 1) -> Iterator[Block]:
        frames = 0
        for block in blocks:
            frames += len(block)
            self.progress(
                (done + (min(frames / self.rate / self.duration, 1.0) if self.duration else 1.0)) / count
            )
            yield block


def _fitted(blocks: Iterable[Block], frames: int) -> Iterator[Block]:
    for block in blocks:
        yield block[: max(frames, 0)]
        frames -= len(block)
    yield np.zeros((max(frames, 0), 2), np.float32)


def _file_names(lines: list[str]) -> Iterator[str]:
    """A part's name may be any text, from a stranger's file."""
    taken: set[str] = set()
    for line in lines:
        letters = unicodedata.normalize("NFC", line)  # macOS sees one name in both forms of é
        kept = "".join(each if _is_in_a_word(each) else " " for each in letters)
        name = first = re.sub(" +", "-", kept)[:_LONGEST_NAME].strip("-") or "part"
        number = 1
        while name.casefold() in taken or _DEVICES.fullmatch(name):
            name = f"{first}-{(number := number + 1)}"
        taken.add(name.casefold())
        yield name


def _is_in_a_word(character: str) -> bool:
    return character.isalnum() or character in "_-" or unicodedata.category(character).startswith("M")
