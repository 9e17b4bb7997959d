import errno
from pathlib import Path

import pytest

from userfiles import saving
from userfiles.errors import InputError


def save_while_held(path, monkeypatch, refusals):
    """Windows answers so while another program has the file open."""
    left, replace = iter(range(refusals)), Path.replace

    def held(draft, target):
        if next(left, None) is not None:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(draft, target)

    path.write_text("old")
    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(saving, "_PAUSE_SECONDS", 0)
    with saving.replacing(path) as draft:
        draft.write_text("new")


def test_a_file_that_is_held_for_a_moment_is_saved(tmp_path, monkeypatch):
    save_while_held(tmp_path / "a.wav", monkeypatch, 5)
    assert {each.name: each.read_text() for each in tmp_path.iterdir()} == {"a.wav": "new"}


def test_a_file_that_stays_held_is_named_and_the_work_is_kept(tmp_path, monkeypatch):
    with pytest.raises(InputError, match=r"another program has it open.*kept as a-2\.wav"):
        save_while_held(tmp_path / "a.wav", monkeypatch, 1_000)
    assert {each.name: each.read_text() for each in tmp_path.iterdir()} == {"a.wav": "old", "a-2.wav": "new"}


@pytest.mark.parametrize(("number", "is_full"), [(errno.ENOSPC, True), (errno.EACCES, False)])
def test_only_a_full_disk_is_told_to_free_space(number, is_full):
    assert ("Free some space" in saving.cause_and_fix(OSError(number, "why"))) == is_full
