"""A rendered song has a room and an accompaniment that can be heard."""

from pathlib import Path

import numpy as np
import pytest
import soundfile
from scipy import signal

from instrument.patch.setup import Setup
from instrument.paths import ASSETS
from instrument.song.phrasing import Phrasing
from instrument.studio.export import Export
from instrument.studio.render import prepare_song, render_file, sing_song
from tests import ear
from tests.instrument.song.test_as_written import score

PLAIN_VOICE = str(Path(__file__).parents[2] / "formats/1/voice.yaml")
PIANO = "C3 E3 G3 C4 | G3 E3 C3 G3"
_POLES = -2 * np.pi * np.array([20.6, 20.6, 107.7, 737.9, 12_194, 12_194])
A_WEIGHTING = signal.zpk2sos(*signal.bilinear_zpk([0] * 4, _POLES, 7.39e9, ear.RATE))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def tune(octave=4):
    return "E#=take D#=a C#=cup D#=of | E#=tea G#=to E#=keep C#=up".replace("#", str(octave))


def sung(song, voice=None, **resting):
    return np.concatenate(list(sing_song(song, Setup(voice=voice, resting=resting))))


def unmixed(song, **options):
    return np.concatenate(list(prepare_song(song, Setup(**options), is_mixed=False)()))


def stems(song, phrasing=None, **resting):
    Export(prepare_song(song, Setup(resting=resting), phrasing), 1.0, ear.RATE, lambda _: None).stems(
        Path("s")
    )
    return {path.stem: soundfile.read(path)[0] for path in Path("s").iterdir()}


def under_dba(parts):
    voice, piano = (signal.sosfilt(A_WEIGHTING, parts[name][:, 0]) for name in ("Voice", "Piano"))
    return ear.level(voice) - ear.level(piano)


def deepest_drop(sound):
    levels = [ear.level(each) for each in np.split(ear.cut(sound[:, 0], 0.2, 3.8), 360)]
    return np.median(levels) - min(levels)


def test_a_room_fills_the_stop_consonants_and_reverb_0_takes_it_away():
    song = score(Voice=tune())
    dry = sung(song, reverb=0.0)
    assert deepest_drop(sung(song)) < 39 < deepest_drop(dry)
    assert np.array_equal(dry, unmixed(song))


def test_the_reverb_that_a_user_or_a_voice_sets_wins():
    song, tenor = score(Voice=tune()), (ASSETS / "voices/tenor.yaml").read_text("utf-8")

    def tail(sound):
        return ear.level(ear.cut(sound[:, 0], 4.3, 4.5))

    assert tail(sung(song, reverb_time=3.0)) > tail(sung(song)) + 10
    hall = unmixed(song, resting={"reverb": 0.6})
    assert tail(sung(song, reverb=0.6)) == pytest.approx(tail(hall), abs=2)
    for amount in (0.0, 0.6):
        Path("own.yaml").write_text(tenor.replace("set: {", f"set: {{reverb: {amount}, "), "utf-8")
        assert np.array_equal(sung(song, "own.yaml"), sung(song, "tenor", reverb=amount))


def test_a_voice_with_no_life_keeps_its_samples():
    song = score(Voice=tune(), Piano=PIANO)
    assert np.array_equal(sung(song, PLAIN_VOICE), unmixed(song, voice=PLAIN_VOICE))


@pytest.mark.parametrize(("octave", "timbre"), [(3, "piano"), (4, "piano"), (5, "piano"), (4, "violin")])
def test_the_accompaniment_is_5_to_8_dba_under_any_singer(octave, timbre):
    parts = stems(score(Voice=tune(octave), Piano=PIANO.replace("3", "4")), Phrasing(accompaniment=timbre))
    assert 5 < under_dba(parts) < 8


def test_a_volume_that_is_set_moves_the_singer_alone():
    song = score(Voice=tune(), Piano=PIANO)
    assert under_dba(stems(song, volume=0.8)) - under_dba(stems(song, volume=0.4)) > 5


def test_a_bass_line_is_not_made_louder_than_the_singer():
    parts = stems(score(Voice=tune(), Piano="C1 E1 G1 C1 | G1 E1 C1 G1"))
    assert ear.level(parts["Piano"][:, 0]) < ear.level(parts["Voice"][:, 0])


@pytest.mark.parametrize("octave", [4, 6])
def test_stems_add_up_through_rests_and_leave_the_limiter_idle(octave):
    song = score(
        Voice="r C#=ah r r | r E#=ah r G#=ah".replace("#", str(octave)), Piano="C4 r r E4 | r r G4 r"
    )
    parts, whole = stems(song), sung(song)
    assert sorted(parts) == ["Piano", "Voice"]
    assert np.abs(sum(parts.values()) - whole).max() < 1e-5 and np.abs(whole).max() < 0.95
    dry = stems(song, reverb=0.0)["Piano"]
    assert ear.level(ear.cut(parts["Piano"][:, 0], 0.7, 0.8)) > ear.level(ear.cut(dry[:, 0], 0.7, 0.8)) + 20


def test_a_midi_export_keeps_the_written_volumes():
    song = score(Voice=tune(), Piano=PIANO)
    render_file(Path("a.musicxml"), Path("a.mid"), Setup())
    Export(prepare_song(song, Setup(), is_mixed=False), 1.0, ear.RATE, lambda _: None).midi(Path("b.mid"))
    assert Path("a.mid").read_bytes() == Path("b.mid").read_bytes()
