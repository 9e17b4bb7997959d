"""However the program ends, its MIDI notes end and its take is whole. With real X and JACK servers."""

import os
import re
import signal
import subprocess
from contextlib import ExitStack, suppress

import pytest
import soundfile

from instrument.takes import read_take
from tests.conftest import require_programs
from tests.rig.processes import start, stop, wait_until
from tests.rig.program import COMMAND, Handsong, environment
from tests.rig.senders import free_port, oscsend

pytestmark = pytest.mark.live


@pytest.fixture(autouse=True)
def hang_ups_are_not_ignored():
    """Under `nohup` the program would inherit the wish to ignore them, and rightly play on."""
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    yield
    signal.signal(signal.SIGHUP, before)


@pytest.fixture
def synthesizer(jack, jack_midi, tmp_path):
    """Gives the first digit of each note message that has arrived: 9 for on, and 8 for off."""
    require_programs(jack_midi_dump="jackd2", oscsend="liblo-tools")
    log = tmp_path / "midi.log"
    process = start(["stdbuf", "-oL", "jack_midi_dump", "-a"], log, env=environment(jack))
    yield lambda: "".join(re.findall(r"^ *\d+: ([89])[0-9a-f] ", log.read_text(), re.M))
    stop(process)


def options_for(folder, port):
    return (
        "play",
        "--device",
        "jack",
        "--osc-port",
        port,
        "--midi-out",
        "monitor",
        "--record",
        folder / "a.take",
    )


def hold_a_note(port, synthesizer):
    oscsend(port, "/handsong/pitch", 57)
    oscsend(port, "/handsong/volume", 0.8)
    wait_until(lambda: synthesizer() == "9", "the note")


def assert_all_is_kept(folder):
    assert any("handsong.volume" in report for _, report in read_take(folder / "a.take").reports())
    assert abs(soundfile.read(folder / "a.wav")[0]).max() > 0.01


@pytest.mark.parametrize("ending", ["SIGINT", "SIGTERM", "SIGHUP", "X", "JACK"])
def test_an_ending_in_mid_note(jack, x_server, synthesizer, tmp_path, ending):
    port = free_port()
    with Handsong(tmp_path, *options_for(tmp_path, port), servers=[jack, x_server]) as program:
        program.wait_until(
            lambda: "Ready" in program.output and "midi-monitor" in program.output, "the start"
        )
        hold_a_note(port, synthesizer)
        if ending == "X":
            x_server.process.kill()
        elif ending == "JACK":
            jack.process.terminate()
            program.wait_until(lambda: "has gone" in program.output, "the notice")
            with pytest.raises(subprocess.TimeoutExpired):
                program.process.wait(5)
            program.process.terminate()
        else:
            program.process.send_signal(getattr(signal, ending))
        assert program.process.wait(90) == 0, program.output
    assert "failed" not in program.output and "Traceback" not in program.output
    assert synthesizer() == "98" or ending == "JACK"  # the synthesizer goes with its server
    assert_all_is_kept(tmp_path)


def test_closing_the_terminal_in_mid_note(jack, synthesizer, tmp_path):
    port, (terminal, line), said = free_port(), os.openpty(), bytearray()
    command = ["setsid", "--ctty", *COMMAND, *map(str, options_for(tmp_path, port)), "--headless"]
    with ExitStack() as running:
        process = subprocess.Popen(command, stdin=line, stdout=line, stderr=line, env=environment(jack))
        running.callback(stop, process)
        os.close(line)
        os.set_blocking(terminal, False)

        def is_ready():
            with suppress(BlockingIOError):
                said.extend(os.read(terminal, 4_096))
            return b"Ready" in said and b"midi-monitor" in said

        wait_until(is_ready, "the start", 240)
        hold_a_note(port, synthesizer)
        os.close(terminal)
        assert process.wait(90) == 0
    assert synthesizer() == "98"
    assert_all_is_kept(tmp_path)
