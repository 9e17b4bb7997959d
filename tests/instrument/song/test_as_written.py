"""Real songs' habits, each in a small file with its right value."""

import re
from pathlib import Path

import numpy as np
import pytest
import soundfile

from instrument import Singer
from instrument.cli.main import main
from instrument.patch.setup import Setup
from instrument.song.phrasing import Phrasing
from instrument.song.reading import at_tempo, choose_part, read_song
from instrument.song.score import read_score
from instrument.studio.render import sing_song
from instrument.words.text import read_lyrics
from tests import ear
from tests.instrument.song.midi import made_up
from userfiles.sounds import read_sound

SIGNS = {
    "|:": '<barline location="left"><repeat direction="forward"/></barline>',
    ":|": '<barline location="right"><repeat direction="backward"/></barline>',
    "<<": "<backup><duration>8</duration></backup>",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def element(word):
    """A note is [voice>]pitch[:quavers][~][=verse 1,verse 2][!mark], and a direction is in braces."""
    if word in SIGNS or word.startswith("<"):
        return SIGNS.get(word, word)
    if word.startswith("{"):
        words = word[1:-1].replace("_", " ")
        return f"<direction><direction-type><words>{words}</words></direction-type></direction>"
    voice, pitch, length, tie, lyrics, mark = re.fullmatch(
        r"(?:(\d)>)?(\w+)(?::(\d))?(~?)(?:=([^!]*))?(?:!(.*))?", word
    ).groups()
    head = "<rest/>" if pitch == "r" else f"<pitch><step>{pitch[0]}</step><octave>{pitch[1]}</octave></pitch>"
    marks = f"<{mark}/>" if mark == "fermata" else f"<articulations><{mark}/></articulations>" * bool(mark)
    verses = enumerate((lyrics or "").split(","), 1)
    words = "".join(f'<lyric number="{n}"><text>{text}</text></lyric>' for n, text in verses if text)
    tied = '<tie type="start"/>' * bool(tie)
    timing = f"<duration>{length or 2}</duration>{tied}<voice>{voice or 1}</voice>"
    return f"<note>{head}{timing}<notations>{marks}</notations>{words}</note>"


def score(verse=None, edit=lambda text: text, **parts):
    listed = "".join(f'<score-part id="{name}"><part-name>{name}</part-name></score-part>' for name in parts)
    opening = "<measure><attributes><divisions>2</divisions></attributes>"
    bodies = {
        name: " ".join("</measure><measure>" if each == "|" else element(each) for each in text.split())
        for name, text in parts.items()
    }
    body = "".join(f'<part id="{name}">{opening}{text}</measure></part>' for name, text in bodies.items())
    Path("a.musicxml").write_text(
        edit(f"<score-partwise><part-list>{listed}</part-list>{body}</score-partwise>").replace("§", " "),
        "utf-8",
    )
    return read_song(Path("a.musicxml"), verse)


def sung(song):
    return [
        " ".join(f"{note.lyric or int(note.key)}@{note.start:.3g}" for note in part.notes)
        for part in song.parts
    ]


@pytest.mark.parametrize(
    ("text", "verse", "right"),
    [
        ("C4=we,we E4=walk G4:4=home,on << 2>r 2>E4:1=,wan- 2>E4:1=,der", 1, "we@0 walk@0.5 home@1"),
        ("C4=we,we E4=walk G4:4=home,on << 2>r 2>E4:1=,wan- 2>E4:1=,der", 2, "we@0 wan-@0.5 der@0.75 on@1"),
        ("C4=the E4=peo- | 2>F4=ple 2>G4=come", None, "the@0 peo-@0.5 ple@1 come@1.5"),
        ("C4=we E4=see | 2>F4 2>G4", None, "we@0 see@0.5 _@1 _@1.5"),
        ("C4=1-3§Sleep D4=now", None, "Sleep@0 now@0.5"),
        ("C4=one,two,three D4=a,b,c", "all", "one@0 a@0.5 two@1 b@1.5 three@2 c@2.5"),
        ("C4 | D4 {Fine} E4:1 F4:1 | G4 {D.C._al_Fine}", None, "60@0 62@0.5 64@1 65@1.25 67@1.5 60@2 62@2.5"),
        ("|: C4 | |: D4 :| | E4 :|", None, "60@0 62@0.5 62@1 64@1.5 60@2 62@2.5 62@3 64@3.5"),
        ("{Adagio} C4 D4", None, "60@0 62@0.909"),
        ("{Allegro_(♩._=_40)} C4 D4", None, "60@0 62@1"),
        ("{Swing_♩=60} C4:1 D4:1 E4:1 F4:1", None, "60@0 62@0.667 64@1 65@1.67"),
        ("C4 {rit.} D4:8 {a_tempo} E4 F4", None, "60@0 62@0.5 64@2.8 65@3.3"),
        (
            "C4 | <direction><direction-type><metronome><beat-unit>quarter</beat-unit>"
            "<beat-unit>quarter</beat-unit><beat-unit-dot/></metronome></direction-type></direction> D4:3 E4",
            None,
            "60@0 62@0.5 64@1",
        ),
    ],
)
def test_one_line_has_the_right_words_at_the_right_times(text, verse, right):
    assert sung(score(verse, Voice=text)) == [right]


def test_a_chorus_is_sung_on_each_pass_and_time_only_is_followed():
    chorus = score(
        Voice="|: C4=red,blue D4=so,too E4=,,sing :|", edit=lambda text: text.replace('"3"', '"part1chorus1"')
    )
    assert sung(chorus) == ["red@0 so@0.5 sing@1 blue@1.5 too@2 sing@2.5"]
    swapped = score(
        Voice="|: C4=night,day :|",
        edit=lambda text: text.replace('number="1"', 'time-only="2"').replace('number="2"', 'time-only="1"'),
    )
    assert sung(swapped) == ["day@0 night@0.5"]


def test_a_part_that_prints_only_the_words_that_differ_sings_the_others_too():
    song = score(
        Soprano="E4=all F4=the G4:4=birds F4=sing E4=for D4=us", Bass="C3 D3 C3=big G2=birds F2 G2 C3"
    )
    assert sung(song)[1] == "all@0 the@0.5 big@1 birds@1.5 sing@2 for@2.5 us@3"


def test_a_tie_into_another_voice_is_one_note():
    song = score(Voice="C4=we G4~=long | B4:8=now << 2>G4:8")
    assert [note[:4] for part in song.parts for note in part.notes if note.key == 67] == [
        (0.5, 3, 67, "long")
    ]


def test_fermatas_hold_all_parts_and_marks_shorten_and_stress_notes():
    voice, piano = score(
        Voice="C4!staccato D4!breath-mark E4!accent F4!fermata G4", Piano="C3:8!fermata C3"
    ).parts
    assert [note[:2] for note in voice.notes] == [
        (0, 0.25),
        (0.5, 0.75),
        (1, 1.5),
        (1.5, 2.375),
        (2.375, 2.875),
    ]
    assert piano.notes[1].start == 2.375 and voice.notes[2].loudness > voice.notes[1].loudness + 0.1


def test_what_is_left_out_is_told_and_options_choose_tempo_and_parts():
    song = score(A="C4=one,two <harmony/> D4=a,b", B="C4 D4", C="E4 F4")
    assert [each in " ".join(song.notices) for each in ("--tempo", "--verse all", "chord symbols")] == [
        True
    ] * 3
    for tempo in ("60", "50%"):
        slow = at_tempo(song, tempo)
        assert slow.parts[0].notes[1][:2] == (1, 2) and "--tempo" not in " ".join(slow.notices)
    assert [[each.name for each in choose_part(song, wanted).parts] for wanted in (["1", "3"], ["c,a"])] == [
        ["A", "C"]
    ] * 2


@pytest.mark.parametrize(("name", "notes"), [("Piano", "C3 E3 G3 C3"), ("Two", "C1 E3 G3 C3")])
def test_an_instrument_accompanies_under_the_voice_and_takes_no_words(name, notes):
    song = score(Voice="E4=take D4=me C4=home D4=now", **{name: notes})
    assert song.parts[1].is_instrument and not any(note.lyric for note in song.parts[1].notes)
    whole, voice, sung_too = (
        np.concatenate(list(sing_song(song, Setup(resting={"reverb": 0.0}), Phrasing(accompaniment=each))))[
            :96_000, 0
        ]
        for each in ("piano", "none", "voices")
    )
    piano = (whole - voice).astype(float)
    assert -8 < ear.level(piano) - ear.level(voice) < 0 and np.abs(sung_too - whole).max() > 0.05
    assert ear.median_pitch(piano[56_000:70_000]) == pytest.approx(ear.hz(55), rel=0.01)
    assert ear.level(piano[49_000:53_000]) > ear.level(piano[66_000:70_000]) + 1


def test_the_pedal_lets_an_instrument_ring():
    pedal = '<direction><direction-type><pedal§type="%s"/></direction-type></direction>'
    song = score(Voice="C4:8=ah", Piano=f"{pedal % 'start'} C3 E3 G3 {pedal % 'stop'} C3")
    assert [note.rings_until for note in song.parts[1].notes] == [1.5, 1.5, 1.5, 0]


def midi(*tracks, more=b""):
    Path("a.mid").write_bytes(made_up.midi(*tracks) + more)
    return read_song(Path("a.mid"))


def gs(*data):
    return (0, bytes([0xF0, len(data) + 7, 0x41, 0x10, 0x42, 0x12, 0x40, *data, 0, 0xF7]))


@pytest.mark.parametrize(
    ("texts", "right"),
    [
        (['1. "Come ', "home ", "2.Go "], '"Come home Go'),
        (["[C]Hold ", "me ", "[G7/B]close "], "Hold me close"),
        (["wonderful", "+", "-", "+", "light", "+"], "won- der- _ ful light _"),
    ],
)
def test_midi_lyrics_lose_what_is_not_sung(texts, right):
    (part,) = midi(made_up.tune(len(texts)) + made_up.words(texts)).parts
    assert " ".join(note.lyric for note in part.notes) == right


def test_words_are_found_in_text_at_tick_0_and_in_yamahas_chunk():
    assert (
        midi(made_up.words(["@KMIDI"], 1) + made_up.words(["1.My", "heart", "is"], 1) + made_up.tune(3))
        .parts[0]
        .notes[0]
        .lyric
        == "My"
    )
    words = b"XFKM" + made_up.track(made_up.words(["sun ", "is ", "up "]))[4:]
    assert sung(midi(made_up.tune(3), more=words)) == ["sun@0 is@0.5 up@1"]


def test_a_band_does_not_take_the_words_and_gs_says_which_channels_are_drums():
    tune = made_up.tune(4) + made_up.words(["we ", "all ", "sing ", "now "])
    bass = [
        (0, bytes([0xC1, 33])),
        gs(0, 0x7F, 0),
        (0, bytes([0xB1, 0, 127])),
        *made_up.tune(4, channel=1, key=40),
    ]
    song = midi(
        tune,
        bass,
        [gs(0x1A, 0x15, 2), *made_up.tune(4, channel=10)],
        [gs(0x10, 0x15, 0), *made_up.tune(1, channel=9)],
    )
    assert [(len(part.notes), part.is_instrument) for part in song.parts] == [
        (4, False),
        (4, True),
        (1, False),
    ]
    assert not any(note.lyric for note in song.parts[1].notes) and song.notices == ("Left out: drums.",)


def test_an_mpe_zone_is_one_part_with_wide_bends():
    zone = [made_up.control(0, *each) for each in ((101, 0), (100, 6), (6, 15))]
    notes = [each for n in (1, 2, 9) for each in made_up.note(100 * n, 100 * n + 90, 59, n)]
    (part,) = midi([*zone, *notes, (210, bytes([0xE2, 0x55, 0x42]))]).parts
    assert len(part.notes) == 3 and part.notes[1].bends[-1][1] == pytest.approx(2, abs=0.01)


def test_expression_swells_a_held_note():
    song = midi([made_up.control(0, 11, 60), *made_up.note(0, 400, 55), made_up.control(200, 11, 120)])
    sound = np.concatenate(list(sing_song(song, Setup())))[:, 0]
    assert ear.level(sound[60_000:90_000]) - ear.level(sound[12_000:42_000]) > 9


def sounds(text):
    return [
        " ".join((*each.onset, each.vowel, *each.coda)) for line in read_lyrics(text, print) for each in line
    ]


@pytest.mark.parametrize(
    "sheet",
    [
        "1. Bring me home\n2. Keep me warm",
        "Verse 1:\nG    C   D7\n|: Bring me home :|\n\n(Chorus)\n[Am]Keep me warm (x2)",
        "Refrain: Bring me home\n2)\nKeep me warm x2",
    ],
)
def test_only_a_sheets_lyrics_are_sung(sheet):
    assert sounds(sheet) == sounds("Bring me home Keep me warm")


def test_old_spellings_are_read_and_only_initials_are_spelt():
    assert sounds("thro' love-lorn wou'd mit MIT") == [
        "TH R UW",
        "L AH V",
        "L AO R N",
        "W UH D",
        "M IH T",
        "EH",
        "M AY",
        "T IY",
    ]
    assert len(sounds("A B C D E F G")) == 7 and len(sounds("Chorus")) == 2


def test_a_named_key_sounds_at_its_reference_in_any_tuning():
    Path("a.scl").write_text("five\n5\n240.\n480.\n720.\n960.\n2/1\n")
    singer = Singer(tuning="a.scl", reference="A4=415")
    singer.set(pitch="A4", volume=0.7, drift=0, vibrato=0)
    assert ear.median_pitch(singer.render(24_000)[:, 0].astype(float)) == pytest.approx(415, abs=0.1)


def test_a_drifting_note_has_its_row_and_its_drift():
    lines = [np.full(33_600, 48.0), np.linspace(49.7, 50.3, 33_600), np.full(33_600, 52.0)]
    phases = (np.cumsum(ear.hz(each)) / ear.RATE for each in lines)
    soundfile.write(
        "a.wav", np.concatenate([np.pad(0.3 * (each % 1 - 0.5), 2400) for each in phases]), ear.RATE
    )
    with pytest.raises(SystemExit):
        main(["study", "a.wav", "-o", "out"])
    rows = np.genfromtxt("out/notes.csv", delimiter=",", names=True)
    assert rows["drift_cents"] == pytest.approx([0, 60, 0], abs=6) and np.abs(rows["error_cents"]).max() < 5


def test_a_cell_of_two_lines_and_a_wav_with_an_unfinished_header_are_read():
    Path("a.csv").write_text('time,pitch,volume,comment\n0,A3,0.8,"start softly\nand grow"\n1,A3,0.8,\n')
    assert read_score(Path("a.csv")).duration == 1
    soundfile.write("a.wav", np.sin(np.arange(8000) / 5) / 2, 8000)
    data = Path("a.wav").read_bytes()
    Path("a.wav").write_bytes(data[:4] + bytes(4) + data[8:40] + bytes(4) + data[44:])
    assert len(read_sound(Path("a.wav")).samples) == 8000
