import csv
import json

import numpy as np
import parselmouth
import pytest
import soundfile

from instrument.cli.main import main
from instrument.patch.patch import load_patch
from instrument.patch.setup import Setup
from instrument.studio.study import folder
from instrument.takes.entries import mapping_reference
from tests.ear import cents

RATE = 16_000


def sine(path, frequency=440, seconds=0.5):
    soundfile.write(path, 0.5 * np.sin(2 * np.pi * frequency * np.arange(seconds * RATE) / RATE), RATE)
    return path


def study(source, out, *options):
    with pytest.raises(SystemExit) as ended:
        main(["study", str(source), "-o", str(out), *options])
    return ended.value.code


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


def test_the_soprano_against_praat(shared, tmp_path):
    path = shared / "data/audio/soprano-E4.wav"
    assert study(path, tmp_path) == 0
    theirs = (
        parselmouth.Sound(str(path)).to_pitch_ac(0.005, 70, pitch_ceiling=1000).selected_array["frequency"]
    )
    theirs = theirs[theirs > 0]
    spectrum = np.abs(np.fft.rfft((theirs - theirs.mean()) * np.hanning(len(theirs)), 20_000))
    (summary,) = rows(tmp_path / "summary.csv")
    assert abs(cents(float(summary["median_pitch_hz"]), np.median(theirs))) < 5
    assert float(summary["vibrato_rate_hz"]) == pytest.approx(spectrum.argmax() / 100, abs=0.3)
    assert [note["note"] for note in rows(tmp_path / "notes.csv")] == ["E4"]


def test_a_reference_and_a_name_that_looks_like_a_formula(tmp_path):
    assert study(sine(tmp_path / "=1+$x^^$ 歌.wav", 417), tmp_path / "out", "--reference", "415") == 0
    (note,) = rows(tmp_path / "out/notes.csv")
    assert note["note"] == "A4"
    assert float(note["error_cents"]) == pytest.approx(cents(417, 415), abs=0.5)
    assert rows(tmp_path / "out/summary.csv")[0]["file"].startswith("'=")


def test_noise_gives_an_empty_result(tmp_path, capsys):
    soundfile.write(tmp_path / "noise.wav", np.random.default_rng(0).uniform(-1, 1, RATE), RATE)
    assert study(tmp_path / "noise.wav", tmp_path) == 0
    assert "No pitch" in capsys.readouterr().out
    assert rows(tmp_path / "notes.csv") == []


@pytest.mark.parametrize(("frequency", "seconds", "words"), [(0, 1, "silent"), (440, 0.02, "too short")])
def test_nothing_to_study(tmp_path, capsys, frequency, seconds, words):
    assert study(sine(tmp_path / "a.wav", frequency, seconds), tmp_path / "out") == 2
    assert words in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_full_disk_spares_the_last_study(tmp_path, monkeypatch, capsys):
    def fail(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(folder, "draw_overview", fail)
    out = tmp_path / "out"
    out.mkdir()
    (out / "notes.csv").write_text("old")
    assert study(sine(tmp_path / "a.wav"), out) == 2
    assert "No space" in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in out.iterdir()] == [("notes.csv", "old")]


def test_a_take_is_judged_by_its_own_tuning_and_shows_pen_and_glottis(tmp_path):
    patch = load_patch("tablet", Setup(reference=430))
    instrument = {"mapping": mapping_reference(patch), "files": patch.files.texts}
    setup = {"reference": 430, "resting": {"drone": 1}}
    lines = [{"format": 1, "kind": "take", "setup": setup, "instrument": instrument}]
    for time in np.arange(0, 2, 0.005):
        x = 0.4 + 0.1 * (time > 1) + 0.01 * np.sin(2 * np.pi * 6 * time)
        pen = {"tablet.x": x, "tablet.y": 0.2 + time / 4, "tablet.pressure": 0.7 * (time > 0.2)}
        lines.append({"time": time, "gestures": pen})
    (tmp_path / "a.take").write_text("".join(json.dumps(line) + "\n" for line in lines))
    assert study(tmp_path / "a.take", tmp_path) == 0
    notes = rows(tmp_path / "notes.csv")
    assert len(notes) == 2
    for note in notes:
        steps = cents(float(note["target_hz"]), 430) / 100
        assert steps == pytest.approx(round(steps), abs=0.001)
        assert float(note["vibrato_rate_hz"]) == pytest.approx(6, abs=0.1)
    assert len(rows(tmp_path / "pen.csv")) == 400
    glottis = rows(tmp_path / "glottis.csv")
    assert glottis[0]["open_quotient"] == ""
    assert 0.1 < float(glottis[100]["open_quotient"]) < 1
    assert float(rows(tmp_path / "dimensions.csv")[100]["volume"]) > 0.3
