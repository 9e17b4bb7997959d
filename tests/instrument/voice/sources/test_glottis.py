import numpy as np
import pytest

from instrument import Singer
from tests import ear


@pytest.mark.parametrize("rate", [44_100, 48_000, 96_000])
@pytest.mark.parametrize("note", [38, 45.37, 57, 69, 77.5, 84])
def test_a_steady_note_is_in_tune_and_does_not_alias(note, rate):
    sound = ear.held(pitch=note, effort=1, rate=rate)
    assert abs(ear.cents(ear.exact_frequency(sound, ear.hz(note), rate), ear.hz(note))) < 0.1
    assert ear.between_harmonics(sound, ear.hz(note), rate) < -80


def test_bend_is_added_to_pitch():
    assert ear.exact_frequency(ear.held(pitch="A3", bend=12), 440) == pytest.approx(440, abs=0.02)


VOICES = [("bass", "A2"), ("tenor", "A3"), ("soprano", "A4")]


@pytest.mark.parametrize(
    ("voice", "pitch"),
    [*VOICES, ("bass", "D4"), ("countertenor", "E4"), ("alto", "D4"), ("alto", "A4"), ("alto", "E5")],
)
def test_effort_brightens_and_loudens(voice, pitch):
    sounds = [ear.held(voice, pitch=pitch, effort=effort) for effort in np.linspace(0, 1, 6)]
    shares = [ear.band_share(sound, 2_000, 8_000) for sound in sounds]
    assert min(np.diff(shares)) > 0 and shares[-1] - shares[0] >= 15
    assert min(np.diff([ear.level(sound) for sound in sounds])) > 0
    assert ear.level(sounds[0]) > -40


@pytest.mark.parametrize(("voice", "note"), [("bass", 45), ("tenor", 57), ("soprano", 69)])
def test_tension_raises_the_second_harmonic(voice, note):
    sounds = [ear.held(voice, pitch=note, tension=tension) for tension in np.linspace(0.1, 1, 7)]
    steps = [np.diff(ear.harmonics(sound, ear.hz(note), 2))[0] for sound in sounds]
    assert min(np.diff(steps)) > 0 and steps[-1] - steps[0] >= 8


@pytest.mark.parametrize(("voice", "pitch"), VOICES)
def test_breathiness_lowers_harmonicity(voice, pitch):
    values = [ear.harmonicity(ear.held(voice, pitch=pitch, breathiness=b)) for b in (0.1, 0.3, 0.5, 0.7)]
    assert max(np.diff(values)) < 0 and values[0] - values[-1] >= 12


def test_full_breathiness_is_an_audible_whisper():
    whisper = ear.held(pitch="A3", breathiness=1)
    assert ear.level(whisper) > ear.level(ear.held(pitch="A3")) - 10
    assert ear.between_harmonics(whisper, 220) > -1.5


def test_breath_puffs_with_the_pulse():
    clear, breathy = (ear.held("bass", pitch=45, noise=noise) for noise in (0, 0.5))
    frequencies, power = ear.spectrum(np.diff(breathy - clear, 3) ** 2)
    assert ear.db(power[np.abs(frequencies - 110) < 2].mean() / power[150:200].mean()) > 10


@pytest.mark.parametrize(("voice", "pitch"), VOICES)
def test_hoarseness_raises_jitter_and_shimmer(voice, pitch):
    sounds = [ear.held(voice, 2, pitch=pitch, hoarseness=h) for h in (0, 0.3, 0.6, 0.9)]
    jitter, shimmer = np.array([ear.jitter_and_shimmer(sound) for sound in sounds]).T
    assert min(np.diff(jitter)) > 0 and min(np.diff(shimmer)) > 0 and jitter[-1] > 0.01


def test_vibrato_has_its_rate_and_depth_and_moves_amplitude():
    sound = ear.held(seconds=2, pitch="A3", vibrato=0.5, vibrato_rate=6)
    _, track = ear.pitch_track(sound, floor=150)
    swing = ear.cents(track, 220)
    assert np.std(swing) * np.sqrt(2) == pytest.approx(50, abs=3)
    assert ear.exact_frequency(swing, 6, 200) == pytest.approx(6, abs=0.1)
    frequencies, power = ear.spectrum(sound**2)
    assert ear.db(power[np.abs(frequencies - 6) < 0.6].max() / power[0]) > -30


def test_drift_wanders_a_few_cents():
    _, track = ear.pitch_track(ear.held(seconds=6, pitch="A3", drift=1))
    assert 4 < np.std(ear.cents(track, 220)) < 25


def test_tilt_is_the_loss_at_3_khz():
    flat, tilted = (ear.harmonics(ear.held(pitch="100 Hz", tilt=tilt), 100, 30) for tilt in (0, 10))
    loss = flat - tilted
    assert loss[29] - loss[0] == pytest.approx(10, abs=0.2)


def test_spectral_and_time_domain_parameters_agree():
    in_time = ear.held(pitch="200 Hz", open_quotient=0.5, asymmetry=0.75)
    in_frequency = ear.held(pitch="200 Hz", glottal_formant=200, glottal_bandwidth=400)
    assert np.abs(in_time - in_frequency).max() < 1e-3
    assert np.abs(in_time - ear.held(pitch="200 Hz")).max() > 1e-2


def test_a_low_level_value_can_be_given_back_to_its_rule():
    singer = Singer()
    singer.set(**ear.STEADY, noise=0.5)
    assert ear.between_harmonics(singer.render(48_000)[9_600:, 0], 220) > -15
    singer.set(noise=None)
    assert ear.between_harmonics(singer.render(48_000)[9_600:, 0], 220) < -80
