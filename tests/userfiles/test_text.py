import pytest

from userfiles.errors import InputError
from userfiles.text import decode, plain, read_bytes


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
def test_text_is_the_same_however_it_was_saved(encoding, newline):
    assert decode(f"about: été{newline}voice: alto".encode(encoding), "x") == "about: été\nvoice: alto"


def test_a_sound_file_is_not_text():
    with pytest.raises(InputError, match=r"a\.wav: this is not a text file"):
        decode(b"RIFF\x24\x08\x00\x00WAVEfmt \x10\x00\x00\x00", "a.wav")


@pytest.mark.parametrize(
    ("name", "cause"), [("absent", "no such file"), (".", "folder"), ("big", "larger than")]
)
def test_a_file_that_cannot_be_read_says_why(tmp_path, name, cause):
    (tmp_path / "big").write_bytes(b"x" * 11)
    with pytest.raises(InputError, match=cause):
        read_bytes(tmp_path / name, 10)


def test_plain_text_cannot_steer_a_terminal():
    assert plain("é\x1b[2J\nb") == "é\ufffd[2J b"


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1251", "Тенор для концерта"),
        ("koi8_r", "тенор для концерта"),
        ("cp1253", "Χρόνια πολλά"),
        ("cp932", "MIDIキーボード"),
        ("cp932", "B♭3"),
        ("cp949", "F♭3 소프라노"),
        ("gbk", "MIDI键盘设置"),
        ("big5", "我們的歌聲"),
        ("cp1250", "Mały żołnierz śpiewa"),
        ("cp1252", "à l’été, à Noël"),
        ("cp1252", "don’t “sing” it’s ’tis"),
        ("cp1252", "———————— ½ °C °F «à»"),
        ("cp1252", "Tänään hyvää yötä, coração, größer"),
        ("cp1252", "þú ert"),
    ],
)
def test_a_code_page_is_told_by_its_letters(encoding, words):
    text = f"format: 1\nextends: tablet\nabout: {words}\n"
    assert decode(text.encode(encoding), "x") == text


def test_a_letter_pasted_into_utf8_from_an_older_program_is_kept():
    assert decode("B♭ été ".encode() + "schön".encode("cp1252"), "x") == "B♭ été schön"
