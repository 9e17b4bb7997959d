import time

import numpy as np
import pytest

from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from tests import ear
from tests.rig.processes import wait_until
from tests.rig.rehearsal import A3_DOWN, PAD, Rehearsal
from tests.rig.sessions import bare_session

HIGHER = PAD.replace("A2, A4", "A3, A5")


@pytest.fixture
def said():
    return []


@pytest.fixture
def path(tmp_path):
    (tmp_path / "pad.yaml").write_text(PAD + "# the end\n")
    return tmp_path / "pad.yaml"


@pytest.fixture
def session(path, said):
    with bare_session(path, said.append) as session:
        yield session


def next_patch(session):
    wait_until(lambda: session.selection.patch.mapping.file.text == HIGHER, "the reload", 10)
    return session.snapshot().patch


def by_renaming(path):
    path.with_suffix(".new").write_text(HIGHER)
    path.with_suffix(".new").replace(path)


def by_deleting_first(path):
    path.unlink()
    time.sleep(0.3)
    path.write_text(HIGHER)


def by_emptying_first(path):
    path.write_text("")
    time.sleep(0.3)
    path.write_text(HIGHER)


@pytest.mark.parametrize(
    "save", [lambda path: path.write_text(HIGHER), by_renaming, by_deleting_first, by_emptying_first]
)
def test_however_it_is_saved_it_reloads_with_no_complaint(session, path, said, save):
    save(path)
    assert next_patch(session).mapping.file.text == HIGHER
    assert not [line for line in said if "plays on" in line]


def test_a_broken_save_shows_its_line_until_it_is_fixed(session, path, said):
    path.write_text(PAD.replace("volume", "volum"))
    wait_until(lambda: said, "the message", 10)
    assert "pad.yaml, line 6" in session.snapshot().notices[0] and "'volume'" in said[0]
    assert "volume" in session.snapshot().patch.mapping.file.text
    path.write_text(HIGHER)
    assert next_patch(session) and not session.snapshot().notices


def test_a_reload_is_heard_under_a_still_pen_with_no_gap(path):
    rehearsal = Rehearsal(path)
    rehearsal.performance.emit(A3_DOWN)
    before = rehearsal.listen(0.3)
    path.write_text(HIGHER + "voice: alto\n")
    rehearsal.performance.adopt(load_patch(path, Setup()))
    after = rehearsal.listen(0.5)
    assert (
        ear.pitch_throughout(after) == pytest.approx(440, abs=0.5)
        and rehearsal.performance.driver.voice_name == "alto"
    )
    levels = [ear.level(piece) for piece in np.concatenate([before[4_800:], after]).reshape(-1, 480)]
    assert min(levels) > np.median(levels) - 9
