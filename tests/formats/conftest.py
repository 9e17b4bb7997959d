import shutil
from pathlib import Path

import pytest


@pytest.fixture
def samples(tmp_path, monkeypatch):
    """A copy of the samples of format 1, as the current folder. The originals must never change."""
    folder = shutil.copytree(Path(__file__).parent / "1", tmp_path / "samples")
    monkeypatch.chdir(folder)
    return folder
