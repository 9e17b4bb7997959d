"""A made-up note, fitted and played again."""

import numpy as np
import pytest
import soundfile
from scipy import signal

from instrument.patch.timbres.file import save_timbre
from instrument.studio.additive import fit_additive
from instrument.studio.analysis.harmonics import harmonic_frames
from instrument.studio.analysis.note import read_note
from instrument.studio.fitted_timbre import choose_loop
from instrument.studio.resynthesis import resynthesise
from tests import ear

LEVELS = np.array([-6, 0, -12, -3, -20, -26])


@pytest.fixture(scope="module")
def fit(tmp_path_factory):
    folder, times = tmp_path_factory.mktemp("additive"), np.arange(2 * ear.RATE) / ear.RATE
    swing = np.sin(2 * np.pi * 5.5 * times)
    phase = 2 * np.pi * np.cumsum(330 * 2 ** (0.4 * swing / 12)) / ear.RATE
    tone = 10 ** (LEVELS / 20) @ np.sin(np.arange(1, 7)[:, None] * phase) * (1 + 0.2 * swing)
    band = signal.butter(4, [3_000, 9_000], "band", fs=ear.RATE, output="sos")
    hiss = signal.sosfilt(band, np.random.default_rng(0).normal(0, 0.03, len(times)))
    soundfile.write(folder / "n.wav", 0.2 * (tone + hiss) * signal.windows.tukey(len(times), 0.05), ear.RATE)
    note = read_note(folder / "n.wav")
    timbre = fit_additive(harmonic_frames(note), note)
    save_timbre(folder / "n.yaml", timbre)
    return note, timbre, folder / "n.yaml"


def test_the_vibrato_leaves_the_frames_and_rests(fit):
    _, timbre, _ = fit
    assert timbre.resting["vibrato"] == pytest.approx(0.4, rel=0.1)
    assert timbre.resting["vibrato_rate"] == pytest.approx(5.5, abs=0.1)
    assert np.ptp(20 * np.log10(timbre.values[10:-10, 1])) < 0.6  # it was 3.5 dB


@pytest.mark.parametrize("vibrato", [0, 1, 2])
def test_resynthesis_scales_the_vibrato(fit, vibrato):
    note, _, path = fit
    sound = resynthesise(path, note, vibrato)
    _, hz = ear.pitch_track(sound[12_000:-12_000].astype(float), floor=200)
    assert len(sound) == len(note.samples)
    assert np.std(ear.cents(hz, 330)) * 2**0.5 == pytest.approx(40 * vibrato, rel=0.1, abs=2)


def test_the_noise_keeps_its_level(fit):
    note, _, path = fit
    real, made = (ear.band_share(each, 2_800, 11_000) for each in (note.samples, resynthesise(path, note)))
    assert made == pytest.approx(real, abs=2)


def test_it_keeps_its_harmonics_at_another_pitch_and_length(fit):
    sound = ear.held(seconds=6, options={"source": fit[2], "tract": "none"}, pitch=45)[-ear.RATE :]
    assert np.ptp(ear.harmonics(sound, 110, 6) - LEVELS) < 1


def test_the_loop_avoids_a_swell():
    levels = np.concatenate([np.linspace(0.8, 1, 20), np.ones(15), np.linspace(1, 1.5, 20)])
    first, last = choose_loop(levels[:, None] * [1, 0.5], slice(0, 55), 1 / 32)
    assert last - first >= 14
    assert np.ptp(20 * np.log10(levels[first : last + 1])) < 0.5


def test_resynthesis_follows_the_level_of_a_note_that_fades(tmp_path):
    times = np.arange(ear.RATE) / ear.RATE
    shape = np.interp(times, [0, 0.03, 0.4, 0.7, 0.9, 1], [0, 0.5, 0.25, 0.5, 0.4, 0])
    soundfile.write(tmp_path / "n.wav", shape * signal.sawtooth(2 * np.pi * 200 * times, 0.5), ear.RATE)
    note = read_note(tmp_path / "n.wav")
    save_timbre(tmp_path / "n.yaml", fit_additive(harmonic_frames(note), note))
    real, made = (
        ear.db(np.mean(each[2_400:40_800].reshape(-1, 2_400) ** 2, axis=1))
        for each in (note.samples, resynthesise(tmp_path / "n.yaml", note))
    )
    assert made == pytest.approx(real, abs=0.3)
