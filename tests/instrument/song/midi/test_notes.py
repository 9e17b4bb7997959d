import random
import struct

import pytest

from tests.instrument.song.midi.made_up import control, meta, midi, note, on, read, tempo, tune, words
from userfiles.errors import InputError

ONE_NOTE = midi(note(0, 100))
CASES = {
    "eight sharps": (midi([meta(0, 0x59, b"\x08\0"), *note(0, 100)]), [(0, 0.5, 60)]),
    "unknown chunk": (ONE_NOTE[:14] + b"Junk\0\0\0\4MTrk" + ONE_NOTE[14:], [(0, 0.5, 60)]),
    "padding": (ONE_NOTE[:14] + b"\0\0\0" + ONE_NOTE[14:] + b"\x1a" * 40, [(0, 0.5, 60)]),
    "RIFF": (b"RIFF\0\0\0\0RMIDdata" + struct.pack("<I", len(ONE_NOTE)) + ONE_NOTE, [(0, 0.5, 60)]),
    "SMPTE": (midi([tempo(0, 2), *note(0, 1000)], division=0xE728), [(0, 1, 60)]),
    "tempo on another track": (midi(tune(2), [tempo(0, 1), tempo(150, 2)]), [(0, 1, 60), (1, 2.5, 61)]),
    "type 2": (midi([tempo(0, 1), *note(0, 100)], note(0, 100, 62), file_type=2), [(0, 1, 60), (1, 1.5, 62)]),
    "running status": (
        midi([on(0, 60), meta(50, 6, "x"), (60, b"\xf0\x01\xf7"), (100, b"\x3c\0")]),
        [(0, 0.5, 60)],
    ),
    "pedal": (
        midi([control(0, 64, 127), *note(0, 10, 64), *note(100, 110), control(300, 64, 0), *note(400, 500)]),
        [(0, 0.5, 64), (0.5, 1.5, 60), (2, 2.5, 60)],
    ),
    "never ended": (
        midi([on(0, 60), *note(100, 200), on(300, 62)]),
        [(0, 0.5, 60), (0.5, 1, 60), (1.5, 2, 62)],
    ),
    "all notes off": (midi([on(0, 60), control(100, 123, 0), meta(900, 6, "end")]), [(0, 0.5, 60)]),
    "struck before its release": (midi(note(100, 200) + note(0, 100)), [(0, 0.5, 60), (0.5, 1, 60)]),
    "drums": (midi(tune(4, channel=9) + note(0, 100)), [(0, 0.5, 60)]),
}


@pytest.mark.field_fault("MIDI with eight sharps, an unknown chunk, SMPTE time, a tempo track, or of type 2")
@pytest.mark.parametrize(("data", "expected"), CASES.values(), ids=CASES)
def test_notes_and_their_times(tmp_path, data, expected):
    notes = [note[:3] for part in read(tmp_path, data).parts for note in part.notes]
    assert notes == [pytest.approx(note) for note in expected]


def test_each_track_and_channel_is_a_part_with_its_own_name(tmp_path):
    named = [meta(0, 3, "Alto"), *tune(1)]
    song = read(tmp_path, midi(tune(1) + tune(1, channel=3), named, named))
    assert [part.name for part in song.parts] == [
        "track 1 channel 1",
        "track 1 channel 4",
        "Alto",
        "Alto (2)",
    ]


def test_bends_follow_their_range_from_any_track(tmp_path):
    octave = [control(100, 101, 0), control(100, 100, 0), control(100, 6, 12)]
    unregistered = [control(110, 99, 1), control(110, 6, 3)]
    wheel = [(50, b"\xe0\0\x60"), *octave, *unregistered, (150, b"\xe0\0\0"), (200, b"\xe0\0\x40")]
    notes = read(tmp_path, midi(tune(3), wheel)).parts[0].notes
    assert [note.bends for note in notes] == [((0, 0), (0.25, 1)), ((0.5, 6), (0.75, -12)), ()]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (midi([]), "no notes"),
        (midi(tune(2, channel=9)), "only drums"),
        (b"RIFF\0\0\0\0WAVEfmt ", "not a MIDI file but a sound"),
        (b"<!DOCTYPE html>", "not a MIDI file but a web page"),
        (b"MIDI files begin with MThd", "not a MIDI file"),
        (midi(tune(1), division=0), "damaged"),
    ],
)
def test_a_file_with_nothing_to_sing_is_named_for_what_it_is(tmp_path, data, message):
    with pytest.raises(InputError, match=rf"song\.mid: .*{message}"):
        read(tmp_path, data)


def test_a_file_cut_anywhere_is_cut_off(tmp_path):
    data = midi([tempo(0, 1)], tune(3))
    for length in range(1, len(data)):
        with pytest.raises(InputError, match="cut off"):
            read(tmp_path, data[:length])


def test_any_bytes_give_a_song_or_one_message(tmp_path):
    chance = random.Random(6)
    controls = [control(0, 64, 127), control(0, 101, 0), control(0, 100, 0), (50, b"\xe0\0\x60")]
    lyrics = words(["Hap", "py ", "-", "[x", "дом", "a whole line"]) + words(["@K", "/la", " la"], kind=1)
    whole = midi([tempo(0, 1), *lyrics], tune(9) + controls, tune(6, channel=1))
    songs = 0
    for _ in range(1500):
        data = bytearray(whole)
        for _ in range(chance.randint(1, 4)):
            place = chance.randrange(len(data))
            data[place : place + chance.choice([1] * 8 + [0, 5])] = chance.randbytes(1)
        try:
            song = read(tmp_path, data)
        except InputError as error:
            assert "\n" not in str(error)
            continue
        songs += 1
        for part in song.parts:
            starts = [note.start for note in part.notes]
            assert starts and starts == sorted(starts)
            assert all(0 <= note.start < note.end < float("inf") for note in part.notes)
    assert songs > 300
