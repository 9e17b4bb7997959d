import pytest

from instrument.voice.dimensions import DIMENSIONS
from mappings.loading import load_mapping
from userfiles.files import Files


@pytest.fixture
def load(tmp_path):
    """Loads a mapping whose text, from line 3 on, is given."""

    def load(text, dimensions=DIMENSIONS):
        path = tmp_path / "mine.yaml"
        path.write_text(f"format: 1\ndevices: {{pen: tablet, keys: keyboard}}\n{text}", encoding="utf-8")
        return load_mapping(path, dimensions, Files())

    return load
