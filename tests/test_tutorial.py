"""Follows docs/tutorial.md with its own commands and file, and hears what it promises."""

import csv
import re
import shlex
from pathlib import Path

import numpy as np
import pytest
import soundfile

from instrument.cli.main import main
from tests import ear
from tests.rig.concert import Concert

PAGE = (Path(__file__).parents[1] / "docs/tutorial.md").read_text("utf-8")
STEPS = dict(re.findall(r"^## (.*?)\n(.*?)(?=^## |\Z)", PAGE, re.DOTALL | re.MULTILINE))
A2, G3, C4, D4, E4, F4, G4 = 45, 55, 60, 62, 64, 65, 67


def commands(step):
    return [shlex.split(line) for line in re.findall(r"^handsong (.*)", STEPS[step], re.MULTILINE)]


def block(step, language):
    (text,) = re.findall(rf"^```{language}\n(.*?)^```", STEPS[step], re.DOTALL | re.MULTILINE)
    return text


def run(command):
    with pytest.raises(SystemExit) as ending:
        main(command)
    assert ending.value.code == 0


@pytest.fixture
def play(tmp_path, monkeypatch, capsys):
    """Takes a `play` command as far as its window, which the test then plays."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    asked = []

    def note_and_stop(mapping, setup, venue, *_, **__):
        asked.append((mapping, setup, venue))
        raise SystemExit(0)

    monkeypatch.setattr("instrument.cli.play.make_app", note_and_stop)

    def play(command):
        run(command)
        mapping, setup, venue = asked.pop()
        return Concert(monkeypatch, capsys, mapping, setup, **vars(venue))

    return play


def touch(concert, note, lowest, y=0.5):
    """Sings at a note's line, on a surface of two octaves. Returns the sound once it has settled."""
    x = (note - lowest) / 24
    concert.pen(x, y)
    sound = concert.listen(0.7)
    concert.pen(x, y, pressure=0)
    concert.listen(0.3)
    return sound[len(sound) // 2 :]


def note_of(sound):
    return 69 + ear.cents(ear.median_pitch(sound), 440) / 100


def hiss(sound):
    return ear.level(np.diff(sound, 4))


def test_a_near_miss_is_sung_in_tune_and_a_key_changes_its_vowel(play):
    (command,) = commands("Sing a note")
    with play(command) as concert:
        assert not concert.listen().any()
        on_a = touch(concert, C4 + 0.35, A2)
        concert.press("i")
        on_i = touch(concert, C4, A2)
    assert note_of(on_a) == pytest.approx(C4, abs=0.15)
    assert ear.band_share(on_i, 600, 1300) < ear.band_share(on_a, 600, 1300) - 10


def test_each_touch_sings_a_syllable(play):
    (command,) = commands("Sing words")
    tune = [C4, D4, C4, F4, E4]
    with play(command) as concert:
        concert.keep_ahead()
        sung = [touch(concert, note, A2) for note in tune]
    assert [note_of(each) for each in sung] == pytest.approx(tune, abs=0.15)
    _, mor, ning, _, you = (ear.band_share(each, 1800, 2600) for each in sung)
    assert ning > max(mor, you) + 6  # only a front vowel has its second formant there


def test_a_saved_instrument_is_heard_at_once_and_outlives_a_mistake(play):
    new, command = commands("Make an instrument")
    mine, text = Path("mine.yaml"), block("Make an instrument", "yaml")
    run(new)
    with play(command) as concert:
        assert note_of(touch(concert, C4, A2)) == pytest.approx(C4, abs=0.15)
        mine.write_text(text, "utf-8")
        concert.wait_for("Reloaded")
        assert note_of(touch(concert, D4 - 0.7, G3)) == pytest.approx(D4, abs=0.15)  # C♯ is not in the scale
        on_u, on_a = (touch(concert, C4, G3, y) for y in (0.25, 0.95))
        assert ear.band_share(on_a, 700, 1400) > ear.band_share(on_u, 700, 1400) + 6

        mine.write_text(text.replace("voice: alto", "voice: altto"), "utf-8")
        concert.wait_for(block("Make an instrument", "text").strip())
        assert note_of(touch(concert, G4, G3)) == pytest.approx(G4, abs=0.15)


def test_a_recording_is_kept_sung_again_and_measured(play):
    Path("mine.yaml").write_text(block("Make an instrument", "yaml"), "utf-8")
    command, *afterwards = commands("Record")
    with play(command) as concert:
        for note in (C4, E4, G4):
            touch(concert, note, G3)
    Path("mine.yaml").unlink()  # the take has its own copy
    for each in afterwards:
        run(each)

    first, choir, words = (soundfile.read(f"{name}.wav")[0] for name in ("first", "choir", "words"))
    for sound in (first, choir, words):
        notes = [note_of(ear.cut(sound[:, 0], second + 0.35, second + 0.65)) for second in range(3)]
        assert notes == pytest.approx([C4, E4, G4], abs=0.3)
    assert np.corrcoef(choir.T)[0, 1] < np.corrcoef(first.T)[0, 1] - 0.1  # its singers stand apart
    assert hiss(ear.cut(words[:, 0], 0, 0.07)) > hiss(ear.cut(first[:, 0], 0, 0.07)) + 6  # the S of "Sing"
    with Path("study/notes.csv").open(encoding="utf-8") as file:
        assert [row["note"] for row in csv.DictReader(file)] == ["C4", "E4", "G4"]
    assert Path("study/intonation.png").stat().st_size
