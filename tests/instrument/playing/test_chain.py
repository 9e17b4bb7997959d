"""A link joins the chain by being listed, before the mapping or after it."""

import pytest

from controllers.gestures import PANIC
from instrument.playing import chain
from instrument.playing.link import Link
from tests import ear
from tests.rig.rehearsal import A3_DOWN, PAD, Rehearsal


class Mirror(Link):
    def process(self, batch):
        batch.reports = [
            each | {"pad.x": 1 - each["pad.x"]} if "pad.x" in each else each for each in batch.reports
        ]


class NeverQuiet(Link):
    def process(self, batch):
        batch.changes = [
            each._replace(value=0.5) if each.name == "volume" else each for each in batch.changes
        ]


@pytest.fixture
def pad(tmp_path):
    (tmp_path / "pad.yaml").write_text(PAD)
    return tmp_path / "pad.yaml"


def test_a_link_before_the_mapping_works_on_gestures(pad, monkeypatch):
    monkeypatch.setattr(chain, "LINKS", (lambda _: Mirror(), *chain.LINKS))
    assert ear.median_pitch(Rehearsal(pad).settled(A3_DOWN | {"pad.x": 0.0})) == pytest.approx(440, rel=0.001)


def test_a_link_after_the_mapping_works_on_changes_but_cannot_undo_a_panic(pad, monkeypatch):
    monkeypatch.setattr(chain, "LINKS", (*chain.LINKS, lambda _: NeverQuiet()))
    rehearsal = Rehearsal(pad)
    rehearsal.play(A3_DOWN, 0.2)
    assert abs(rehearsal.settled({"pad.pressure": 0.0})).max() > 0.01
    assert abs(rehearsal.settled({PANIC: "on"})).max() == 0
