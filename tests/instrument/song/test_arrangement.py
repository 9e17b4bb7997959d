"""Songs, measured on the sound that they make."""

import numpy as np
import pytest

from instrument.patch.setup import Setup
from instrument.song.arrangement import arrange
from instrument.song.divisi import split_lines
from instrument.song.melody import read_melody
from instrument.song.phrasing import Phrasing
from instrument.song.reading import choose_part, locate_input, read_song
from instrument.song.score import read_score
from instrument.song.song import Song, SongPart, WrittenNote
from instrument.song.songfile import SONGS
from instrument.studio.render import sing_score, sing_song
from tests import ear
from tests.ear import cut
from userfiles.errors import InputError


def tune(*notes):
    return Song("tune", [SongPart("melody", [WrittenNote(*note) for note in notes])])


def sung(song, phrasing=None, resting=None, **setup):
    dry = Setup(resting={"reverb": 0.0} | (resting or {}), **setup)
    return np.concatenate(list(sing_song(song, dry, phrasing))).mean(axis=1)


def cents_off(sound, start, end, key):
    times, hertz = ear.pitch_track(sound, floor=90, ceiling=600)
    return ear.cents(hertz[(times >= start) & (times <= end)], ear.hz(key))


def hiss(sound):
    return ear.band_share(sound, 3500, 12_000)


def shipped(name):
    return read_song(locate_input(name))


@pytest.mark.parametrize("lyrics", [None, "we may know a lit-tle"])
def test_every_note_is_in_tune_over_its_middle_half_even_with_a_long_portamento(lyrics):
    notes = [(0.3 + 0.4 * n, 0.7 + 0.4 * n, key) for n, key in enumerate([48, 60, 52, 55, 50, 57])]
    sound = sung(tune(*notes), Phrasing(portamento=1), lyrics=lyrics)
    for start, end, key in notes:
        assert np.nanmax(np.abs(cents_off(sound, start + 0.1, end - 0.1, key))) < 35


def test_the_vowel_is_on_the_beat_with_its_consonants_before_and_its_ending_heard():
    sound = sung(tune((0.5, 1.1, 55, "sauce")))
    assert not cut(sound, 0, 0.25).any()
    assert hiss(cut(sound, 0.42, 0.47)) > hiss(cut(sound, 0.53, 0.6)) < hiss(cut(sound, 1.04, 1.08))
    times, hertz = ear.pitch_track(sound, floor=120)
    assert times[np.isfinite(hertz)][0] == pytest.approx(0.5, abs=0.03)


def test_vibrato_is_delayed_and_a_setting_wins():
    song = tune((0, 2, 57))
    sound = sung(song, resting={"drift": 0})
    assert np.std(cents_off(sound, 0.1, 0.33, 57)) < 3 < 15 < np.std(cents_off(sound, 1, 1.8, 57))
    assert np.std(cents_off(sung(song, resting={"drift": 0, "vibrato": 0}), 1, 1.8, 57)) < 3


def test_repeated_wordless_notes_are_parted():
    sound = sung(tune((0, 0.5, 57), (0.5, 1, 57)))
    assert ear.level(cut(sound, 0.485, 0.5)) < ear.level(cut(sound, 0.55, 0.65)) - 10


def test_a_repeated_note_whose_word_begins_with_a_vowel_sounds():
    sound = sung(tune((0.2, 0.7, 57, "the"), (0.7, 1.2, 57, "apple")))
    assert ear.level(cut(sound, 0.72, 0.78)) > ear.level(cut(sound, 0.3, 0.4)) - 6


def test_consonants_leave_a_melismas_last_note_its_pitch():
    sound = sung(tune((0.2, 1, 55, "must"), (1, 1.2, 59, "_"), (1.2, 1.7, 55, "stop")))
    assert np.abs(cents_off(sound, 1.035, 1.05, 59)).max() < 35
    assert ear.level(cut(sound, 0.99, 1.01)) > ear.level(cut(sound, 0.5, 0.6)) - 6


def test_the_tuning_applies():
    sound = sung(tune((0, 0.5, 57)), reference=415.3)
    assert abs(np.median(cents_off(sound, 0.1, 0.4, 56))) < 15


def test_four_parts_get_four_voices_and_one_can_be_chosen():
    song = shipped("old-hundredth")
    changes = arrange(song, Setup(), Phrasing(), pytest.fail).changes
    assert [each.value for each in changes if each.name == "voice"] == ["soprano", "alto", "tenor", "bass"]
    assert choose_part(song, "TEN").parts == choose_part(song, "3").parts == song.parts[2:3]
    with pytest.raises(InputError, match=r"4 \(bass\)"):
        choose_part(song, "5")


def test_a_chord_keeps_its_words_on_top_and_legato_is_no_chord():
    notes = tune((0, 1.02, 60, "la"), (0, 1, 64), (1, 2, 62), (1.5, 2, 55)).parts[0].notes
    lines = [[(note.key, note.lyric) for note in line] for line in split_lines(notes)]
    assert lines == [[(64, "la"), (62, None)], [(60, None), (55, None)]]


def test_a_huge_chord_is_thinned_with_one_notice_and_stays_off_the_limiter():
    notices = []
    song = tune(*[(0, 0.4, 40 + n, None, 1.0) for n in range(40)])
    sound = np.concatenate(list(sing_song(song, Setup(), notify=notices.append)))
    assert len(notices) == 1 and 0.1 < np.abs(sound).max() < 0.9


@pytest.mark.parametrize("name", SONGS.names())
def test_a_song_that_ships_has_words_for_every_note_and_is_a_guide(name):
    song = shipped(name)
    assert all(note.lyric for part in song.parts for note in part.notes)
    assert len({round(part.notes[-1].end, 6) for part in song.parts}) == 1
    assert [note.pitch for note in read_melody(name)] == [note.key for note in song.parts[0].notes]


def test_a_wrong_note_in_a_song_file_names_its_line(tmp_path):
    (tmp_path / "a.yaml").write_text("format: 1\nparts:\n  one:\n    notes: C4 D4:0\n")
    with pytest.raises(InputError, match="line 4: 'D4:0' is not a note"):
        read_song(tmp_path / "a.yaml")


@pytest.mark.parametrize(("cell", "lyrics"), [("sauce", None), ("", "sauce"), ("moon", "sauce")])
def test_a_scores_consonants_come_out_of_silence_and_outlast_a_fade(tmp_path, cell, lyrics):
    (tmp_path / "a.csv").write_text(
        f"time,pitch,volume,lyric\n0.5,G3,0,{cell}\n0.55,,0.8,\n1.5,G3,0,\n2,,0,\n"
    )
    blocks = sing_score(read_score(tmp_path / "a.csv"), Setup(lyrics=lyrics))
    sound = np.concatenate(list(blocks)).mean(axis=1)
    vowel = cut(sound, 0.55, 0.65)
    for consonant in cut(sound, 0.42, 0.47), cut(sound, 1.44, 1.48):
        assert hiss(consonant) > hiss(vowel) and ear.level(consonant) > ear.level(vowel) - 30
    assert not cut(sound, 0, 0.25).any() and not cut(sound, 1.8, 2).any()
