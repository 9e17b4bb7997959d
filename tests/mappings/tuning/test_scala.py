import random
import re

import pytest

from instrument.playing.singer import Singer
from instrument.studio.checking import check_file
from mappings.tuning.note_lines import note_lines
from mappings.tuning.scala import read_keymap, read_scale
from mappings.tuning.tuning import on_keymap
from tests import ear
from userfiles.errors import InputError
from userfiles.files import TextFile

SCALE = "! a.scl\nA scale\n 3\n!\n 408.\n 3/2 ! 1.5\n 2\n"
KEYMAP = "! a.kbm\n3\n0\n127\n60\n60\n440.0\n3\n0\nx\n2\n"


def test_the_published_files_are_sung_at_their_expected_values(shared):
    folder = shared / "data" / "scala"
    rows = re.findall(
        r"^\| (\S+\.scl)(?: \+ (\S+))? \| \d+ \| (.*) \|$", (folder / "EXPECTED.md").read_text(), re.M
    )
    assert {name for row in rows for name in row[:2] if name} == {
        each.name for each in folder.glob("*.[sk][cb][lm]")
    }
    for scale, keymap, cells in rows:
        singer = Singer(tuning=folder / scale, keymap=folder / keymap if keymap else None)
        singer.set(**ear.STEADY)
        for key, cell in zip((60, 61, 67, 69, 81), cells.split(" | "), strict=True):
            if cell == "unmapped":
                with pytest.raises(ValueError, match="unmapped"):
                    singer.set(pitch=key)
                continue
            assert ear.hz(singer._tuning.pitch(key)) == pytest.approx(float(cell), abs=1e-4)
            singer.set(pitch=key)
            sung = ear.exact_frequency(singer.render(36_000)[12_000:, 0], float(cell))
            assert abs(ear.cents(sung, float(cell))) < 0.5, (scale, key)


@pytest.mark.field_fault("Scala files as they are found")
@pytest.mark.parametrize("description", ["", "Grégoire"])
@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize("notes", ["408.\n3/2 ! 1.5\n2", "3/2\n408.\n2", "408.0 cents\n2/1\n3 / 2"])
def test_scales_as_they_are_found_load(tmp_path, description, ending, notes):
    path = tmp_path / "a.scl"
    path.write_bytes(f"!\n{description}\n3\n{notes}".replace("\n", ending).encode("latin-1"))
    assert check_file(str(path)) == "scale"
    tuning = Singer(tuning=path)._tuning
    assert sorted(tuning.pitch(key) - 60 for key in (61, 62, 63)) == pytest.approx([4.08, 7.01955, 12])


@pytest.mark.parametrize(
    "note", ["0/1", "3/0", "-3/2", "3/-2", "3 / x", "701,9", "1.2.3", "fifth", "1e9", "9999999."]
)
def test_a_wrong_note_is_named_by_line(note):
    with pytest.raises(InputError, match=r"a\.scl, line 6: cannot use"):
        read_scale(TextFile("a.scl", SCALE.replace("3/2", note)))


def test_missing_notes_are_named_by_the_line_that_promises_them():
    with pytest.raises(InputError, match="line 3: this promises 4 notes, but 3"):
        read_scale(TextFile("a.scl", SCALE.replace(" 3\n", " 4\n")))


@pytest.mark.parametrize(
    ("right", "wrong", "line"), [("440.0", "0", 7), ("60\n440", "61\n440", 6), ("x", "?", 10)]
)
def test_a_wrong_keymap_is_named_by_line(tmp_path, right, wrong, line):
    (tmp_path / "a.kbm").write_text(KEYMAP.replace(right, wrong))
    with pytest.raises(InputError, match=f"line {line}:"):
        check_file(str(tmp_path / "a.kbm"))


def test_any_damage_gives_a_tuning_or_a_message():
    chance, tuned = random.Random(0), 0
    scraps = [
        "",
        "0",
        "1",
        "-1",
        "x",
        "0.",
        "-1200.",
        "0.01",
        "1/1",
        "9" * 5000,
        "nan",
        "1e999",
        "٣",
        "4096",
        "!",
    ]

    def damaged(text):
        lines = text.split("\n")
        lines[chance.randrange(len(lines))] = chance.choice(scraps)
        return TextFile("a", "\n".join(lines))

    for _ in range(300):
        try:
            tuning = on_keymap(read_scale(damaged(SCALE)), read_keymap(damaged(KEYMAP)), 0)
        except InputError as error:
            assert error.line
            continue
        note_lines(tuning)
        tuned += bool(tuning.notes)
    assert tuned > 10


@pytest.mark.field_fault("Scala files as they are found")
def test_a_scale_with_no_octave_repeats_at_its_last_note(tmp_path):
    (path := tmp_path / "a.scl").write_text("fifths\n2\n5/4\n3/2")
    assert Singer(tuning=path)._tuning.pitch(64) - 60 == pytest.approx(2 * 7.01955)
