"""The registry of types, and the one owner of open devices."""

import json
import socket
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from websockets.sync.client import connect

from controllers.calibration import Calibration, calibration_path
from controllers.camera import listener as camera
from controllers.camera.settings import CameraDevice
from controllers.devices import DeviceOptions, Devices
from controllers.faults import log_path
from controllers.gestures import LOST, PANIC, Aside
from controllers.midi.listener import MidiListener
from controllers.midi.scanner import SCANNER
from controllers.midi.settings import MidiDevice
from controllers.osc.settings import OscDevice
from controllers.profile import load_profile
from controllers.web.server import Surface
from controllers.web.touches import Touches
from instrument.stage.diagnostics import survey
from tests.rig.devices import opened
from tests.rig.midi import off, on
from tests.rig.osc import Listening, message
from tests.rig.processes import wait_until
from userfiles.errors import InputError
from userfiles.files import Files

# In a process of its own, since the file format is built from the registry as it is imported.
PLAY_A_DIAL = """
import sys
from controllers.registry import DEVICE_TYPES
from tests.rig.dial import CLICKS, DialDevice

DEVICE_TYPES["dial"] = DialDevice

from instrument.studio.json_schema import mapping_schema
from instrument.voice.dimensions import DIMENSIONS
from mappings.mapper import Mapper
from mappings.reading.loading import load_mapping
from userfiles.files import Files

mapping = load_mapping(sys.argv[1], DIMENSIONS, Files())
assert not {"pygame", "mido", "websockets"} & sys.modules.keys()
assert "clicks" in mapping_schema()["$defs"]["Device"]["properties"]

from controllers.devices import DeviceOptions, Devices

mapper, changes = Mapper(mapping.lead), []
with Devices(lambda report: changes.extend(mapper.feed(0, report)), print, DeviceOptions()) as devices:
    devices.update(mapping.devices)
    devices.wait()
    CLICKS.put(1)
    CLICKS.put(3)
print([(each.name, each.value) for each in changes], devices.statuses())
"""
DOWN = {"id": 1, "x": 0.25, "y": 0.5, "pressure": 0.5}


def test_a_new_type_takes_one_file_and_one_line(tmp_path):
    controls = "controls: {pitch: {from: knob.turn, range: [C4, C5]}}"
    (tmp_path / "mine.yaml").write_text(
        f"format: 1\ndevices: {{knob: {{type: dial, clicks: 4}}}}\n{controls}"
    )
    command = [sys.executable, "-c", PLAY_A_DIAL, tmp_path / "mine.yaml"]
    ran = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert ran.stdout.endswith("[('pitch', 63.0), ('pitch', 69.0)] {'knob': 'here'}\n"), ran.stderr


def test_traits_say_what_other_code_needs_to_know():
    devices = {name: load_profile(name, Files()) for name in ("tablet", "keyboard", "mpe", "glove", "camera")}

    def having(trait):
        return " ".join(name for name, each in devices.items() if getattr(each, trait))

    traits = ("is_pointer", "is_builtin", "is_exclusive", "needs_models", "is_computed", "is_named")
    assert [having(each) for each in traits] == ["tablet", "tablet keyboard", "mpe", "camera", "", ""]
    assert [each.hands() for each in devices.values()] == [(), (), (), ("",), ("",)]
    assert devices["camera"].asked_for(["left_x"]).hands() == ("left_", "")
    assert MidiDevice(name="Korg").is_named


def test_no_file_can_open_the_phone_page(tmp_path):
    (tmp_path / "mine.yaml").write_text("format: 1\ntype: web\n")
    with pytest.raises(InputError, match="there is no type 'web'"):
        load_profile(tmp_path / "mine.yaml", Files())


def test_a_bad_web_option_or_a_taken_port_fails_the_start():
    with pytest.raises(InputError, match="--web-host cannot be 'everyone'"):
        Devices(print, print, DeviceOptions(web_port=0, web_host="everyone"))
    with socket.create_server(("127.0.0.1", 0)) as other:
        devices = Devices(print, print, DeviceOptions(web_port=other.getsockname()[1], web_host="localhost"))
        with pytest.raises(InputError, match="cannot open"):
            devices.__enter__()


def test_after_a_panic_a_finger_on_the_page_must_lift_before_it_sounds_again():
    reports, notices = [], []
    options = DeviceOptions(web_port=0, web_host="localhost", surfaces=lambda: {"pen": Surface(0, {})})
    with Devices(reports.append, notices.append, options) as devices:
        assert devices.invitation and "█" in notices[0] and all(isinstance(each, Aside) for each in notices)
        url = urlsplit(notices[1].split()[-1])
        with connect(f"ws://{url.netloc}{url.path}socket", origin=f"http://{url.netloc}", proxy=None) as page:
            page.recv(5)
            assert devices.invitation is None
            page.send(json.dumps(DOWN))
            wait_until(reports.copy, "the note")
            devices.release()
            for each in ({"x": 0.3}, {"pressure": 0}, {"x": 0.75}):
                page.send(json.dumps(DOWN | each))
            wait_until(lambda: any(each.get("pen.x") == 0.75 for each in reports), "the next note")
    assert [each["pen.x"] for each in reports if "pen.x" in each] == [0.25, 0.75]


def test_a_gap_in_the_connection_does_not_count_as_lifting():
    touches = Touches("pen", 0)
    touches.on_message(DOWN)
    for step in (touches.release, touches.interrupt, touches.release):
        step()
    assert not touches.on_message(DOWN)


@contextmanager
def a_long_scan():
    """Holds the lock of the MIDI ports on another thread. It fails if the block has waited for the lock."""
    has_begun, may_end, was_ended = threading.Event(), threading.Event(), []

    def scan():
        with SCANNER.lock:
            has_begun.set()
            was_ended.append(may_end.wait(10))

    thread = threading.Thread(target=scan)
    thread.start()
    has_begun.wait()
    yield
    may_end.set()
    thread.join()
    assert was_ended == [True]


def test_neither_an_update_nor_a_panic_waits_for_a_midi_scan(monkeypatch):
    listeners, now = [], {}

    def add(listener: MidiListener):
        with SCANNER.lock:
            listener.on_scan(["usb"], ["usb"], "")
            listeners.append(listener)

    monkeypatch.setattr(SCANNER, "add", add)
    with Devices(now.update, lambda _: None, DeviceOptions()) as devices:
        with a_long_scan():
            devices.update({"piano": MidiDevice()})
            assert devices.statuses() == {"piano": "absent"}
        devices.wait()
        for note in (60, 64):
            listeners[0].on_message("usb", on(note))
        with a_long_scan():
            devices.release()
        listeners[0].on_message("usb", off(64))
        assert (now["piano.note"], now["piano.gate"]) == (64, 0)


def test_a_panic_in_a_report_is_passed_on():
    with Listening({}) as port:
        assert port.hear(message("/handsong/panic")) == {PANIC: "on"}


def test_a_camera_that_falls_silent_is_shown_as_gone(monkeypatch):
    hand = json.dumps({"hands": [{"index": 0.5, "presence": 1.0}]})
    program = f"import sys; print({hand!r}, flush=True); sys.stdin.read()"

    def start(_command, **keys):
        return subprocess.Popen([sys.executable, "-c", program], **keys)

    monkeypatch.setattr(camera, "subprocess", SimpleNamespace(**vars(subprocess) | {"Popen": start}))
    reports = []
    with opened({"hand": CameraDevice()}, reports.append, pytest.fail) as devices:
        wait_until(lambda: any(LOST in each for each in reports), "the hand to go")
        assert devices.has_pictures and devices.statuses() == {"hand": "gone"}


def test_a_fault_in_a_device_is_logged_where_the_survey_says():
    def fail():
        raise RuntimeError("broken")

    with Listening({"pad": OscDevice(inputs={"fader": "/fader"})}, on_report=fail) as port:
        port.send(message("/fader", 1))
        wait_until(lambda: "An OSC message failed" in port.notices[-1], "the notice")
    assert "in fail" in log_path().read_text()
    assert str(log_path()) in dict(survey.versions()["This computer"]).values()


@pytest.mark.parametrize(
    ("profile", "part", "other"), [("zigsim", "quaternion_x", "tilt_x"), ("mimu", "x", "ring")]
)
def test_a_quaternion_is_never_calibrated(profile, part, other):
    calibration_path().parent.mkdir(parents=True, exist_ok=True)
    calibration_path().write_text(f"format: 1\nranges: {{{profile}: {{{part}: [0.3, 0.7]}}}}")
    calibration = Calibration({"it": load_profile(profile, Files())})
    assert calibration.apply({f"it.{part}": 0.6}) == {f"it.{part}": 0.6}
    calibration.begin()
    for value in (0.2, 0.8):
        calibration.apply({f"it.{part}": value, f"it.{other}": value})
    calibration.finish()
    assert list(calibration.ranges) == [f"it.{other}"]
