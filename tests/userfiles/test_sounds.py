import numpy as np
import pytest
import soundfile

from userfiles.errors import InputError
from userfiles.sounds import read_sound


def tone(rate, seconds=1.0):
    return 0.5 * np.sin(2 * np.pi * 440 * np.arange(round(rate * seconds)) / rate)


@pytest.mark.parametrize(
    ("name", "subtype", "rate", "gains"),
    [
        ("a.wav", "PCM_U8", 8_000, [1]),
        ("a.wav", "DOUBLE", 192_000, [1, -1]),
        ("a.wav", "PCM_24", 44_101, [0, 0, 1, 0, -1, 0]),
        ("a.flac", "PCM_16", 96_000, [0, 1]),
        ("a.ogg", "VORBIS", 22_050, [1, 1]),
        ("a.aiff", "PCM_32", 11_025, [1]),
        ("a.mp3", "MPEG_LAYER_III", 44_100, [1, -1]),
    ],
)
def test_any_file_keeps_its_pitch_and_level(tmp_path, name, subtype, rate, gains):
    soundfile.write(tmp_path / name, np.outer(tone(rate), gains), rate, subtype)
    samples = read_sound((tmp_path / name).rename(tmp_path / "misnamed.raw")).at_rate(48_000)
    assert np.abs(np.fft.rfft(samples, 48_000)).argmax() == 440
    assert samples.std() == pytest.approx(0.354, rel=0.05)


@pytest.mark.parametrize(
    ("samples", "words"),
    [
        ([], "empty"),
        ([0.5, -0.5], "under 1 ms"),
        ([0.0] * 99, "silent"),
        ([0.3] * 99, "silent"),
        ([0.1, np.nan], "NaN"),
        (tone(8_000, 3), "more than 2 s"),
    ],
)
def test_useless_samples_are_named(tmp_path, samples, words):
    soundfile.write(tmp_path / "a.wav", np.array(samples), 8_000, "FLOAT")
    with pytest.raises(InputError, match=f"a.wav: .*{words}"):
        read_sound(tmp_path / "a.wav", longest_seconds=2)


@pytest.mark.parametrize(("data", "words"), [(b"", "is empty"), (b"time,pitch\n" * 99, "not a sound")])
def test_other_files_are_named(tmp_path, data, words):
    (tmp_path / "a.wav").write_bytes(data)
    with pytest.raises(InputError, match=words):
        read_sound(tmp_path / "a.wav")


@pytest.mark.parametrize("suffix", ["wav", "flac", "ogg", "aiff", "mp3"])
def test_half_a_file_is_cut_off(tmp_path, suffix):
    path = tmp_path / f"a.{suffix}"
    soundfile.write(path, np.random.default_rng(0).uniform(-0.5, 0.5, 96_000), 48_000)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(InputError, match="cut off"):
        read_sound(path)


def test_a_wav_written_to_a_pipe_is_whole(tmp_path):
    path = tmp_path / "a.wav"
    soundfile.write(path, tone(8_000), 8_000)
    data = path.read_bytes()
    path.write_bytes(data[:40] + b"\xff" * 4 + data[44:])
    assert len(read_sound(path).samples) == 8_000
