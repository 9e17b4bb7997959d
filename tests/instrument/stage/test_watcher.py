import os
import time
from contextlib import closing

import pytest

from instrument.stage.loading import watcher
from tests.rig.processes import wait_until


@pytest.fixture
def watched(tmp_path, monkeypatch):
    path, saves, reads, read = tmp_path / "mine.yaml", [], [], watcher.read_bytes
    path.write_text("first")
    monkeypatch.setattr(watcher, "_POLL_SECONDS", 0.005)
    monkeypatch.setattr(watcher, "read_bytes", lambda *given: (read(*given), reads.append(given))[0])
    with closing(watcher.Watcher(lambda: saves.append(True))) as watching:
        watching.watch([path])
        yield path, saves, reads


def test_a_file_is_opened_once_for_each_save_and_never_between(watched):
    path, saves, reads = watched
    time.sleep(0.1)
    path.with_suffix(".new").write_text("second")
    path.with_suffix(".new").replace(path)
    wait_until(lambda: saves, "the save")
    time.sleep(0.1)
    assert (len(saves), len(reads)) == (1, 2)


def test_a_touch_is_no_save(watched):
    path, saves, reads = watched
    os.utime(path, (5.5, 5.5))
    wait_until(lambda: len(reads) == 2, "a look")
    time.sleep(0.05)
    assert not saves


def test_two_saves_within_one_tick_of_a_coarse_disk_are_both_seen(watched, monkeypatch):
    path, saves, _ = watched
    monkeypatch.setattr(watcher, "_COARSEST_CLOCK_SECONDS", 0.5)
    path.write_text("other")
    monkeypatch.setattr(watcher, "stamp_of", lambda _: (2 * 10**9, 0, 5, 1))
    wait_until(lambda: saves, "the first")
    path.write_text("third")
    wait_until(lambda: len(saves) == 2, "the second")
