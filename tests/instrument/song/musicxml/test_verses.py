import pytest

from instrument.song.musicxml import read_musicxml
from tests.instrument.song.musicxml.scores import CLOSE, TIE, ending, note, read, rest, score, words
from userfiles.errors import InputError


def line(text):
    return "".join(note("C", 1, *each.split("/")) for each in text.split())


def sung(folder, *bars, verse=None):
    return words(read(folder, score(*bars), verse).parts[0])


def test_each_pass_sings_the_next_verse_and_the_same_refrain(tmp_path):
    bars = line("red/blue sun/ set/sky"), line("and so say we") + CLOSE
    assert sung(tmp_path, *bars) == "red sun set and so say we blue _ sky and so say we"


def test_a_second_ending_sings_its_only_words(tmp_path):
    assert sung(tmp_path, line("a/b"), ending(1, line("c") + CLOSE), ending(2, line("d"))) == "a c b d"


def test_a_da_capo_sings_the_next_verse(tmp_path):
    assert sung(tmp_path, line("a/b") + '<sound dacapo="yes"/>') == "a b"


def test_with_no_repeat_one_verse_is_sung(tmp_path):
    bar = note("C", 1, "1. Hap-", "2.\xa0Mer-") + line("py/ry")
    assert (sung(tmp_path, bar), sung(tmp_path, bar, verse=2)) == ("Hap- py", "Mer- ry")
    with pytest.raises(InputError, match=r"no verse 3\. Use one of: 1, 2"):
        sung(tmp_path, bar, verse=3)


def test_a_syllable_breaks_a_tie_in_its_own_verse(tmp_path):
    assert sung(tmp_path, note("C", 1, "day", "mor-", more=TIE) + line("/ning") + CLOSE) == "day mor- ning"


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("<lyric><text>ah</text></lyric>", "ah _ ?"),
        ("<lyric><text>ah</text><extend/></lyric>", "ah _ _"),
        ('<notations><slur type="start"/></notations><lyric><text>ah</text></lyric>', "ah _ _"),
        ("<lyric><text>the</text><elision/><syllabic>begin</syllabic><text>e</text></lyric>", "the e- _ _"),
        ("<lyric><text>1.</text><elision/><text>Oh</text></lyric>", "Oh _ ?"),
        ("<lyric><text>99</text></lyric>", "99 _ ?"),
    ],
)
def test_melismas_and_elisions(tmp_path, more, expected):
    assert sung(tmp_path, note("C", more=more) + note("D") + rest() + note("E")) == expected


def test_singers_share_words_and_instruments_do_not(tmp_path):
    alto = [note("A", 0.5) + note("G", 0.5) + note("A") * 2]
    bass, piano = [note("C3", 2) + note("C3")], [note("C") * 3]
    song = read(tmp_path, score(line("hap- py day"), Alto=alto, Bass=bass, Piano=piano))
    assert [words(part) for part in song.parts[1:]] == ["hap- _ py day", "hap-py day", "? ? ?"]


def test_a_real_song_sings_both_verses(shared):
    text = words(read_musicxml(shared / "data" / "musicxml" / "fosterBrownHair.mxl").parts[0])
    assert text.startswith("I dream of Jean- nie with the light brown _ hair")
    assert "soft sum- mer air I long for Jean- nie" in text
    assert text.endswith("find her where the bright wa- ters flow.")
