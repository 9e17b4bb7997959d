import numpy as np
import pytest

from instrument.patch.resting import checked_setting
from instrument.patch.setup import Setup
from instrument.song.score import read_score
from instrument.studio.render import sing_score
from mappings.mapper import Mapper
from tests import ear
from userfiles.errors import InputError

WHITE_KEYS = "12 0 127 60 69 440 12 0 x 2 x 4 5 x 7 x 9 x 11".replace(" ", "\n")
PEN = "pitch: {from: pen.x, range: [48, 72], attract: %s}"
JUST_THIRD, BAROQUE = 63.863137, -1.012706


def last(changes, name="pitch"):
    return [change.value for change in changes if change.name == name][-1]


def sung(tmp_path, score, mapping=None, **setup):
    (tmp_path / "a.csv").write_text(score)
    setup = Setup(resting={"drift": 0, "vibrato": 0}, **setup)
    return np.concatenate(list(sing_score(read_score(tmp_path / "a.csv"), setup, mapping)))[:, 0]


@pytest.mark.parametrize(("cell", "hz"), [("E4", 308.45), ("64", 308.45), ("63.5", 302.22), ("330 Hz", 330)])
def test_a_score_is_tuned_but_for_its_frequencies(tmp_path, cell, hz):
    sound = sung(tmp_path, f"time,pitch\n0,{cell}\n1,{cell}", tuning="just", reference=415)
    assert abs(ear.cents(ear.exact_frequency(sound[12_000:48_000], hz), hz)) < 0.5


def test_an_unmapped_key_in_a_score_is_named_by_line(tmp_path):
    (tmp_path / "white.kbm").write_text(WHITE_KEYS)
    with pytest.raises(InputError, match=r"line 3: .*C#4"):
        sung(tmp_path, "time,pitch\n0,C4\n1,C#4", keymap=str(tmp_path / "white.kbm"))


@pytest.mark.parametrize(("chords", "finger"), [("false", ""), ("true", "#1")])
def test_keys_are_tuned_and_an_unmapped_one_is_silent(tmp_path, play, chords, finger):
    (tmp_path / "white.kbm").write_text(WHITE_KEYS)
    rest = f"chords: {chords}\ntuning: just\nkeymap: white.kbm"
    mapper = play("pitch: piano.note", "volume: piano.gate", rest=rest)

    def strike(time, key):
        report = {"note": key, "gate": 1.0, "velocity": 0.8}
        return mapper.feed(time, {f"piano{finger}.{name}": value for name, value in report.items()})

    assert not any(change.value for change in strike(0, 61.0) if change.name == "volume")
    changes = strike(1, 64.0)
    assert ear.hz(last(changes)) == pytest.approx(330)
    assert last(changes, "volume") == 1
    assert last(strike(2, 66.0), "volume") == 0


@pytest.mark.parametrize(
    ("attract", "rest", "expected"),
    [
        ("100%", "", 64),
        ("50%", "", 64.15),
        ("100%", "tuning: just", JUST_THIRD),
        ("100%", "reference: 415", 65 + BAROQUE),
        ("{scale: C major}", "tuning: just", JUST_THIRD),
        ("{scale: maqam rast}", "", 64.98045),
        ("{scale: [C, Eb, G]}", "", 63),
        ("{scale: [C4, 440 Hz]}", "reference: 415", 69),
        ("{scale: thirds.scl}", "reference: 415", JUST_THIRD + BAROQUE),
    ],
)
def test_attraction_takes_any_scale(tmp_path, play, attract, rest, expected):
    (tmp_path / "thirds.scl").write_text("\n2\n5/4\n2/1")
    assert last(play(PEN % attract, rest=rest).feed(0, {"pen.x": 16.3 / 24})) == pytest.approx(expected)


def test_a_missed_note_is_sung_in_tune(tmp_path):
    x = (64.3 - 45) / 24
    score = f"time,tablet.x,tablet.y,tablet.pressure\n0,{x},0.5,0.8\n1,{x},0.5,0.8"
    sound = sung(tmp_path, score, "beginner", tuning="just")
    assert abs(ear.cents(ear.exact_frequency(sound[12_000:48_000], 327), ear.hz(JUST_THIRD))) < 0.5


@pytest.mark.parametrize(("attract", "goal"), [("100%", 64), ("50%", 64.2), ("{scale: just}", JUST_THIRD)])
def test_attraction_carries_over_a_reload(load, attract, goal):
    old, new = (Mapper(load("controls:\n  " + PEN % each).lead) for each in ("100%", attract))
    old.feed(0, {"pen.x": 16.4 / 24})
    old.advance(3)
    pitches = [each.value for each in new.take_over_from(old, 3) + new.advance(6) if each.name == "pitch"]
    assert np.abs(np.diff([64, *pitches])).max() < 0.02
    assert pitches[-1] == pytest.approx(goal, abs=0.005)


def test_the_note_lines_follow_the_tuning_and_the_surface_does_not(play):
    mapper = play("pitch: {from: pen.x, range: [48, 72]}", rest="tuning: D bayati")
    lines = [(line.label, line.weight) for line in mapper.view().notes if 61.9 < line.pitch < 66.5]
    assert lines == [("D4", 2), ("E♭4", 0), ("E♭4+39", 1), ("F4-6", 1), ("F#4", 0)]
    assert last(mapper.feed(0, {"pen.x": 16 / 24})) == pytest.approx(64)


def test_the_drone_follows_the_reference(load):
    assert load("reference: 415\nset: {drone_pitch: D3}").lead.resting["drone_pitch"] == pytest.approx(
        50 + BAROQUE
    )


@pytest.mark.parametrize(
    "text", ["tuning: dorain", "tuning: gone.scl", "reference: 44", "controls: {%s}" % (PEN % "yes")]
)
def test_a_wrong_tuning_is_named(load, text):
    with pytest.raises(InputError, match=r"line 3|gone\.scl"):
        load(text)


@pytest.mark.parametrize("mapping", [None, "tablet"])
@pytest.mark.parametrize(("written", "hz"), [("E4", 308.45), ("330 Hz", 330)])
def test_a_pitch_that_the_user_sets_is_tuned_but_for_its_frequencies(tmp_path, mapping, written, hz):
    (tmp_path / "a.csv").write_text("time,volume\n0,0.8\n1,0.8")
    resting = {"drift": 0, "vibrato": 0, "reverb": 0, "pitch": checked_setting("pitch", written)}
    setup = Setup(resting=resting, tuning="just", reference=415)
    sound = np.concatenate(list(sing_score(read_score(tmp_path / "a.csv"), setup, mapping)))[:, 0]
    assert abs(ear.cents(ear.exact_frequency(sound[12_000:48_000], hz), hz)) < 0.5
