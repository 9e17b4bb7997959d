import numpy as np
import parselmouth
import pytest
from scipy.signal import lfilter

from instrument.studio.analysis.frames import STEP_S
from instrument.studio.analysis.level import track_level
from instrument.studio.analysis.notes import find_notes
from instrument.studio.analysis.pitch import to_notes, track_pitch
from instrument.studio.analysis.vibrato import track_vibrato
from tests.ear import cents, hz
from userfiles.sounds import read_sound

RATE = 16_000
TIME = np.arange(2 * RATE) / RATE


def tone(frequency, rate=RATE, partials=(1, 0.5, 0.3)):
    phase = 2 * np.pi * np.cumsum(frequency) / rate
    return 0.2 * sum(size * np.sin(number * phase) for number, size in enumerate(partials, 1))


def pitch_of(sound, rate=RATE):
    return track_pitch(sound, rate, track_level(sound, rate))


def notes_of(sound):
    return find_notes(track_vibrato(to_notes(pitch_of(sound))), track_level(sound, RATE))


@pytest.mark.parametrize("partials", [(1,), (0, 1, 1, 1), (0.2, 1, 0.1)])
@pytest.mark.parametrize("frequency", [50, 82, 147, 440, 1047, 2000])
def test_pitch_across_the_range_even_with_a_weak_fundamental(frequency, partials):
    found = pitch_of(tone(np.full(13_000, frequency), 44_100, partials), 44_100)[10:-10]
    assert np.abs(1200 * np.log2(found / frequency)).max() < 5


@pytest.mark.parametrize("pole", [0, 0.9, 0.999])
def test_noise_has_no_pitch(pole):
    noise = lfilter([1], [1, -pole], np.random.default_rng(0).normal(size=len(TIME)))
    assert np.isnan(pitch_of(noise / np.abs(noise).max())).all()


def test_level_is_rms():
    assert track_level(np.sin(2 * np.pi * 200 * TIME), RATE)[100] == pytest.approx(-3.01, abs=0.05)


@pytest.mark.parametrize(("note", "rate", "depth"), [(43, 5, 50), (57, 4, 15), (64, 6.5, 100), (81, 8, 150)])
def test_known_vibrato(note, rate, depth):
    (found,) = notes_of(tone(hz(note + depth / 100 * np.sin(2 * np.pi * rate * TIME))))
    assert found.vibrato_rate == pytest.approx(rate, abs=0.1)
    assert found.vibrato_depth == pytest.approx(depth, rel=0.1)
    assert found.pitch == pytest.approx(note, abs=0.03)


def test_a_quick_legato_tune_is_notes_and_no_vibrato():
    tune = [60.2, 61, 62.9, 64, 63.1, 67, 55, 56]
    notes = notes_of(tone(hz(np.repeat(tune, RATE // 4))))
    assert [note.pitch for note in notes] == pytest.approx(tune, abs=0.02)
    assert np.isnan([note.vibrato_rate for note in notes]).all()


def test_a_semitone_step_under_a_wide_vibrato():
    notes = notes_of(tone(hz(60 + (TIME > 1) + 0.7 * np.sin(2 * np.pi * 6 * TIME))))
    assert [note.pitch for note in notes] == pytest.approx([60, 61], abs=0.05)


def test_a_slide_is_no_note():
    assert notes_of(tone(hz(55 + 3 * TIME))) == []


def test_every_recording_agrees_with_praat(shared):
    paths = [path for path in (shared / "data/audio").iterdir() if path.suffix in (".wav", ".mp3")]
    assert paths
    for path in paths:
        sound = read_sound(path)
        praat = parselmouth.Sound(sound.samples, sound.rate).to_pitch_ac(STEP_S, 70, pitch_ceiling=1000)
        theirs = praat.selected_array["frequency"]
        ours = pitch_of(sound.samples, sound.rate)
        beside = ours[np.rint(praat.xs() / STEP_S).astype(int)][theirs > 0]
        assert np.isfinite(beside).mean() > 0.98, path.name
        assert np.nanmax(np.abs(np.log2(beside / theirs[theirs > 0]))) < 0.25, path.name
        assert abs(cents(np.nanmedian(ours), np.median(theirs[theirs > 0]))) < 5, path.name
