"""The names of stems, the options that only a song takes, and what the commands print."""

import re
from pathlib import Path

import pytest

from instrument.cli.main import main
from instrument.patch.setup import Setup
from instrument.studio.render import render_file
from instrument.takes.playback import played_changes
from tests.instrument.playing.many import STEADY, patch_of


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_each_line_has_its_own_stem_and_keeps_its_combining_marks():
    singers = (
        "singers: {गायिका: {}, harmony1: {}, drone: {}}\nharmony: {scale: C major, voices: [{steps: 2}]}"
    )
    Path("mine.yaml").write_text(STEADY + singers, encoding="utf-8")
    Path("a.csv").write_text("time,pad.x,pad.pressure\n0,0.5,0.6\n0.3,0.5,0.6\n")
    render_file(Path("a.csv"), Path("stems"), Setup(resting={"drone": 0.5}), "mine.yaml", stems=True)
    stems = {each.stem for each in Path("stems").iterdir()}
    assert stems == {"गायिका", "harmony1", "harmony1-2", "drone", "drone-2"}


@pytest.mark.parametrize("file", ["a.take", "a.csv"])
@pytest.mark.parametrize(
    "option",
    ["part=1", "verse=1", "tempo=90", "accompaniment=x", "portamento=0.06", "vibrato-delay=0", "dynamics=0"],
)
def test_an_option_for_songs_is_refused_for_a_take_or_a_score(capsys, file, option):
    Path("a.take").write_text('{"format":1,"setup":{},"instrument":{"mapping":"tablet","files":{}}}\n')
    Path("a.csv").write_text("time,pitch\n0,C4\n1,C4\n")
    with pytest.raises(SystemExit, match="2"):
        main(["render", file, "-o", "out.wav", f"--{option}"])
    assert re.search(
        rf"{file}: this is not a song. Leave out .*--{option.split('=')[0]}", capsys.readouterr().err
    )


def test_the_meanings_of_the_dimensions_are_listed_in_a_column_of_their_own(capsys):
    with pytest.raises(SystemExit):
        main(["list"])
    rows = capsys.readouterr().out.partition("Dimensions")[2].strip().splitlines()[1:]
    assert len({re.match(r"  \S+  +\S.*?  +", row).end() for row in rows}) == 1


def test_choose_takes_any_number_from_an_expression():
    route = '{from: "floor(pad.y * 4) - 1", choose: {-1: a, 1: e, 2: i}}'
    patch = patch_of(f"format: 1\ndevices: {{pad: tablet}}\ncontrols:\n  vowel: {route}")
    changes = played_changes([(1, {"pad.y": 0.9}), (2, {"pad.y": 0.1}), (3, {"pad.y": 0.6})], patch, 4)
    assert [each.value for each in changes if each.name == "vowel" and each.time] == ["i", "a", "e"]
