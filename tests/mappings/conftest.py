import pytest

from instrument.voice.dimensions import DIMENSIONS
from mappings.mapper import Mapper
from mappings.reading.loading import load_mapping
from userfiles.files import Files

DEVICES = "{pen: tablet, keys: keyboard, piano: midi-keyboard, pedals: fcb1010, left-hand: glove}"


@pytest.fixture
def load(tmp_path):
    """Loads a mapping whose text, from line 3 on, is given."""

    def load(text, dimensions=DIMENSIONS):
        path = tmp_path / "mine.yaml"
        path.write_text(f"format: 1\ndevices: {DEVICES}\n{text}", encoding="utf-8")
        return load_mapping(path, dimensions, Files())

    return load


@pytest.fixture
def play(load):
    """A mapper for the given controls, one a line."""

    def play(*controls, rest="", held=()):
        return Mapper(load("controls:\n" + "".join(f"  {line}\n" for line in controls) + rest).lead, held)

    return play
