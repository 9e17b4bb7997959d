import os
import time
from functools import partial
from pathlib import Path

import pytest

from instrument.studio import batch
from tests.rig.program import run_handsong
from userfiles.errors import InputError


def meet(folder, fault=None, *, progress, notify):
    """Ends only when another process runs beside it."""
    (folder / str(os.getpid())).touch()
    while len(list(folder.iterdir())) < 2:
        progress(0.5)
        time.sleep(0.01)
    notify(str(os.getpid()))
    if fault and str(os.getpid()) != os.environ["TEST_PROCESS"]:
        os._exit(1) if fault == "dies" else refuse()


def refuse(**_):
    raise InputError("no.", "a.csv", 3)


@pytest.fixture
def run(monkeypatch):
    monkeypatch.setattr(batch, "core_count", lambda: 2)
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[3]))
    monkeypatch.setenv("TEST_PROCESS", str(os.getpid()))
    return lambda jobs, notify=len: list(batch.run_all(jobs, lambda share: None, notify))


def test_two_jobs_run_at_once_in_two_processes(run, tmp_path):
    notices = []
    assert run([partial(meet, tmp_path)] * 2, notices.append) == [0, 1]
    assert len(set(notices)) == 2


@pytest.mark.parametrize(("fault", "message"), [("refuses", "a.csv, line 3: no."), ("dies", "one at a time")])
def test_a_fault_in_the_other_process_is_told_here(run, tmp_path, fault, message):
    with pytest.raises(InputError, match=message):
        run([partial(meet, tmp_path, fault)] * 2)


def test_a_fault_calls_off_the_rest(run, tmp_path):
    with pytest.raises(InputError):
        run([refuse, *[partial(meet, tmp_path)] * 3])
    assert not list(tmp_path.iterdir())


def test_files_rendered_together_are_those_rendered_alone(tmp_path):
    songs = "happy-birthday", "sakura", "amazing-grace"
    together = run_handsong("render", *songs, "-o", "all", "--rate", 16_000, cwd=tmp_path)
    assert [Path(line).stem for line in together.stdout.splitlines()] == list(songs)
    run_handsong("render", songs[1], "-o", "one.wav", "--rate", 16_000, cwd=tmp_path)
    assert (tmp_path / "one.wav").read_bytes() == (tmp_path / "all/sakura.wav").read_bytes()
