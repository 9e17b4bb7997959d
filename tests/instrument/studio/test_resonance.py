from dataclasses import astuple

import numpy as np
import pytest
import soundfile
from scipy.signal import stft

from instrument.studio.analysis.level import track_level
from instrument.studio.analysis.modes import fit_modes
from instrument.studio.analysis.note import read_note
from instrument.studio.resonance import learn_struck
from instrument.studio.resynthesis import resynthesise
from userfiles.errors import InputError

RATE = 44_100
STRUCK = {
    "string": [(220, 0.3, 4), (221.5, 0.2, 3), (443, 0.1, 2), (671, 0.05, 1), (1_800, 0.05, 0.3)],
    "bar": [(300, 0.2, 3), (827, 0.3, 2), (1_621, 0.15, 1), (1_625, 0.1, 1.2), (2_680, 0.1, 0.5)],
    "bell": [(131, 0.1, 6), (262, 0.2, 4), (311, 0.2, 3), (397, 0.1, 2), (529, 0.2, 2), (1_370, 0.05, 1)],
    "low": [(41.2, 0.3, 5), (82.6, 0.2, 4), (124.3, 0.1, 3)],
    "high": [(3_136, 0.4, 1.5), (8_650, 0.1, 0.6)],
}


def strike(path, modes, again_at=None):
    times = np.arange(3 * RATE) / RATE
    sound = sum(
        a * np.sin(2 * np.pi * hz * times + i) * 1e-3 ** (times / s) for i, (hz, a, s) in enumerate(modes)
    )
    if again_at:
        sound[again_at:] += np.interp(times * 1.26, times, sound)[:-again_at]
    sound = np.pad(sound, RATE // 2)
    soundfile.write(path, sound + np.random.default_rng(0).normal(0, 1e-4, len(sound)), RATE, "FLOAT")
    return path


@pytest.mark.parametrize("name", STRUCK)
def test_known_modes_come_back(tmp_path, name):
    note = read_note(strike(tmp_path / "struck.wav", STRUCK[name]))
    assert note.is_struck
    found, wanted = np.array([astuple(mode) for mode in fit_modes(note)]), np.array(STRUCK[name])
    assert found[:, 0] == pytest.approx(wanted[:, 0], abs=0.1)
    assert found[:, 1:] == pytest.approx(wanted[:, 1:], rel=0.05)


def test_two_struck_notes_are_refused_and_nothing_is_written(tmp_path):
    path = strike(tmp_path / "two.wav", STRUCK["string"], again_at=RATE)
    with pytest.raises(InputError, match="a tune"):
        learn_struck(path, tmp_path / "two.yaml")
    assert list(tmp_path.iterdir()) == [path]


def test_the_learnt_piano_sounds_like_the_real_one(tmp_path, shared):
    path = shared / "data/audio/piano-A4.mp3"
    written = learn_struck(path, tmp_path / "piano.yaml")
    assert sorted(written) == sorted(tmp_path.iterdir())
    note = read_note(path)
    sound = resynthesise(written[0], note)
    real, learnt = (np.abs(stft(each, nperseg=2_048)[2]) for each in (note.samples, sound))
    error = np.linalg.norm(real - learnt) / np.linalg.norm(real)
    level_db = np.abs(track_level(sound, note.rate) - note.level).mean()
    print(f"spectrogram error {error:.2f}, level error {level_db:.1f} dB")
    assert error < 0.25
    assert level_db < 3
