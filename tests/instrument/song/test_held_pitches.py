"""A guide follows a slide that was saved as bends, and takes no ornament for a note."""

import numpy as np
import pytest

from instrument.patch.setup import Setup
from instrument.song.held_pitches import held_pitches
from instrument.song.melody import read_melody
from instrument.song.song import WrittenNote
from instrument.studio.render import render_file

TIMES = np.arange(0, 2, 0.005)


@pytest.mark.parametrize("vibrato", [0.0, 0.8])
def test_an_exported_slide_shows_its_three_notes(tmp_path, vibrato):
    rows = "0,C4\n0.8,C4\n1.1,E4\n1.9,E4\n2.2,G4\n3,G4\n"
    (tmp_path / "slide.csv").write_text(f"time,pitch\n{rows}")
    render_file(tmp_path / "slide.csv", tmp_path / "slide.mid", Setup(resting={"vibrato": vibrato}))
    notes = read_melody(tmp_path / "slide.mid")
    assert [note.pitch for note in notes] == [60, 64, 67]
    assert [(note.start + note.end) / 2 for note in notes] == pytest.approx([0.4, 1.5, 2.6], abs=0.15)


@pytest.mark.parametrize(
    "bend",
    [
        *(depth * np.sin(2 * np.pi * rate * TIMES) for depth in (0.5, 1, 2) for rate in (3, 4, 5.5, 7)),
        np.interp(TIMES, [0.1, 0.3], [-2, 0]),
        np.interp(TIMES, [0, 0.6], [-2, 0]),
        np.interp(TIMES, [1.6, 1.9], [0, -5]),
        np.interp(TIMES, [0, 2], [0.45, 0.55]),
    ],
)
def test_vibrato_a_scoop_or_a_fall_does_not_split_a_note(bend):
    note = WrittenNote(0.0, 2.0, 60, bends=tuple(zip(TIMES, bend, strict=True)))
    assert held_pitches(note) == [(0.0, 2.0, 60)]
