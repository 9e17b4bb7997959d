import numpy as np
import pytest
import soundfile

from instrument.cli.main import main
from instrument.studio.match import fitting
from instrument.studio.match.fitting import spectral_error

RATE = 44_100
TIME = np.arange(RATE // 2) / RATE
REED = sum(0.3 / n * np.sin(2 * np.pi * 220 * n * TIME) for n in (1, 3, 4, 5, 7))


def match(sound, output, options=""):
    with pytest.raises(SystemExit) as stopped:
        main(["match", str(sound), "-o", str(output), *options.split()])
    return stopped.value.code


def harmonics(path, f0, start_s, end_s):
    """By one long transform, which shares nothing with the analysis that the fit uses."""
    sound, rate = soundfile.read(path, always_2d=True)
    part = sound[round(start_s * rate) : round(end_s * rate), 0]
    numbers = np.rint(np.fft.rfftfreq(len(part), 1 / rate) / f0).astype(int)
    return np.sqrt(np.bincount(numbers, np.abs(np.fft.rfft(part * np.hanning(len(part)))) ** 2))[1:]


@pytest.mark.parametrize(("name", "f0"), [("trumpet-A4.wav", 436.5), ("violin-B3.wav", 246.9)])
def test_three_dfm_operators_match_a_recording(shared, tmp_path, name, f0):
    recording = shared / "data/audio" / name
    assert match(recording, tmp_path / "it.yaml") == 0
    assert (
        spectral_error(*(harmonics(path, f0, 0.4, 1.7) for path in (recording, tmp_path / "it-fit.wav")))
        < 0.05
    )
    assert {path.name for path in tmp_path.iterdir()} == {
        "it.yaml",
        "it-fit.wav",
        "it-fit.png",
        "it-space.png",
    }


@pytest.mark.parametrize("options", ["--model additive --vibrato 0", "--model AFM --search tree"])
def test_other_models_and_searches(tmp_path, monkeypatch, options):
    monkeypatch.setattr(fitting, "_RESTARTS", 1)
    soundfile.write(tmp_path / "reed.wav", REED, RATE)
    assert match(tmp_path / "reed.wav", tmp_path / "reed.yaml", options) == 0
    assert (
        spectral_error(*(harmonics(tmp_path / name, 220, 0.1, 0.4) for name in ("reed.wav", "reed-fit.wav")))
        < 0.1
    )


@pytest.mark.parametrize(
    ("sound", "options", "cause"),
    [
        (0 * REED, "", "silent"),
        (np.random.default_rng(0).normal(0, 0.1, RATE), "", "noise"),
        (REED[:2_000], "", "short"),
        (REED, "--model dmf", "dfm"),
        (REED, "--search genetik", "genetic"),
        (REED, "--model additive --operators 2", "no operators"),
        (REED, "--vibrato nan", "--vibrato"),
        (REED, "-o timbre.wav", ".yaml"),
        (REED, "-o reed.yaml", "write over the recording"),
    ],
)
def test_bad_input_names_its_cause_and_leaves_no_file(tmp_path, monkeypatch, capsys, sound, options, cause):
    monkeypatch.chdir(tmp_path)
    soundfile.write("reed-fit.wav", sound, RATE)
    assert match("reed-fit.wav", "new/timbre.yaml", options) == 2
    assert cause in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["reed-fit.wav"]
