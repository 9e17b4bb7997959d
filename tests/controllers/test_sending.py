"""What Handsong sends never plays it, and no receiver holds it up."""

from types import SimpleNamespace

import pytest
from pythonosc.udp_client import SimpleUDPClient

from controllers.midi import sender as midi
from controllers.midi.returns import PROBE, Returns
from controllers.osc.sender import OscSender
from controllers.osc.settings import OscDevice
from instrument.outputs.osc import Osc
from instrument.voice.scope import Sung
from tests.rig.devices import opened
from tests.rig.processes import wait_until
from tests.rig.senders import free_port
from userfiles.errors import InputError


def test_its_own_port_does_not_hear_its_osc():
    port, reports = free_port(), []
    devices = opened({"pad": OscDevice(port=port)}, reports.append, lambda _: None)
    sender = OscSender(str(port))
    sender.send([("/handsong/volume", 1.0)])
    SimpleUDPClient("127.0.0.1", port).send_message("/handsong/pitch", 60.0)
    wait_until(reports.copy, "the other sender")
    devices.__exit__()
    sender.send([("/handsong/volume", 1.0)] * 20_000)  # to no one
    sender.close()
    assert reports[0] == {"handsong.pitch": 60.0}


@pytest.mark.parametrize("written", ["", "0", "70000", "localhost", "localhost:"])
def test_an_address_with_no_port_is_refused(written):
    with pytest.raises(InputError, match="Write a port"):
        OscSender(written)


def test_each_line_has_an_address_and_falls_to_0_when_it_ends():
    osc, note = Osc({33: "low"}.get), Sung(60.0, 60.0, 0.5, 1, [0.0] * 200)
    first = dict(osc.follow(0, {0: note, 1: note, 33: note}))
    assert {each for each in first if each.endswith("/pitch")} == {
        "/handsong/pitch",
        "/handsong/2/pitch",
        "/handsong/low/pitch",
    }
    assert osc.follow(0.1, {0: note, 1: note}) == [("/handsong/low/volume", 0.0)]


def test_only_a_port_that_returns_the_probe_loses_what_was_sent():
    returns, note = Returns(), bytes((0x91, 60, 100))
    for message in (PROBE, note):
        returns.note(message)
    assert returns.is_own("loop", PROBE) and returns.is_own("loop", note)
    assert not returns.is_own("keyboard", note) and not returns.is_own("loop", bytes((0x90, 62, 100)))


def test_with_no_virtual_ports_it_waits_for_its_own_and_greets_it_each_time_that_it_comes(monkeypatch):
    names, sent, notices = ["Wavetable"], [], []
    port = SimpleNamespace(send=sent.append, close=list)
    system = SimpleNamespace(has_virtual_ports=False, output_names=names.copy, open_output=lambda _: port)
    monkeypatch.setattr(midi, "open_system", lambda _: system)
    monkeypatch.setattr(midi, "_SCAN_SECONDS", 0)
    sender = midi.MidiSender("loop", [b"\xb0\x06\x0f"], notices.append)
    for _ in range(2):
        assert (
            not sender.connect_if_due() and "no port has 'loop'" in notices[-1] and "Wavetable" in notices[-1]
        )
        sender.send([b"\x91\x3c\x40"])
        names.append("loopMIDI Port")
        assert sender.connect_if_due() and not sender.connect_if_due()
        names.pop()
    assert sent == [PROBE, b"\xb0\x06\x0f"] * 2
