"""Takes of `handsong play`, against what JACK recorded and when the program was killed."""

import socket
import subprocess
import time
from contextlib import contextmanager

import numpy as np
import pytest
from scipy.signal import correlate

from instrument.patch.setup import Setup
from instrument.studio.render import sing_take
from instrument.takes import read_take
from tests import ear
from tests.conftest import require_programs
from tests.rig.jack_server import JackServer
from tests.rig.osc import message
from tests.rig.processes import wait_until
from tests.rig.program import Handsong, environment, run_handsong
from tests.rig.senders import free_port

pytestmark = pytest.mark.live

BLOCK = 2048


@pytest.fixture
def server(tmp_path):
    require_programs(jackd="jackd2")
    with JackServer(tmp_path, block=BLOCK) as server:
        yield server


@contextmanager
def recording(path, server):
    port = free_port()
    options = [
        "--headless",
        "--record",
        path,
        "--block",
        BLOCK,
        "--osc-host",
        "127.0.0.1",
        "--osc-port",
        port,
    ]
    with (
        Handsong(path.parent, "play", "glove", *options, servers=[server]) as program,
        socket.socket(type=socket.SOCK_DGRAM) as sender,
    ):
        program.wait_until(lambda: "Ready" in program.output, "the start")
        yield program, lambda name, x: sender.sendto(message(f"/handsong/{name}", x), ("127.0.0.1", port))


def test_a_take_has_the_pitch_and_level_that_jack_recorded(tmp_path, server):
    for attempt in range(4):  # a cycle that JACK misses is a hole in its recording
        path = tmp_path / f"{attempt}.take"
        with recording(path, server) as (program, send), server.recorder() as recorder:
            recorder.listen()
            time.sleep(0.2)
            before = recorder.dropouts
            for step in range(150):
                send("pitch", 55 + step / 30)
                send("volume", 0.6 + 0.3 * float(np.sin(step / 20)))
                time.sleep(0.01)
            heard, is_whole = recorder.sound().astype(float), recorder.dropouts == before
            program.interrupt()
        if is_whole:
            break
    sung = np.concatenate(list(sing_take(read_take(path), Setup())))[:, 0].astype(float)
    heard = heard[np.flatnonzero(heard)[0] :]
    sung = sung[correlate(sung, heard, "valid").argmax() :][: len(heard)]
    cents = ear.cents(ear.pitch_track(sung)[1], ear.pitch_track(heard)[1])
    levels = [
        ear.level(sung[at : at + 960]) - ear.level(heard[at : at + 960]) for at in range(0, len(heard), 960)
    ]
    print(f"{np.nanmax(np.abs(cents)):.4f} cents, {np.abs(levels).max():.4f} dB")
    assert np.isfinite(cents).mean() > 0.9
    assert np.nanmax(np.abs(cents)) < 1 and np.abs(levels).max() < 0.5


def test_a_killed_program_loses_at_most_a_quarter_of_a_second_and_the_take_replays(tmp_path, server):
    with recording(tmp_path / "a.take", server) as (program, send):
        send("volume", 0.8)
        start = time.monotonic()
        time.sleep(1)
        program.process.kill()
        held = time.monotonic() - start
    take = read_take(tmp_path / "a.take")
    lost = held - (take.duration - next(take.reports())[0])
    print(f"{lost:.3f} s lost")
    assert lost <= 0.25
    replay = run_handsong("play", take.path, "--headless", "--record", tmp_path / "b.take", servers=[server])
    assert replay.returncode == 0, replay.stderr
    assert [report for _, report in read_take(tmp_path / "b.take").reports()] == [
        report for _, report in take.reports()
    ]


def test_f5_records_and_f6_keeps_and_the_window_replays(tmp_path, server, x_server, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Handsong(tmp_path, "play", "--osc-port", free_port(), servers=[server, x_server]) as program:
        program.wait_until(lambda: "Ready" in program.output, "the start")
        for key, word in [("F5", "Recording"), ("o", ""), ("F5", "Recorded"), ("F6", "Kept")]:
            typing = ["xdotool", "mousemove", "400", "300", "sleep", "0.2", "key", key]
            subprocess.run(typing, env=environment(x_server), check=True)
            wait_until(lambda word=word: word in program.output, key)
    takes = [read_take(path) for path in tmp_path.glob("*.take")]
    assert [sum(each.get("keys.key") == "o" for _, each in take.reports()) for take in takes] == [1, 1]
    with Handsong(tmp_path, "play", takes[0].path, servers=[server, x_server]) as program:
        program.wait_until(lambda: "Your turn" in program.output, "the end of the replay")
        assert "failed" not in program.output
