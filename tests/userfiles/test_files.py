import shutil

import pytest

from userfiles.errors import InputError
from userfiles.files import Files, Kind


@pytest.fixture
def voices(tmp_path):
    for name, text in {"shipped/tenor": "shipped", "mine/song": "song", "mine/tenor": "mine"}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / f"{name}.yaml").write_text(text)
    return Kind("voice", tmp_path / "shipped")


def test_names_and_paths_open_the_same_again_with_no_disk(voices, tmp_path):
    def read(files):
        song = files.open(voices, str(tmp_path / "mine/song.yaml"))
        return [files.open(voices, reference, song).text for reference in ("tenor", "tenor.yaml")]

    files = Files()
    assert read(files) == ["shipped", "mine"]
    shutil.rmtree(tmp_path)
    assert read(Files(stored=files.texts)) == ["shipped", "mine"]


def test_stored_files_do_not_reach_the_users_disk(voices, tmp_path):
    with pytest.raises(InputError, match="not among the stored"):
        Files(stored={}).open(voices, tmp_path / "mine/song.yaml")


def test_a_misspelt_name_gets_the_nearest(voices):
    with pytest.raises(InputError, match="Did you mean 'tenor'"):
        Files().open(voices, "tenr")
