import numpy as np
import pytest
import soundfile
from scipy.signal import butter, resample_poly, sosfilt

from instrument.studio.analysis.harmonics import harmonic_frames
from instrument.studio.analysis.modulation import note_modulation
from instrument.studio.analysis.note import read_note
from userfiles.errors import InputError

RATE = 44_100
SHAPE = 0.2 / np.arange(1, 21) * (1.2 + np.cos(np.arange(20)))
TUNES = ("vignesh.wav", "sax-phrase-short.wav")


def tone(hz=220.0, seconds=1.0, rate_hz=5.5, cents=0.0, tremolo=0.0, semitones=(0,)):
    times = np.arange(round(seconds * RATE)) / RATE
    swing = np.sin(2 * np.pi * rate_hz * times)
    steps = np.array(semitones)[(times / seconds * len(semitones)).astype(int)]
    phase = 2 * np.pi * np.cumsum(hz * 2 ** (cents * swing / 1200 + steps / 12)) / RATE
    wave = sum(size * np.sin(k * phase + k * k) for k, size in enumerate(SHAPE, 1) if k * hz < 19_000)
    return 0.8 * wave * (1 + tremolo * swing) * np.clip(np.minimum(times, seconds - times) / 0.02, 0, 1)


def noise(seconds, rms, band=None):
    hiss = np.random.default_rng(0).normal(size=round(seconds * RATE))
    hiss = sosfilt(butter(2, band, "band", fs=RATE, output="sos"), hiss) if band else hiss
    return rms * hiss / hiss.std()


@pytest.fixture
def read(tmp_path):
    def read(sound, suffix="wav", rate=RATE, channels=1):
        path = tmp_path / f"note.{suffix}"
        soundfile.write(path, np.tile(resample_poly(sound, rate, RATE)[:, None], channels), rate)
        return read_note(path)

    return read


def steady_spectrum(note, most):
    frames = harmonic_frames(note, most=most)
    return frames.amplitudes[frames.steady].mean(axis=0)


def assert_same(note, clean):
    assert note.f0_hz == pytest.approx(clean.f0_hz, rel=0.002)
    assert note.is_struck == clean.is_struck
    assert note.steady == pytest.approx(clean.steady, abs=0.035)
    assert note.is_struck or note.seconds == pytest.approx(clean.seconds, abs=0.06)
    found, wanted = steady_spectrum(note, 7), steady_spectrum(clean, 7)
    assert np.linalg.norm(found - wanted) < 0.03 * np.linalg.norm(wanted)


def surround(sound, kind):
    gap, size = np.zeros(RATE // 2), np.abs(sound).max()
    breath = noise(0.4, 0.06 * size, (500, 3_000)) * np.hanning(round(0.4 * RATE)) ** 0.3
    if kind == "breath":
        return np.concatenate([gap, breath, gap[:2_000], sound, breath, gap])
    padded = np.concatenate([gap, gap, sound, gap])
    if kind == "click":
        padded[5_000:5_020] = 0.9
    hum = 0.01 * size * np.sin(2 * np.pi * 60 * np.arange(len(padded)) / RATE)
    room = noise(len(padded) / RATE, 0.005 * size, (60, 4_000))
    return padded + {"room": room, "hum": hum, "offset": 0.04}.get(kind, 0)


@pytest.mark.parametrize(
    ("suffix", "rate", "channels"),
    [
        ("wav", 8_000, 1),
        ("wav", 192_000, 6),
        ("flac", 96_000, 2),
        ("ogg", 22_050, 2),
        ("aiff", 11_025, 3),
        ("mp3", 48_000, 2),
    ],
)
def test_any_format_gives_the_same_note(read, suffix, rate, channels):
    sound = tone(cents=40)
    assert_same(read(surround(sound, "breath"), suffix, rate, channels), read(sound))


@pytest.mark.parametrize("kind", ["silence", "room", "hum", "breath", "click", "offset"])
def test_what_surrounds_a_note_is_left_out(read, kind):
    sound = tone(cents=40)
    assert_same(read(surround(sound, kind)), read(sound))


@pytest.mark.parametrize("kind", ["room", "breath"])
@pytest.mark.parametrize(
    "name", ["trumpet-A4.wav", "vocalset_male_u.wav", "vocobox_male_a.wav", "piano-A4.mp3"]
)
def test_what_surrounds_a_real_note_is_left_out(read, shared, name, kind):
    sound = soundfile.read(shared / "data/audio" / name)[0]
    assert_same(read(surround(sound, kind)), read(sound))


BAD = {
    "zeros": (lambda: np.zeros(RATE), "silent"),
    "dither": (lambda: noise(1, 5e-5), "silent"),
    "hum": (lambda: noise(1, 0.001) + 0.003 * np.sin(2 * np.pi * 60 * np.arange(RATE) / RATE), "hum"),
    "hiss": (lambda: noise(1, 0.1), "noise"),
    "rumble": (lambda: noise(2, 0.1, (20, 200)), "noise"),
    "breath": (lambda: noise(1, 0.1, (800, 1_600)), "noise"),
    "clap": (lambda: noise(1, 0.2) * np.exp(-8 * np.arange(RATE) / RATE), "noise"),
    "clipped": (lambda: np.clip(6 * tone(), -1, 1), "clipped"),
    "semitone": (lambda: tone(semitones=(0, 1)), "tune"),
    "octave": (lambda: tone(semitones=(0, 12)), "tune"),
    "one other note": (lambda: tone(seconds=3, semitones=(0,) * 9 + (4,)), "tune"),
    "detached": (lambda: np.concatenate([tone(), np.zeros(RATE), tone(330)]), "tune"),
    "slide": (lambda: tone(semitones=np.linspace(0, 5, 500)), "slide"),
    "blip": (lambda: tone(seconds=0.1), "too short"),
    "blip in silence": (lambda: surround(tone(seconds=0.1), "room"), "too short"),
    "tiny blip in silence": (lambda: surround(tone(seconds=0.03), "silence"), "too short"),
}


@pytest.mark.parametrize("suffix", ["wav", "mp3"])
@pytest.mark.parametrize("name", BAD)
def test_a_bad_recording_is_refused_with_its_cause(read, name, suffix):
    make, cause = BAD[name]
    with pytest.raises(InputError) as refusal:
        read(make(), suffix)
    assert cause in refusal.value.message
    assert refusal.value.file.endswith(f"note.{suffix}")


def test_clipping_is_told_from_a_square_wave_at_any_level(read):
    with pytest.raises(InputError, match="clipped"):
        read(0.3 * np.clip(6 * tone(), -1, 1))
    phase = 2 * np.pi * 220 * np.arange(RATE) / RATE
    assert read(sum(0.5 * np.sin(k * phase) / k for k in range(1, 30, 2))).f0_hz == pytest.approx(
        220, abs=0.5
    )


def test_of_a_repeated_note_the_strongest_is_taken(read):
    stroke = tone(seconds=1.5) * np.exp(-3 * np.arange(round(1.5 * RATE)) / RATE)
    assert_same(read(np.concatenate([0.7 * stroke, stroke, 0.5 * stroke])), read(stroke))


def test_a_full_scale_sine_and_light_clipping_pass(read):
    assert read(np.sin(2 * np.pi * 441 * np.arange(RATE) / RATE)).f0_hz == pytest.approx(441, abs=0.5)
    assert read(np.clip(1.1 * tone() / np.abs(tone()).max(), -1, 1)).f0_hz == pytest.approx(220, abs=0.5)


@pytest.mark.parametrize("seconds", [0.35, 0.5, 2])
def test_a_wide_vibrato_is_one_note(read, seconds):
    assert read(tone(seconds=seconds, cents=150)).f0_hz == pytest.approx(220, rel=0.015)


def test_every_real_note_is_accepted_and_no_tune(shared):
    paths = [path for path in (shared / "data/audio").iterdir() if path.suffix in (".wav", ".mp3")]
    assert len(paths) >= 20
    for path in paths:
        if path.name in TUNES:
            with pytest.raises(InputError, match="a tune"):
                read_note(path)
        else:
            assert read_note(path).is_struck == path.name.startswith("piano"), path.name


@pytest.mark.parametrize("name", ["trumpet-A4.wav", "violin-B3.wav", "vocobox_male_a.wav", "soprano-E4.wav"])
@pytest.mark.parametrize("suffix", ["wav", "ogg"])
def test_a_real_note_is_refused_once_clipped(read, shared, name, suffix):
    sound = soundfile.read(shared / "data/audio" / name)[0]
    with pytest.raises(InputError, match="clipped"):
        read(np.clip(8 * sound / np.abs(sound).max(), -1, 1), suffix)


@pytest.mark.parametrize(("hz", "cents"), [(55, 0), (55, 50), (110, 100), (440, 0), (440, 100), (880, 50)])
def test_every_harmonic_is_measured_in_every_frame(read, hz, cents):
    frames = harmonic_frames(read(tone(hz, cents=cents)), most=len(SHAPE))
    assert np.abs(20 * np.log10(frames.amplitudes[frames.steady] / (0.8 * SHAPE))).max() < 0.3
    assert np.linalg.norm(frames.noise[frames.steady], axis=1).mean() < 0.003


@pytest.mark.parametrize("hz", [80, 440])
def test_noise_is_measured_between_the_harmonics(read, hz):
    frames = harmonic_frames(read(tone(hz, cents=30) + noise(1, 0.02)))
    wanted = 0.02 * np.sqrt(np.array([1_000, 2_000, 4_000, 8_000]) / 2**0.5 / (RATE / 2))
    assert np.sqrt(np.mean(frames.noise[frames.steady, 3:7] ** 2, axis=0)) == pytest.approx(wanted, rel=0.15)


@pytest.mark.parametrize(
    ("hz", "seconds", "rate_hz", "cents"),
    [
        (440, 2, 5.7, 15),
        (440, 0.6, 6.3, 50),
        (220, 1, 4, 150),
        (82, 2, 8, 30),
        (110, 1, 7, 100),
        (880, 1, 9, 6),
    ],
)
def test_a_known_vibrato_is_found(read, hz, seconds, rate_hz, cents):
    found = note_modulation(read(tone(hz, seconds, rate_hz, cents, tremolo=0.2)))
    assert found.rate_hz == pytest.approx(rate_hz, abs=0.1)
    assert found.depth_cents == pytest.approx(cents, rel=0.1)
    assert found.amplitude.depth == pytest.approx(0.2, rel=0.1)


def test_a_drift_is_principal_and_a_swing_is_modulation(read):
    note = read(tone(seconds=2, cents=40, semitones=np.linspace(0, 0.6, 500)))
    found, middle = note_modulation(note), slice(60, -60)
    drift = 220 * 2 ** (0.3 * found.times / 12)
    assert found.frequency.principal[middle] == pytest.approx(drift[middle], abs=0.3)
    assert found.frequency.principal + found.frequency.modulation == pytest.approx(note.hz)


def test_a_straight_tone_has_no_vibrato(read):
    assert np.isnan(note_modulation(read(tone() + noise(1, 0.01))).rate_hz)
