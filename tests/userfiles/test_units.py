import pytest

from instrument.voice.dimensions import DIMENSIONS
from userfiles.errors import InputError
from userfiles.units import note_name, parse_note, parse_quantity, parse_value


@pytest.mark.parametrize(
    ("written", "unit", "number"),
    [
        ("C4", "note", 60),
        ("C#4", "note", 61),
        ("Bb3", "note", 58),
        ("bb3", "note", 58),
        ("E♭4", "note", 63),
        ("A4 +25 cents", "note", 69.25),
        ("220 Hz", "note", 57),
        ("60%", "share", 0.6),
        ("−20 dB", "share", 0.1),
        ("1e-3", "share", 0.001),
        ("-6dB", "dB", -6),
        ("30 ms", "seconds", 0.03),
        ("1.2 kHz", "Hz", 1200),
        ("A5", "Hz", 880),
        ("50 cents", "semitones", 0.5),
        ("-1 octave", "semitones", -12),
    ],
)
def test_musicians_units(written, unit, number):
    assert parse_quantity(written, unit) == pytest.approx(number)


@pytest.mark.parametrize(
    "written", ["nan", float("inf"), "1e999", True, None, "", [1], "30 ms", "0 Hz", "H4", "6,5"]
)
def test_what_is_no_note_is_refused_with_an_example(written):
    with pytest.raises(InputError, match="such as A3"):
        parse_quantity(written, "note")


def test_every_note_survives_its_name():
    assert [parse_note(note_name(number)) for number in range(128)] == list(range(128))


@pytest.mark.parametrize(
    ("name", "written", "fix"),
    [("volume", 60, "0% to 100%"), ("pitch", 440, "with Hz"), ("vowel", "shwa", "'schwa'")],
)
def test_a_value_outside_its_dimension_is_refused(name, written, fix):
    with pytest.raises(InputError, match=fix):
        parse_value(DIMENSIONS[name], written)
