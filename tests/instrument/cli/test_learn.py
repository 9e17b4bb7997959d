import io
import sys
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

from benchmarks.learn import sing
from instrument.cli.main import main
from instrument.patch.voices import load_voice
from tests.ear import RATE
from userfiles.files import Files

TIMES = np.arange(RATE) / RATE


class Terminal(io.StringIO):
    def isatty(self):
        return True


class PortAudioError(Exception):
    pass


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    soundfile.write("ah.wav", sing("alto", 1, pitch="E4"), RATE)
    soundfile.write("noise.wav", np.random.default_rng(0).normal(0, 0.1, RATE), RATE)
    soundfile.write("silence.wav", np.zeros(RATE), RATE)
    soundfile.write("whistle.wav", 0.3 * np.sin(2 * np.pi * 1_900 * TIMES), RATE)
    ring = sum(np.sin(2 * np.pi * 330 * k * TIMES) * np.exp(-4 * k * TIMES) / k for k in (1, 2, 3))
    soundfile.write("struck.wav", np.pad(0.4 * ring, (RATE // 10, 0)), RATE)


def learn(*arguments):
    with pytest.raises(SystemExit) as ended:
        main(["learn", *arguments])
    return ended.value.code


def plug_in(monkeypatch, takes):
    """A microphone that hears each of `takes` in turn. With none, there is no microphone."""

    def query_devices(kind):
        if not takes:
            raise PortAudioError("Error querying device -1")
        return {"name": "Mock", "default_samplerate": RATE, "max_input_channels": 1}

    def stream(rate, channels, callback):
        callback(np.pad(takes.pop(0), (RATE // 2, 3 * RATE))[:, None].astype(np.float32))
        return nullcontext()

    library = SimpleNamespace(query_devices=query_devices, InputStream=stream, PortAudioError=PortAudioError)
    monkeypatch.setitem(sys.modules, "sounddevice", library)


def test_a_bare_sung_note_gives_a_voice_a_picture_and_a_sound(capsys):
    assert learn("ah.wav", "-o", "out/ah.yaml") == 0
    assert "sounds like 'a'" in capsys.readouterr().out
    assert load_voice("out/ah.yaml", Files()).resting["pitch"] == 64
    assert Path("out/ah-compare.png").read_bytes().startswith(b"\x89PNG")
    assert soundfile.info("out/ah-compare.wav").duration > 2


def test_a_struck_note_gives_a_timbre():
    assert learn("struck.wav", "-o", "bell.yaml") == 0
    assert "resonance" in Path("bell.yaml").read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("a=ah.wav i=noise.wav -o out/v.yaml", "noise"),
        ("a=silence.wav -o out/v.yaml", "silen"),
        ("a=struck.wav -o out/v.yaml", "struck"),
        ("a=whistle.wav -o out/v.yaml", "too few harmonics"),
        ("a=gone.wav -o out/v.yaml", "gone.wav"),
        ("q=ah.wav -o out/v.yaml", "no vowel 'q'"),
        ("a= -o out/v.yaml", "names no sound"),
        ("a ah.wav -o out/v.yaml", "a=sound.wav"),
        ("a=ah.wav -o ah.wav", ".yaml"),
        ("a=v-compare.wav -o v.yaml", "written over"),
        ("a=ah.wav -o out/v.yaml --tract none", "no formants"),
        ("a=ah.wav -o out/v.yaml --tract equaliser", "'equalizer'"),
        ("-o out/v.yaml", "no terminal"),
    ],
)
def test_bad_input_names_its_cause_and_leaves_no_file(arguments, cause, capsys):
    before = set(Path().iterdir())
    assert learn(*arguments.split()) == 2
    assert cause in capsys.readouterr().err
    assert set(Path().iterdir()) == before


def test_it_prompts_for_each_vowel_and_asks_again_after_a_bad_take(monkeypatch, capsys):
    plug_in(monkeypatch, [np.zeros(RATE), sing("alto", pitch="E4", vowel="e")])
    monkeypatch.setattr(sys, "stdin", Terminal("s\n\n\ns\ns\ns\n"))
    assert learn("-o", "mine.yaml") == 0
    assert "will not do" in capsys.readouterr().err
    assert load_voice("mine.yaml", Files()).resting["vowel"] == "e"
    assert Path("mine-e.wav").exists()


def test_no_microphone_gets_a_message(monkeypatch, capsys):
    plug_in(monkeypatch, [])
    monkeypatch.setattr(sys, "stdin", Terminal())
    assert learn("-o", "mine.yaml") == 2
    assert "no microphone" in capsys.readouterr().err


@pytest.mark.parametrize("command", ["learn", "match"])
def test_a_mapping_of_the_same_name_is_spared(command, capsys):
    Path("mine.yaml").write_text("format: 1\nextends: tablet\n")
    with pytest.raises(SystemExit) as ended:
        main([command, "ah.wav", "-o", "mine.yaml"])
    assert ended.value.code == 2 and "mapping would be written over" in capsys.readouterr().err
    assert "extends" in Path("mine.yaml").read_text()
