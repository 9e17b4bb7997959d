"""A start that fails says why, and leaves nothing behind."""

import signal
import socket
import threading
from pathlib import Path

import numpy as np
import pytest
import soundfile

from instrument.cli.play import make_app
from instrument.patch.setup import LiveOptions, Setup
from tests.rig.senders import free_port
from tests.rig.sound_system import MACOS, SoundSystem
from userfiles.errors import InputError


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        yield taken.getsockname()[1]


@pytest.mark.parametrize("wrong", ["osc_host", "osc_out", "web", "guide"])
def test_a_failed_start_undoes_what_it_began(tmp_path, monkeypatch, taken_port, wrong):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MIDO_BACKEND", "none")
    SoundSystem(monkeypatch, MACOS)
    port, threads, handler = free_port(), set(threading.enumerate()), signal.getsignal(signal.SIGINT)
    value = taken_port if wrong == "web" else "nonsense"
    options = LiveOptions(record="r.take", osc_port=port, web_host="127.0.0.1", **{wrong: value})
    with pytest.raises(InputError), make_app("tablet", Setup(), options):
        pytest.fail("it started")
    assert set(threading.enumerate()) <= threads and signal.getsignal(signal.SIGINT) is handler
    assert not list(tmp_path.iterdir())
    with socket.socket(type=socket.SOCK_DGRAM) as again:
        again.bind(("127.0.0.1", port))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("long.wav", "--source long.wav"),
        ("song.mid", "--guide song.mid"),
        ("song.musicxml", "render song.musicxml"),
        ("score.csv", "--guide score.csv"),
    ],
)
def test_a_file_that_is_no_mapping_is_called_what_it_is(tmp_path, monkeypatch, name, words):
    monkeypatch.chdir(tmp_path)
    if name.endswith(".wav"):
        soundfile.write(name, np.sin(np.arange(480_000) / 9), 48_000)
    else:
        Path(name).write_bytes((Path(__file__).parents[2] / "formats" / "1" / name).read_bytes())
    with pytest.raises(InputError, match=words):
        make_app(name, Setup(), LiveOptions())
