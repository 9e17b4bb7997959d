"""All that an instrument is made of, read from its files ahead of play."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from instrument.setup import Setup
from instrument.voice.dimensions import DIMENSIONS
from instrument.voices import DEFAULT_VOICE, Voice, load_voice
from userfiles.errors import InputError
from userfiles.files import Files

if TYPE_CHECKING:
    from mappings.loading import Mapping


@dataclass(frozen=True)
class Patch:
    files: Files
    mapping: "Mapping | None"
    first_voice: str
    voices: dict[str, Voice]
    """By the name or path that calls for each."""
    resting: dict[str, float | str]
    """What the user set over everything else."""


def load_patch(mapping_name: str | Path | None, setup: Setup, files: Files | None = None) -> Patch:
    files = files or Files()
    mapping = None
    if mapping_name:
        from mappings.loading import load_mapping  # late: a Singer or a plain score has no use for it

        mapping = load_mapping(mapping_name, DIMENSIONS, files)
    first_voice = setup.voice or DEFAULT_VOICE
    voices = {first_voice: load_voice(first_voice, files)}
    if mapping:
        for reference, (file, line) in mapping.voices.items():
            try:
                voices[reference] = load_voice(reference, files, file)
            except InputError as error:
                if error.line:
                    raise
                raise InputError(str(error), file.name, line) from None
    return Patch(files, mapping, first_voice, voices, setup.resting)
