import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from instrument.patch.file_sources import TimbreSource
from instrument.patch.timbres.file import read_timbre, save_timbre
from instrument.patch.timbres.timbre import TIMBRES, Timbre
from instrument.studio.checking import check_file
from userfiles.errors import InputError
from userfiles.files import Files, TextFile


def read(text):
    return read_timbre(TextFile("t.yaml", f"format: 1\n{text}"))


@pytest.mark.parametrize("row", ["1 1 2 1.5", "1, 1, 2, 1.5", "[1, 1, 2, 1.5]", "[[1, 1, 2, 1.5]]"])
def test_a_row_may_be_written_in_several_ways(row):
    assert read(f"model: FM\nframes:\n  - {row}  # a reed").values.tolist() == [[[1, 1, 2, 1.5]]]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("model: dmf\nframes: [1]", 2, "Did you mean"),
        ("model: fm", 1, "amplitude carrier modulator index"),
        ("model: fm\nframes:\n- 1 1 1 1\n- 1 1 1", 5, "takes 4 numbers"),
        ("model: fm\nframes:\n- 1 1 1.4 1", 4, "whole number"),
        ("model: fm\nframes:\n- 1 1 1 nan", 4, "not a number"),
        ("model: fm\nframes:\n- 0,5 1 1 1", 4, "Decimals take a point"),
        ("model: fm\nframes:\n- 1 1 1 1 |", 4, "missing"),
        ("model: fm\nframes:\n- 1 128 128 50", 4, "Lower its index"),
        ("model: dfm\nframes:\n- 1 1 1 2 -2", 3, "silent"),
        ("model: afm\nframes:\n- 1 1 1 1 0", 4, "asymmetry cannot be 0"),
        ("model: additive\nframes:\n- 0 -6 | -40", 4, "8 bands"),
        ("model: additive\nframe: 0\nframes: [0]", 3, "frame cannot be 0"),
        ("model: additive\nloop: [0, 3 s]\nframes: [0]", 3, "loop"),
        ("model: additive\nset: {vibrto: 1}\nframes: [0]", 3, "'vibrato'"),
        ("model: resonance\nframes: [0]", 3, "does not go with"),
        ("model: resonance\nmodes:\n- 440 1 0", 4, "decay cannot be 0"),
    ],
)
def test_a_mistake_is_named_by_its_line(text, line, words):
    with pytest.raises(InputError, match=words) as caught:
        read(text)
    assert (caught.value.file, caught.value.line) == ("t.yaml", line)


@settings(max_examples=150)
@given(
    st.sampled_from([("fm", 4), ("afm", 5), ("dfm", 5), ("additive", 5), ("resonance", 3)]),
    st.lists(
        st.sampled_from([0, 1, 1, 2, 10, 0.1, 50, -50, 99, -99, 1e-320, 1e12]), min_size=10, max_size=10
    ),
)
def test_no_value_gives_a_table_that_is_not_finite(kind, numbers):
    model, size = kind
    rows = "".join(f"\n- {' '.join(map(str, numbers[start:][:size]))}" for start in (0, 5))
    try:
        timbre = read(f"model: {model}\n{'modes' if model == 'resonance' else 'frames'}:{rows}")
    except InputError as error:
        assert error.line
    else:
        assert np.isfinite(TimbreSource(timbre).table(48_000)).all()


def test_what_is_saved_is_read_back(tmp_path):
    values = np.array([[[0.5, 1, 2, 1.25, -3]], [[0.25, 1, 2, 2.5, 0]]] * 2)
    timbre = Timbre("dfm", values, loop=(1, 3), resting={"vibrato": 0.25}, about='a: "b" #1')
    save_timbre(tmp_path / "t.yaml", timbre)
    back = read_timbre(Files().open(TIMBRES, tmp_path / "t.yaml"))
    assert np.array_equal(back.values, values)
    assert (back.loop, back.resting, back.about) == (timbre.loop, timbre.resting, timbre.about)
    assert check_file(str(tmp_path / "t.yaml")) == "timbre"


def test_a_long_low_note_fits_a_file_and_keeps_its_length(tmp_path):
    levels = np.random.default_rng(0).uniform(0.01, 1, (480, 136))
    save_timbre(tmp_path / "t.yaml", Timbre("additive", levels[:, 8:], loop=(32, 64), noise=levels[:, :8]))
    back = read_timbre(Files().open(TIMBRES, tmp_path / "t.yaml"))
    assert len(back.values) * back.frame_s == 15
    assert [frame * back.frame_s for frame in back.loop] == [1, 2]
