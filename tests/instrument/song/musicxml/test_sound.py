import numpy as np
import soundfile

from instrument.patch.setup import Setup
from instrument.song.musicxml import read_musicxml
from instrument.studio.render import render_file
from tests.ear import cents, hz, pitch_track


def test_a_real_score_is_sung_at_its_pitches_and_times(shared, tmp_path):
    path = shared / "data" / "musicxml" / "lift_every_voice.mxl"
    render_file(path, tmp_path / "tenor.wav", Setup(), part="Tenor")
    sound, rate = soundfile.read(tmp_path / "tenor.wav")
    times, frequencies = pitch_track(sound.mean(axis=1), rate, floor=100, ceiling=600)
    notes = read_musicxml(path).parts[2].notes
    assert abs(len(sound) / rate - notes[-1].end) < 1.5
    # The first has no room for its consonant, and may start late.
    for note in notes[1:]:
        vowel = (times > note.start + 0.04) & (times < note.start + 0.6 * (note.end - note.start))
        assert abs(cents(np.nanmedian(frequencies[vowel]), hz(note.key))) < 40, note
