import math
import socket
import struct
import subprocess
import threading
import time
from contextlib import suppress
from types import SimpleNamespace

import pytest

from controllers.devices import DeviceOptions, Devices
from controllers.keyboard.settings import KeyboardDevice
from controllers.midi.settings import MidiDevice
from controllers.osc import access, heartbeat
from controllers.osc.settings import OscDevice
from tests.conftest import require_programs
from tests.rig.devices import opened
from tests.rig.osc import Listening, bundle, message, raw
from tests.rig.processes import wait_until
from tests.rig.senders import free_port
from userfiles.errors import InputError


def osc(inputs=None, **keys):
    return OscDevice(inputs=inputs or {"fader": "/fader", "button": "/button"}, **keys)


@pytest.fixture
def port():
    with Listening({"pad": osc()}, dimensions=("effort", "tension", "pitch")) as listening:
        yield listening


@pytest.mark.field_fault("OSC's kinds of number")
def test_an_int_a_float_a_double_and_true_are_the_same(port):
    wide = [raw("/fader", "d", struct.pack(">d", 1)), raw("/fader", "h", struct.pack(">q", 1))]
    for packet in [message("/fader", 1), message("/fader", 1.0), raw("/fader", "T"), *wide]:
        port.hear(packet)
    assert [repr(value) for value in port.values("pad.fader")] == ["1.0"] * 5


def test_oscsend_is_heard(port):
    require_programs(oscsend="liblo-tools")
    subprocess.run(["oscsend", "127.0.0.1", str(port.port), "/fader", "f", "0.25"], check=True)
    assert port.hear() == {"pad.fader": 0.25}


@pytest.mark.field_fault("a bundle from a wrong clock")
def test_a_bundle_stamped_an_hour_ahead_is_applied_now_as_one_report(port):
    later = int(time.time() + 2_208_988_800 + 3600) % 2**32 << 32
    port.hear(bundle(message("/fader", 0.5), message("/button", 1), time_tag=later))
    assert port.reports == [{"pad.fader": 0.5, "pad.button": 1}]


@pytest.mark.field_fault("wild numbers and formants")
def test_what_is_not_a_finite_number_is_ignored_and_the_port_lives_on(port):
    wild = [message("/fader", value) for value in (math.nan, math.inf, "nan", "loud")]
    assert port.hear(*wild, message("/fader"), message("/handsong/pitch", math.nan), b"\xff", b"") == {}
    assert port.hear(message("/fader", 0.5)) == {"pad.fader": 0.5}
    assert sum("not valid OSC" in notice for notice in port.notices) == 1


@pytest.mark.field_fault("thousands of OSC messages a second")
def test_a_flood_leaves_the_newest_value_and_every_press_on_one_thread():
    may_go_on = threading.Event()
    with Listening({"pad": osc()}, on_report=may_go_on.wait) as port:
        threads = threading.active_count()
        port.send(message("/fader", 1))
        wait_until(lambda: port.reports, "the first report")  # and now the receiver is stalled
        for press in range(50):
            moves = [message("/fader", 100 * press + step + 1) for step in range(100)]
            port.send(bundle(*moves), message("/button", 1), message("/button", 0))
        may_go_on.set()
        assert port.hear()["pad.fader"] == 5000
        assert threading.active_count() <= threads
    assert port.values("pad.button") == [1, 0] * 50
    assert len(port.reports) <= 102


def test_events_act_each_time():
    with Listening({"pad": osc({"scene": {"address": "/scene", "event": True}})}) as port:
        port.hear(bundle(*(message("/scene", value) for value in (2, 2.0, "verse")), message("/scene")))
    assert port.values("pad.scene") == ["2", "2", "verse", "1"]


def test_dimensions_are_set_by_name_or_pattern_and_the_rest_is_stray(port):
    heard = port.hear(message("/handsong/pitch", "A3"), message("/handsong/{effort,tension}", 0.5))
    assert heard == {"handsong.pitch": "A3", "handsong.effort": 0.5, "handsong.tension": 0.5}
    port.hear(message("/other", 1, "x"), message("/fader", 1))
    assert port.strays == [("/other", (1, "x"))]


@pytest.mark.parametrize("name", ["../mine", "mine.yaml", "C:\\mine", "~mine"])
def test_no_packet_names_a_file(port, name):
    assert port.hear(message("/handsong/voice", name)) == {}


def test_devices_share_a_port_and_a_pattern_reaches_both():
    with Listening({"left": osc({"x": "/left/x"}), "right": osc({"x": "/right/x"})}) as port:
        assert port.hear(message("/*/x", 1), message("/left/x", 0.5)) == {"left.x": 0.5, "right.x": 1}


def test_a_port_opens_only_when_asked_for():
    threads, notices = set(threading.enumerate()), []
    with opened({"keys": KeyboardDevice()}, print, notices.append):
        assert ([each.name for each in set(threading.enumerate()) - threads], notices) == (["devices_0"], [])
    with Listening({}, host=None) as port:
        assert port.hear(message("/handsong/volume", 1)) == {"handsong.volume": 1}
        assert f"send to 127.0.0.1, port {port.port} (this computer only)" in port.notices[0]


def test_only_network_true_opens_a_port_to_the_network(monkeypatch):
    card = SimpleNamespace(ips=[SimpleNamespace(ip=ip, is_IPv4=True) for ip in ("127.0.0.1", "192.0.2.7")])
    monkeypatch.setattr("ifaddr.get_adapters", lambda: [card])
    phone, glove = osc(network=True), osc()
    assert (str(access.host_for([glove])), str(access.host_for([glove, phone]))) == ("127.0.0.1", "0.0.0.0")
    assert (access.admits(phone, "192.0.2.9"), access.admits(glove, "192.0.2.9")) == (True, False)
    line = access.describe("phone", phone, access.EVERY_INTERFACE, 8000)
    assert line == "OSC for phone: send to 192.0.2.7, port 8000 (open to the network)."


def test_the_host_option_overrides_the_device_and_must_be_an_address():
    with Listening({"phone": osc(network=True)}, host="localhost") as port:
        assert "this computer only" in port.notices[0]
    with pytest.raises(InputError, match="--osc-host cannot be 'everyone'"):
        Devices(print, print, DeviceOptions(osc_host="everyone"))


def has_many_loopback_addresses():
    """macOS refuses the others, and Wine shows them all as 127.0.0.1."""
    with (
        suppress(OSError),
        socket.socket(type=socket.SOCK_DGRAM) as other,
        socket.socket(type=socket.SOCK_DGRAM) as own,
    ):
        own.bind(("127.0.0.1", 0))
        other.bind(("127.0.0.2", 0))
        other.sendto(b"?", own.getsockname())
        return own.recvfrom(1)[1][0] == "127.0.0.2"
    return False


@pytest.mark.skipif(not has_many_loopback_addresses(), reason="needs more than one loopback address")
def test_allow_names_the_senders_that_may_play():
    with Listening({"pad": osc(allow=["127.0.0.1", "127.0.1.0/24"])}) as port:
        port.send(message("/fader", 1), message("/handsong/volume", 1), sender="127.0.0.2")
        port.send(message("/button", 1), sender="127.0.1.5")
        assert port.hear() == {"pad.button": 1}
    assert sum("127.0.0.2 is ignored" in notice for notice in port.notices) == 1


@pytest.mark.field_fault("the OSC port is taken")
def test_a_taken_port_is_named_while_others_play_and_is_opened_once_free():
    reports, notices = [], []
    with socket.socket(type=socket.SOCK_DGRAM) as other, socket.socket(type=socket.SOCK_DGRAM) as sending:
        other.bind(("127.0.0.1", 0))
        taken, free = other.getsockname()[1], free_port()
        devices = opened({"a": osc(port=taken), "b": osc(port=free)}, reports.append, notices.append)
        assert f"port {taken} is taken" in notices[0]
        sending.sendto(message("/fader", 1), ("127.0.0.1", free))
        wait_until(lambda: reports == [{"b.fader": 1}], "the other device")
        other.close()
        wait_until(lambda: f"send to 127.0.0.1, port {taken}" in notices[-1], "the port to open")
        sending.sendto(message("/fader", 1), ("127.0.0.1", taken))
        wait_until(lambda: reports[-1] == {"a.fader": 1}, "the first device")
        devices.__exit__()
    assert len(notices) == 3


def test_an_update_keeps_the_port_and_closing_frees_it(port):
    port.update({"pad": osc({"knob": "/fader"})})
    assert port.hear(message("/fader", 1)) == {"pad.knob": 1}
    assert len(port.notices) == 1
    port.__exit__()
    with socket.socket(type=socket.SOCK_DGRAM) as other:
        other.bind(("127.0.0.1", port.port))


def test_silence_releases_presence_and_moves_no_other_input(monkeypatch):
    monkeypatch.setattr(heartbeat, "SILENCE_SECONDS", 0.1)
    with Listening({"pad": osc(), "hand": osc({"x": "/x", "presence": "/here"})}) as port:
        port.hear(bundle(message("/fader", 1), message("/x", 1), message("/here", 1)))
        wait_until(lambda: len(port.reports) == 2, "the release")
        port.hear(message("/x", 0.5))
    assert port.reports[1:3] == [{"hand.presence": 0}, {"hand.x": 0.5, "hand.presence": 1}]


def test_midi_listeners_fail_alone_and_outlive_an_update_that_leaves_them_unchanged(monkeypatch):
    log = []

    def listener(name, *_rest):
        if name == "broken":
            raise RuntimeError("no driver")
        log.append(f"open {name}")
        return SimpleNamespace(close=lambda: log.append(f"close {name}"))

    monkeypatch.setattr("controllers.midi.listener.MidiListener", listener)
    midi = MidiDevice()
    with Listening({"broken": midi, "a": midi, "b": midi, "pad": osc()}) as port:
        assert "'broken' failed" in port.notices[0]
        port.update({"a": midi, "b": MidiDevice(channel=2), "pad": osc()})
        assert port.hear(message("/fader", 1)) == {"pad.fader": 1}
    assert log == ["open a", "open b", "open b", "close b", "close a", "close b"]
