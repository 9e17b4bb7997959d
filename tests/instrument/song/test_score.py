import numpy as np
import pytest

from instrument.patch.setup import Setup
from instrument.song.score import read_score
from instrument.studio.render import sing_score
from tests import ear
from userfiles.errors import InputError

CLEAN = "time,pitch,volume,vowel\n0,A3,0,a\n0.05,A3,0.8,\n0.5,Eb4,0.8,i\n"


@pytest.fixture
def sing(tmp_path):
    def sing(text, block=4_096, **resting):
        path = tmp_path / "song.csv"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        setup = Setup(resting={"drift": 0} | resting)
        return np.concatenate(list(sing_score(read_score(path), setup, block=block)))[:, 0]

    return sing


def notes_at(sound, *times):
    track_times, track = ear.pitch_track(sound, floor=120)
    return 69 + ear.cents(np.interp(times, track_times, track), 440) / 100


def test_numbers_move_in_lines_across_empty_cells_and_equal_times_jump(sing):
    sound = sing("time,pitch,effort\n0,57,0.5\n0.3,,0.7\n1,61,\n1,65,\n2,63,\n")
    assert notes_at(sound, 0.25, 0.5, 0.9, 1.1, 1.5) == pytest.approx([58, 59, 60.6, 64.8, 64], abs=0.05)


def test_the_block_size_changes_no_sample(sing):
    small, odd, large = (
        sing(CLEAN, block, breathiness=0.3, hoarseness=0.4, drift=1) for block in (32, 100, 1024)
    )
    assert ear.level(small) > -30 and np.array_equal(small, odd) and np.array_equal(small, large)


def test_the_last_note_rings_out(sing):
    sound = sing(CLEAN)
    assert 0.5 < len(sound) / ear.RATE < 0.9 and sound[-1] == 0


def test_a_column_moves_what_is_set(sing):
    assert notes_at(sing("time,pitch\n0,\n0.5,C4\n1,C4\n", pitch=50), 0.25, 0.75) == pytest.approx(
        [50, 60], abs=0.05
    )


def test_gesture_columns_play_through_the_tablet_mapping(sing):
    sound = sing("time,tablet.x,tablet.pressure\n0,0.5,0.8\n0.5,0.25,\n1,,0\n1.5,,0\n", reverb=0)
    assert notes_at(sound, 0.25, 0.75) == pytest.approx([63, 54], abs=0.05)
    assert not sound[round(1.3 * ear.RATE) :].any()


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace(",", ";").replace(".", ","),
        ("Mélodie, 1ère,,\n,,,\n" + CLEAN.replace("\n", "\n\n")).encode("cp1252"),
        CLEAN.replace(",", " , ").replace("time", " TIME").replace("pitch", "Pitch").replace("Eb", "e♭"),
        "sep=;\n" + CLEAN.replace(",", ";").replace("0.8", "80 %").replace("\n", ";\n"),
    ],
)
def test_files_as_people_save_them_give_the_same_samples(sing, saved):
    assert np.array_equal(sing(saved), sing(CLEAN))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,pich\n0,60\n", "line 1: .*Did you mean 'pitch'"),
        ("time,pitch\n0,60\n1,H4\n", "line 3: pitch: cannot use 'H4'"),
        ("time,volume\n\n0,0\n1,8\n", "line 4: volume cannot be 8"),
        ("time,pitch\n1,60\n0.5,60\n", "line 3: time 0.5 comes before 1"),
        ("time,volume\n0,0,5\n", "line 2: .*Decimals take a point"),
        ("time,pitch\n0,nan\n", "line 2"),
        ("time,pitch\n#REF!,60\n1,60\n", "line 2: cannot use '#REF!'"),
        ("time,pitch\n0,60\n1e9,60\n", "line 3: .*limit"),
        ('time,vowel\n0,"a\n1,e\n', "line 2: a quotation mark"),
        ("time,pitch,pitch\n", "line 1: two columns"),
        ("time,pitch\n0,60\n", "lasts no time"),
        ("", "no row names the columns"),
        ("time,tablet.presure\n1,1\n", "line 1: .*Did you mean 'tablet.pressure'"),
        ("time,tablet.x\n0,0\n1,left\n", "line 3: tablet.x takes numbers"),
    ],
)
def test_a_mistake_is_named_by_file_and_line(sing, text, message):
    with pytest.raises(InputError, match=f"song.csv.*{message}"):
        sing(text)


def test_a_column_of_remarks_changes_no_sample(sing):
    remarked = CLEAN.replace("vowel\n", "vowel,Remarks\n").replace(",a\n", ",a,breathe here\n")
    assert np.array_equal(sing(remarked), sing(CLEAN))


@pytest.mark.parametrize("word", ["la", "us", "hello"])
def test_words_in_capitals_are_sung_the_same(sing, word):
    score = f"time,pitch,lyric\n0.1,A3,{word}\n0.5,A3,\n"
    assert np.array_equal(sing(score.upper()), sing(score))
