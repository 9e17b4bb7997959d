import numpy as np
import pytest

from instrument.song.midi import read_midi
from tests.instrument.song.midi.peer import peer_notes, songs_in
from userfiles.errors import InputError


def in_order(notes):
    return np.array(sorted((round(note[0], 5), note[2], note[1]) for note in notes))


@pytest.mark.field_fault("MIDI with eight sharps, an unknown chunk, SMPTE time, a tempo track, or of type 2")
def test_every_file_has_the_notes_that_mido_finds(shared):
    assert len(songs_in(shared)) >= 22
    for path in songs_in(shared):
        ours = in_order(note for part in read_midi(path).parts for note in part.notes)
        theirs = in_order(peer_notes(path))
        if "damper" in path.name:
            assert ours[-1, 2] > theirs[-1, 2] + 0.4
            theirs[-1, 2] = ours[-1, 2]
        np.testing.assert_allclose(ours, theirs, atol=2e-5, err_msg=path.name)


def test_the_empty_file_gets_a_message(shared):
    with pytest.raises(InputError, match="no notes"):
        read_midi(shared / "data/midi/test-empty.mid")


@pytest.mark.parametrize(
    ("name", "verse", "beginnings"),
    [
        ("oatsandbeans", 1, ["Oats and beans and bar- ley grows, As you and I and ev- ’ry- one", "", ""]),
        ("wateroftyne", 1, ["I can not get to my love if I would dee, The _ wa- ter of Tyne", "", ""]),
        ("thehollyandtheivy", 1, ["The Hol- ly and the I- vy when they are both full grown, Of _ all"]),
        ("test-karaoke-kar", 1, ["Ma- ry was a lit- tle lame, Lit- tle"]),
        ("entchen", 1, ["Al- le mei- ne Ent- chen schwim- men"]),
        ("music21-test19-zh-gbk", 1, ["明 山 涌 水 郁 郁 葱 _ 葱"]),
        ("O_Haupt_voll_Blut", 1, ["O Haupt _ voll", "O _ Haupt _ voll"]),
        ("es_ist_ein_ros_entsprungen", 2, ["Das Blüm"] * 4),
        ("test-c-major-scale", 1, [""]),
    ],
)
def test_the_words_of_each_part(shared, name, verse, beginnings):
    parts = read_midi(shared / f"data/midi/{name}.mid", verse).parts
    for part, beginning in zip(parts, beginnings, strict=True):
        lyrics = " ".join({note.start: note.lyric for note in part.notes if note.lyric}.values())
        assert lyrics.startswith(beginning) if beginning else not lyrics
