import pytest

from tests.instrument.song.midi.made_up import meta, midi, note, read, tune, words
from userfiles.errors import InputError

BIRTHDAY = ["Hap-", "py", "birth-", "day", "to", "you"]


def sung(folder, *tracks, **options):
    return [[note.lyric for note in part.notes] for part in read(folder, midi(*tracks), **options).parts]


@pytest.mark.parametrize(
    "texts",
    [
        BIRTHDAY,
        ["Hap- ", "py ", "birth- ", "day\r", "to ", "you\n"],
        ["Hap", "-py", "birth", "-day", "to", "you"],
        ["Hap", "py ", "birth", "day\r", "to ", "you "],
        ["\\Hap", "py", " birth", "day", "/to", " you"],
        ["1. Hap", "py", "birth", "day", "to", "you\0"],
        ["Hap ", "py ", "birth ", "day ", "to ", "you "],
        ["Happy ", None, "birthday ", None, "to ", "you"],
        ["Happy birthday to you"],
    ],
)
def test_every_way_of_marking_words_reads_alike(tmp_path, texts):
    assert sung(tmp_path, tune(6) + words(texts)) == [BIRTHDAY]


def test_unmarked_syllables_join_only_into_likely_words(tmp_path):
    lyrics = "I can see a man a- bove the wa- ter so come to me to- geth- er ev- ’ry night"
    texts = lyrics.replace("-", "").split()
    assert sung(tmp_path, tune(len(texts)) + words(texts)) == [lyrics.split()]


@pytest.mark.field_fault("lyrics in a code page, on one tick, on their own track or as karaoke")
@pytest.mark.parametrize(
    ("encoding", "lyrics"),
    [
        ("utf-8", "rêve 山 дом"),
        ("latin-1", "rêve schön groß"),
        ("cp1252", "don’t cœur où"),
        ("gbk", "明 山 涌 水 郁 葱 钟"),
        ("big5", "我 們 的 歌 聲 飛 揚"),
        ("shift_jis", "さ く ら 野 山 も"),
        ("euc_kr", "빛 날 세 라 영 웅"),
        ("cp1251", "Во по ле бе рё за"),
        ("koi8_r", "Во по ле бе рё за"),
    ],
)
def test_code_pages(tmp_path, encoding, lyrics):
    texts = lyrics.split()
    assert sung(tmp_path, tune(len(texts)) + words([text.encode(encoding) for text in texts])) == [texts]


@pytest.mark.field_fault("lyrics in a code page, on one tick, on their own track or as karaoke")
def test_two_on_one_tick_share_the_note(tmp_path):
    events = [*words(["of ", "ev", "ning "]), meta(0, 5, "the "), meta(100, 5, "e"), meta(200, 5, "\r")]
    assert sung(tmp_path, tune(3) + events) == [["of the", "ev-e-", "ning"]]


def test_a_melisma_lasts_until_a_rest(tmp_path):
    events = tune(5) + note(700, 800) + words(["A-", None, "men", "-"])
    assert sung(tmp_path, events) == [["A-", "_", "men", "_", "_", None]]


@pytest.mark.field_fault("lyrics in a code page, on one tick, on their own track or as karaoke")
@pytest.mark.parametrize("is_stacked", [False, True])
def test_verses(tmp_path, is_stacked):
    first, second = ["one", "two", "three"], ["red", "green", "blue"]
    tracks = [words(first) + words(second)] if is_stacked else [words(first), words(second)]
    assert sung(tmp_path, tune(3), *tracks) == [first]
    assert sung(tmp_path, tune(3), *tracks, verse=2) == [second]
    with pytest.raises(InputError, match="no verse 3: this file has verses 1 to 2"):
        sung(tmp_path, tune(3), *tracks, verse=3)


@pytest.mark.field_fault("lyrics in a code page, on one tick, on their own track or as karaoke")
def test_karaoke_text_that_comes_early_finds_its_notes(tmp_path):
    header = [meta(0, 1, text) for text in ("@KMIDI KARAOKE FILE", "@LENGL", "@TBirthday", "made by me")]
    text = words(["\\Hap", "py", " birth", "day", "/to", " you"], kind=1, start=70)
    data = midi(header + text, [(tick + 100, event) for tick, event in tune(6)])
    song = read(tmp_path, data)
    assert (song.name, [note.lyric for note in song.parts[0].notes]) == ("Birthday", BIRTHDAY)


@pytest.mark.parametrize("texts", [["Now you hear a note"] * 9, ["C", "Am", "G7", "F#m", "D/A"] * 2])
def test_remarks_and_chord_names_are_not_sung(tmp_path, texts):
    assert sung(tmp_path, tune(10) + words(texts, kind=1)) == [[None] * 10]


def test_words_go_to_the_parts_that_move_with_them(tmp_path):
    piano, bass = tune(24, step=25), tune(2, step=300)
    alto = tune(5) + note(500, 550) + note(550, 600)
    parts = sung(tmp_path, piano, tune(6), alto, bass, words(BIRTHDAY))
    assert parts == [[None] * 24, BIRTHDAY, [*BIRTHDAY, "_"], [None] * 2]


def test_each_part_keeps_its_own_words(tmp_path):
    high, low = ["one", "two", "three"], ["red", "green", "blue"]
    assert sung(tmp_path, tune(3), words(high), tune(3, key=48), words(low)) == [high, low]
