from pathlib import Path

import numpy as np
import pytest
import soundfile

from instrument.patch.setup import Setup
from instrument.studio.checking import check_file
from instrument.studio.render import sing_take
from instrument.takes import read_take
from tests import ear
from userfiles.errors import InputError

CONCERT = """\
format: 1
controls:
  piece: {from: pedals.program, choose: {20: next, 19: previous, 11: 1}}
set: {vibrato: 0, drift: 0}
pieces:
  - {title: Opening, mapping: tablet, voice: alto, set: {reverb: 60%, reverb_time: 4}}
  - {title: Lullaby, mapping: lyrics, lyrics: lullaby.txt, tuning: just, backing: piano.flac}
  - title: Last
    controls: {pitch: {from: tablet.x, range: [C3, C4]}}
    set: {reverb: 0}
"""


@pytest.fixture
def files(start):
    """The backing track is at another rate, with a tone on the left and a click on the right each 0.25 s."""
    track = np.zeros((3 * 44_100, 2))
    track[:, 0], track[4_410::11_025, 1] = (
        0.25 * np.sin(np.arange(len(track)) * 2 * np.pi * 1_000 / 44_100),
        0.5,
    )
    soundfile.write("piano.flac", track, 44_100)
    Path("lullaby.txt").write_text("sleep now")
    Path("concert.yaml").write_text(CONCERT)


def test_a_pedal_a_key_and_a_packet_move_on_and_each_piece_begins_as_it_is_written(start, files):
    concert = start("concert.yaml")
    assert concert.scene.set_list == ("1 of 3", "Opening", "Lullaby") and concert.scene.voice == "alto"
    concert.press("1", "right")
    concert.emit({"pedals.program": "20"})
    concert.settle()
    scene = concert.scene
    assert (scene.voice, scene.view.pitch_range, scene.lyrics.line[0].text) == ("tenor", (45, 69), "sleep")
    concert.press("page down", "page down")
    assert concert.scene.set_list == ("3 of 3", "Last", None) and "the last piece" in concert.said
    for sent, title in [(1.0, "Opening"), (0.0, "Opening"), ("next", "Lullaby"), (9.0, "Lullaby")]:
        concert.emit({"handsong.piece": sent})
        concert.settle()
        assert concert.scene.set_list.title == title


def test_a_change_cuts_no_tail_and_a_held_note_goes_on_and_ends(start, files):
    concert = start("concert.yaml")
    concert.pen(0.5)
    concert.listen(1)
    concert.pen(0.5, pressure=0)
    before = concert.listen(0.5)[-4_800:]
    concert.emit({"handsong.piece": 3.0})
    assert ear.level(concert.listen(0.1)) > ear.level(before) - 4 > -60
    concert.press("f8")
    concert.emit({"handsong.piece": 1.0})
    concert.pen(0.5)
    concert.listen()
    concert.emit({"handsong.piece": 3.0})
    assert concert.note(1) == pytest.approx(54, abs=0.1)
    concert.pen(0.5, pressure=0)
    assert concert.peak(8) < 1e-4


def test_a_backing_track_starts_with_its_piece_keeps_time_and_level_and_leaves_with_it(start, files):
    concert = start("concert.yaml")
    concert.listen(0.2)
    concert.press("page down")
    concert.listen(2)
    left, right = concert.recording()[9_600:].T
    assert ear.exact_frequency(left[4_800:], 1_000) == pytest.approx(1_000, abs=0.05)
    assert ear.level(left[4_800:]) == pytest.approx(ear.db(0.25**2 / 2), abs=0.1)
    clicks = np.abs(right[:96_000]).reshape(-1, 12_000).argmax(axis=1)
    assert clicks == pytest.approx([4_800] * 8, abs=32) and np.ptp(clicks) <= 1
    concert.press("[", "[", "[")
    assert concert.peak() == pytest.approx(0.125, abs=0.005)
    concert.press("page down")
    leaving = concert.listen(0.5)
    assert np.abs(leaving[:480]).max() > 0.08 and not leaving[-4_800:].any()
    concert.press("page up")
    assert concert.peak() > 0.1
    concert.press("f8")
    assert concert.peak(0.1) == 0


def test_a_broken_piece_and_a_missing_track_are_named_at_the_start_and_the_rest_plays(start, files):
    Path("piano.flac").unlink()
    Path("concert.yaml").write_text(CONCERT.replace("voice: alto", "vioce: alto"))
    concert = start("concert.yaml")
    assert (
        "concert.yaml, line 6: there is no key 'vioce'. Did you mean 'voice'? 'Opening' is left out."
        in concert.said
    )
    assert "line 7: piano.flac: there is no such file" in concert.said.replace(str(Path.cwd() / "x")[:-1], "")
    concert.pen(0.5)
    assert concert.scene.set_list.title == "Lullaby" and concert.peak() > 0.01
    with pytest.raises(InputError, match="line 6"):
        check_file("concert.yaml")


def test_a_save_keeps_the_piece_and_its_backing_going(start, files):
    concert = start("concert.yaml")
    concert.press("page down")
    concert.listen(0.5)
    Path("concert.yaml").write_text(CONCERT.replace("tuning: just", "voice: bass"))
    concert.wait_for("Reloaded")
    concert.listen(0.1)
    assert (concert.scene.set_list.title, concert.scene.voice) == ("Lullaby", "bass")
    assert concert.output.engine.backing_frame == pytest.approx(0.6 * 48_000, abs=64)


def test_a_take_across_pieces_renders_as_it_was_heard_with_no_file_and_asks_for_nothing(start, files):
    Path("concert.yaml").write_text(CONCERT.replace(", backing: piano.flac", ""))
    assert check_file("concert.yaml") == "set list"
    concert = start("concert.yaml", record="all.take")
    concert.keep_ahead()
    for _ in range(3):
        concert.pen(0.4)
        concert.listen()
        concert.emit({"pedals.program": "20", "handsong.record": "keep"})
        concert.listen(0.1)
        concert.pen(0.4, pressure=0)
        concert.listen(0.2)
    heard = concert.recording()
    start("tablet")
    for path in Path().iterdir():
        if path.name != "all.take":
            path.unlink()
    again = np.concatenate(list(sing_take(read_take(Path("all.take")), Setup())))
    assert np.abs(again[: len(heard)] - heard).max() < 1e-3
    concert = start("tablet")
    concert.drop("all.take")
    concert.listen(2)
    start("tablet")
    assert [each.name for each in Path().iterdir()] == ["all.take"]


@pytest.mark.parametrize(
    ("pieces", "told"),
    [
        ("[]", "line 2: 'pieces'"),
        ("[tablet]", "'key: value' pairs"),
        ("[{mapping: concert.yaml}]", "loop"),
        ("[{mapping: other.yaml}]", "other.yaml is a set list"),
        ("[{controls: {piece: {from: keys.key, choose: {n: 0}}}}]", "numbered from 1"),
        ("[{controls: {piece: tablet.button1}}]", "{1: next}"),
    ],
)
def test_a_wrong_set_list_says_why(start, pieces, told):
    Path("other.yaml").write_text("format: 1\npieces: [{title: A}]")
    Path("concert.yaml").write_text(f"format: 1\npieces: {pieces}")
    with pytest.raises(InputError) as error:
        check_file("concert.yaml")
    assert told in str(error.value)
