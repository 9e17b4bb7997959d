"""Handsong on a Windows Python, under Wine. `make test-windows` sets that up, and runs this file."""

import os
import re
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest

from controllers.camera.models import models_folder
from tests import ear
from tests.rig.processes import stop, wait_until
from tests.rig.pulse_server import RATE, PulseServer
from tests.rig.senders import free_port, oscsend

ROOT = Path(__file__).parents[2]
FOLDER = Path(os.environ.get("HANDSONG_WINDOWS", ROOT / "build/windows")).resolve()
MAPPING = "format: 1\nextends: tablet\nset: {reverb: 0, vibrato: 0, drift: 0%s}\n"


class Windows:
    def __init__(self, screen, sound):
        self.screen, self.sound = screen, sound
        self._env = os.environ | screen.env | sound.env
        self._env |= {
            "WINEPREFIX": str(FOLDER / "prefix"),
            "WINEDEBUG": "-all",
            # With its debugger on, a crash would wait for ever on a dialog.
            "WINEDLLOVERRIDES": "mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=d;ucrtbase=n,b",
            "PYTHONUNBUFFERED": "1",
            # Wine 8 hides AVX-512, and then OpenBLAS 0.3.34's Haswell kernel crashes on Zen 4 and 5.
            "OPENBLAS_CORETYPE": "Sandybridge",
            "HANDSONG_MODELS": f"Z:{models_folder()}",
        }
        for name in ("SDL_VIDEODRIVER", "HANDSONG_NO_SKIPS"):  # a few tests are of Linux itself
            self._env.pop(name, None)

    def start(self, *arguments, cwd=ROOT):
        """Python, whose `lines` grow as it prints. Wine needs a pipe for its output, and no input."""
        command = ["wine", FOLDER / "python/python.exe", *map(str, arguments)]
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        process = subprocess.Popen(command, env=self._env, cwd=cwd, text=True, errors="replace", **streams)
        process.lines = []

        def listen():
            for line in process.stdout:
                process.lines.append(line)
                sys.stdout.write(line)

        process.listener = threading.Thread(target=listen, daemon=True)
        process.listener.start()
        return process

    def run(self, *arguments, cwd=ROOT):
        process = self.start(*arguments, cwd=cwd)
        status = process.wait()
        process.listener.join(2)  # Wine's own services may keep the pipe open
        assert status == 0
        return "".join(process.lines)

    def close(self):
        subprocess.run(["wineserver", "--kill"], env=self._env)
        subprocess.run(["wineserver", "--wait"], env=self._env)


@pytest.fixture
def windows(x_server, tmp_path):
    with PulseServer(tmp_path) as sound:
        system = Windows(x_server, sound)
        try:
            system.run("-c", "from instrument.cli.terminal import compile_engine; compile_engine()")
            yield system
        finally:
            system.close()


def wait_for(program, words):
    return wait_until(lambda: next((line for line in program.lines if words in line), None), words, 60)


def test_the_whole_suite_that_is_not_live(windows):
    more = os.environ.get("HANDSONG_WINDOWS_TESTS", "").split()
    windows.run("-X", "utf8", "-m", "pytest", "-q", "-rs", "-m", "not live", "-n", "2", "--tb=short", *more)


def test_a_stroke_and_an_osc_note_are_heard_through_wasapi_and_a_save_under_them(windows, tmp_path):
    mapping, tape, port = tmp_path / "mine.yaml", tmp_path / "tape.raw", free_port()
    mapping.write_text(MAPPING % "")

    def heard():
        """The last 0.3 s, once a change has had time to come through."""
        time.sleep(1.2)
        return np.frombuffer(tape.read_bytes()[: tape.stat().st_size // 4 * 4], np.float32)[-3 * RATE // 10 :]

    def note():
        return 69 + 12 * np.log2(ear.median_pitch(heard()) / 440)

    def save(text):
        program.lines.clear()
        mapping.write_text(text)
        wait_for(program, "Reloaded")

    recorder = windows.sound.record(tape)
    program = windows.start("-m", "handsong", "play", "mine.yaml", "--osc-port", port, cwd=tmp_path)
    try:
        assert re.search(r"\(Windows WASAPI\)' at \d+ Hz, with \d+ ms of latency", wait_for(program, "Ready"))
        assert any("MIDI is left to other programs" in line for line in program.lines)
        x = windows.screen
        window = x.run("xdotool", "search", "--sync", "--onlyvisible", "--name", "^Handsong$").split()[0]
        width = int(re.search(r"WIDTH=(\d+)", x.run("xdotool", "getwindowgeometry", "--shell", window))[1])
        assert not heard().any()

        x.run(
            "xdotool",
            "mousemove",
            "--window",
            window,
            width // 4,
            300,
            "sleep",
            0.3,
            "click",
            3,
            "sleep",
            0.3,
            "mousedown",
            1,
        )
        assert note() == pytest.approx(54, abs=0.1)
        x.run("xdotool", "mousemove", "--window", window, width // 2, 300)
        assert note() == pytest.approx(63, abs=0.1)
        save(MAPPING % ", bend: 2")
        assert note() == pytest.approx(65, abs=0.1)
        x.run("xdotool", "mouseup", 1)
        assert np.abs(heard()).max() < 1e-4

        oscsend(port, "/handsong/pitch", 57)
        oscsend(port, "/handsong/volume", 0.8)
        assert note() == pytest.approx(59, abs=0.05)
        save(MAPPING % "")
        assert note() == pytest.approx(57, abs=0.05)

        x.run("xdotool", "windowfocus", window, "sleep", 0.3, "key", "ctrl+p")
        assert np.abs(heard()).max() < 1e-4
        x.run("xdotool", "key", "ctrl+q")
        assert program.wait(20) == 0
    finally:
        stop(program)
        stop(recorder)


def test_an_editor_can_always_save_a_watched_file(windows, tmp_path):
    program = """
import time
from pathlib import Path
from instrument.stage.loading.watcher import Watcher
saves, path, draft = [], Path("mine.yaml"), Path("draft")
path.write_text("")
Watcher(lambda: saves.append(True)).watch([path])
for number in range(269):
    draft.write_text(str(number))
    draft.replace(path)
    time.sleep(0.3 if number % 20 == 0 else 0.013)
assert len(saves) >= 13, saves
"""
    windows.run("-c", program, cwd=tmp_path)


def test_the_terminal_expands_wildcards_and_names_what_plays(windows, tmp_path):
    made = windows.run("-m", "handsong", "new", "my own.yaml", cwd=tmp_path)
    assert 'handsong play "my own.yaml"' in made
    assert "my own.yaml: a valid mapping" in windows.run("-m", "handsong", "check", "*.yaml", cwd=tmp_path)
    report = windows.run("-m", "handsong", "devices")
    assert re.search(r"best first\n +Windows WASAPI +\d+ ms", report) and "through supriya-midi" in report


def test_windows_names_its_default_output(windows):
    program = """
from instrument.stage.audio.portaudio_library import sounddevice
from instrument.stage.audio.system_default import default_output
sounddevice()
print(default_output())
"""
    assert windows.run("-c", program).startswith("{0.0.0.00000000}.{")
