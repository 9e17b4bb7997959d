"""Note lines are spelt for the key."""

import pytest

from mappings.tuning.named_scales import MODES
from mappings.tuning.note_lines import note_lines
from mappings.tuning.tuning_reader import TuningReader, read_notes
from userfiles.files import Files
from userfiles.units import parse_note


def tuning_of(scale):
    reader = TuningReader(Files())
    reader.read("tuning", scale)
    return reader.tuning()


def labels(lines):
    return " ".join(line.label for line in lines if line.weight and 59.5 < line.pitch < 71.5)


@pytest.mark.parametrize(
    ("scale", "names"),
    [
        ("Eb major", "C4 D4 E♭4 F4 G4 A♭4 B♭4"),
        ("c minor", "C4 D4 E♭4 F4 G4 A♭4 B♭4"),
        ("bb-minor", "C4 D♭4 E♭4 F4 G♭4 A♭4 B♭4"),
        ("B major", "C#4 D#4 E4 F#4 G#4 A#4 B4"),
        ("D harmonic minor", "C#4 D4 E4 F4 G4 A4 B♭4"),
        ("G dorian", "C4 D4 E4 F4 G4 A4 B♭4"),
        ("lydian", "C4 D4 E4 F#4 G4 A4 B4"),
        ("blues", "C4 E♭4 F4 G♭4 G4 B♭4"),
        ("C# major", "B#3 C#4 D#4 E#4 F#4 G#4 A#4"),
        ("G♭ major", "D♭4 E♭4 F4 G♭4 A♭4 B♭4 C♭5"),
    ],
)
def test_a_tuning_and_an_attraction_are_spelt_for_their_key(scale, names):
    assert labels(note_lines(tuning_of(scale))) == names
    assert labels(note_lines(None, read_notes(scale, None, Files(), None))) == names


def test_listed_notes_keep_their_spelling():
    assert (
        labels(note_lines(None, read_notes(["Eb", "F#4", "b", 62], None, Files(), None))) == "D4 E♭4 F#4 B4"
    )


@pytest.mark.parametrize("tonic", ["C", "Fb", "Db", "G#", "B#"])
def test_every_label_names_its_own_pitch(tonic):
    for mode in MODES:
        for line in note_lines(tuning_of(f"{tonic} {mode}"))[14:]:
            cents = "c" * (not line.label[-2].isalpha() and line.label[-2] not in "#♭")
            assert parse_note(line.label + cents) == pytest.approx(line.pitch, abs=0.006)
