import numpy as np
import pytest

from instrument.patch.setup import Setup
from instrument.song.song import Song, SongPart, WrittenNote
from instrument.studio.render import sing_song
from tests import ear


def sung(rest, lyrics=None, **resting):
    notes = [WrittenNote(0.2, 1.0, 57), WrittenNote(1.0 + rest, 2.0 + rest, 60)]
    blocks = sing_song(
        Song("", [SongPart("", notes)]), Setup("tenor", resting | {"reverb": 0.0}, lyrics=lyrics)
    )
    return np.concatenate(list(blocks))[:, 0]


@pytest.mark.parametrize("lyrics", [None, "hot air"])
def test_a_long_rest_ends_in_a_soft_breath_with_no_pitch(lyrics):
    sound = sung(1.5, lyrics)
    breath, note = ear.cut(sound, 2.1, 2.35), ear.cut(sound, 2.8, 3.3)
    assert not ear.cut(sound, 1.3, 1.9).any()
    assert 20 < ear.level(note) - ear.level(breath) < 38
    assert ear.pitch_throughout(breath) == 0
    assert ear.harmonicity(note) > 12


def test_a_short_rest_and_a_voice_with_no_breath_have_none():
    assert not ear.cut(sung(0.4), 1.15, 1.38).any()
    assert not ear.cut(sung(1.5, breathiness=0.0), 1.3, 2.45).any()
