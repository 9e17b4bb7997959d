"""However the program or its JACK server ends, MIDI out does not crash, and ends its notes."""

import re
import signal
import subprocess
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from pythonosc.udp_client import SimpleUDPClient

from controllers.midi import sender
from tests.conftest import require_programs
from tests.rig.jack_server import JackServer
from tests.rig.processes import start, stop, wait_until
from tests.rig.program import Handsong, environment
from tests.rig.senders import free_port

MAPPING = "format: 1\ndevices: {piano: midi-keyboard}\ncontrols: {pitch: piano.note, volume: piano.velocity}"


@contextmanager
def playing(jack, folder):
    require_programs(jack_midi_dump="jackd2")
    (mapping := folder / "mine.yaml").write_text(MAPPING)
    options = "--headless", "--osc-port", (port := free_port()), "--midi-out", "Handsong"
    with Handsong(folder, "play", mapping, *options, servers=[jack]) as program:
        program.wait_until(lambda: "Ready" in program.output and "MPE goes to" in program.output, "the start")
        yield program, SimpleUDPClient("127.0.0.1", port)


@contextmanager
def holding_a_note(jack, folder, program, hand):
    """Gives a function that lists the channel and key of each note-on (9) or note-off (8) so far."""
    log, env = folder / "dump.log", environment(jack)
    dump = start(["stdbuf", "-oL", "jack_midi_dump"], log, env=env)

    def notes(kind):
        return re.findall(rf": {kind}([0-9a-f] [0-9a-f]{{2}}) ", log.read_text())

    try:
        join = ["jack_connect", "Handsong out:Handsong", "midi-monitor:input"]
        program.wait_until(lambda: not subprocess.run(join, env=env, capture_output=True).returncode, "ports")
        hand.send_message("/handsong/volume", 0.7)
        program.wait_until(lambda: notes(9), "the note")
        yield notes
    finally:
        stop(dump)


@pytest.mark.live
def test_a_note_is_ended_when_the_program_is_killed(jack, jack_midi, tmp_path):
    with playing(jack, tmp_path) as (program, hand), holding_a_note(jack, tmp_path, program, hand) as notes:
        assert not notes(8)
        program.process.kill()
        wait_until(lambda: notes(8) == notes(9), "the note's end")


@pytest.mark.live
@pytest.mark.parametrize("ending", ["SIGTERM", "SIGKILL"])
def test_play_goes_on_when_the_server_stops_and_midi_out_returns_with_it(jack, jack_midi, tmp_path, ending):
    with playing(jack, tmp_path) as (program, hand):
        jack.process.send_signal(getattr(signal, ending))
        jack.process.wait()
        program.wait_until(lambda: "MIDI out has lost its port" in program.output, "the notice")
        with JackServer(tmp_path) as again, holding_a_note(again, tmp_path, program, hand) as notes:
            assert program.interrupt() == 0
            wait_until(lambda: notes(8) == notes(9), "the note's end")
    said = [line for line in program.output.splitlines() if "MIDI out" in line]
    assert ["MPE goes to" in line for line in said] == [True, False, True]


def test_closing_ends_the_notes_that_still_sound(monkeypatch):
    sent = []
    port = SimpleNamespace(send=sent.append, close=lambda: sent.append("closed"))
    system = SimpleNamespace(has_virtual_ports=True, output_names=list, open_output=lambda _: port)
    monkeypatch.setattr(sender, "open_system", lambda _: system)
    midi = sender.MidiSender("Handsong", [], lambda _: None)
    midi.connect_if_due()
    midi.send(map(bytes.fromhex, ["913c40", "923e40", "934040", "823e40", "934000"]))
    sent.clear()
    midi.close()
    assert sent == [bytes.fromhex("813c40"), "closed"]
