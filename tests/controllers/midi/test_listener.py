import signal
import subprocess
import sys
import time
from collections import deque
from contextlib import ExitStack, closing
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from types import SimpleNamespace

import pytest
from mido import Message

from controllers.gestures import LOST, PANIC
from controllers.midi import ports, scanner
from controllers.midi.listener import MidiListener
from controllers.midi.systems import jack as jack_system
from controllers.midi.systems import rtmidi
from controllers.profile import load_profile
from instrument.stage.diagnostics import survey
from instrument.stage.notices import Notices
from tests.rig.midi import WindowsMidi
from tests.rig.processes import start, stop, wait_until
from tests.rig.senders import JackKeyboard
from userfiles.files import Files

NOTE = Message("note_on", note=60, velocity=127)


class Rack:
    """A back end for mido whose ports, like those of Windows, open only once."""

    def __init__(self):
        self.plugged, self.open = [], {}

    def get_devices(self):
        return [{"name": name, "is_input": True, "is_output": False} for name in self.plugged]

    def connect(self, name, virtual, callback):
        if name in self.open or not (virtual or name in self.plugged):
            raise OSError("busy")
        self.open[name] = Cable(lambda: self.open.pop(name))
        return self.open[name]

    def send(self, name, *messages):
        wait_until(lambda: self.open.get(name), name).waiting.extend(messages)


class Cable:
    def __init__(self, close):
        self.waiting, self.close = deque(), close

    def iter_pending(self):
        while self.waiting:
            yield self.waiting.popleft()


class Ear(ExitStack):
    def __init__(self):
        super().__init__()
        self.now, self.heard, self.notices = {}, [], []

    def listen(self, name, profile, /, **keys):
        device = load_profile(profile, Files(), overrides=keys)
        return self.enter_context(closing(MidiListener(name, device, self._hear, self.notices.append)))

    def _hear(self, report):
        self.heard.extend(report)
        self.now |= report

    def expect(self, gesture, value):
        wait_until(lambda: self.now.get(gesture) == pytest.approx(value), f"{gesture} = {value}", 5)


@pytest.fixture
def rack(monkeypatch):
    rack, module = Rack(), module_from_spec(ModuleSpec("rack", None))
    module.get_devices, module.Input = rack.get_devices, rack.connect
    monkeypatch.setitem(sys.modules, "rack", module)
    monkeypatch.setenv("MIDO_BACKEND", "rack")
    monkeypatch.setattr(scanner, "SCAN_SECONDS", 0.01)
    return rack


@pytest.fixture
def ear():
    with Ear() as ear:
        yield ear


@pytest.mark.field_fault("a MIDI port returns under another number")
@pytest.mark.parametrize("part", ["keyst", "Keystation 20:0"])
def test_a_port_that_vanishes_ends_its_note_and_is_reopened_under_a_new_number(rack, ear, part):
    rack.plugged = ["Drums 16:0", "Keystation 20:0"]
    ear.listen("piano", "midi-keyboard", name=part)
    assert list(rack.open) == ["Keystation 20:0"]
    rack.send("Keystation 20:0", Message("control_change", control=64, value=127), NOTE)
    ear.expect("piano.gate", 1)
    rack.plugged = []
    ear.expect("piano.gate", 0)
    rack.plugged = ["Keystation 24:0"]
    rack.send("Keystation 24:0", NOTE)
    ear.expect("piano.gate", 1)
    assert "has gone" in ear.notices[1] and "24:0" in ear.notices[2]


@pytest.mark.field_fault("a device is absent at the start")
def test_an_absent_device_gets_one_notice_and_joins_later(rack, ear):
    rack.plugged = ["Drums"]
    ear.listen("wind", "breath", name="TEControl")
    time.sleep(0.1)
    assert len(ear.notices) == 1 and "'TEControl'" in ear.notices[0] and "Drums" in ear.notices[0]
    rack.plugged = ["TEControl 1"]
    rack.send("TEControl 1", Message("control_change", control=2, value=127))
    ear.expect("wind.breath", 1)


def test_devices_with_no_name_share_every_port_and_one_virtual_port(rack, ear):
    rack.plugged = ["A", "B"]
    assert [name for name, _ in survey.midi()["MIDI inputs (a device's `name`)"]] == ["A", "B"]
    piano = ear.listen("piano", "mpe")
    ear.listen("pedals", "fcb1010")
    rack.send("Handsong", NOTE)
    ear.expect("piano.gate", 1)
    ear.expect("pedals.gate", 1)
    piano.close()
    assert ear.now["piano.gate"] == 0
    rack.send("B", Message("program_change", program=11))
    ear.expect("pedals.program", "12")
    assert "piano.program" not in ear.now
    ear.close()
    assert not rack.open


def test_a_program_heard_by_two_routes_acts_once_and_leaves_no_note_behind(rack, ear):
    rack.plugged = ["Sequencer"]
    ear.listen("piano", "midi-keyboard")
    program = Message("program_change", program=3)
    for port in ("Handsong", "Sequencer"):
        rack.send(port, program, program, NOTE)
    wait_until(lambda: ear.heard.count("piano.gate") == 2, "both notes")
    assert (ear.heard.count("piano.program"), ear.heard.count("piano.strike")) == (2, 1)
    rack.plugged = []
    ear.expect("piano.gate", 0)


def test_pedals_that_stop_short_reach_both_ends(rack, ear):
    ear.listen("pedals", "fcb1010", inputs={"heel": {"source": "cc27", "range": [1, 0]}})
    moves = ((27, 125), (11, 0), (7, 2))
    rack.send("Handsong", *(Message("control_change", control=cc, value=value) for cc, value in moves))
    ear.expect("pedals.volume", 0)
    assert ear.now["pedals.expression"] == 1
    assert ear.now["pedals.heel"] == pytest.approx(2 / 127)


def test_a_busy_port_is_named_once_and_opened_when_free(rack, ear):
    rack.plugged, rack.open = ["Keys"], {"Keys": None}
    ear.listen("piano", "midi-keyboard", name="Keys")
    time.sleep(0.1)
    assert len(ear.notices) == 1 and "in use" in ear.notices[0]
    rack.open.clear()
    rack.send("Keys", NOTE)
    ear.expect("piano.note", 60)


def test_a_wrong_back_end_is_a_notice(ear, monkeypatch):
    monkeypatch.setenv("MIDO_BACKEND", "no_such_back_end")
    ear.listen("piano", "midi-keyboard")
    assert len(ear.notices) == 1 and "no_such_back_end" in ear.notices[0]
    assert "no_such_back_end" in survey.midi()["MIDI"][0][0]


def test_portmidi_is_the_last_resort_and_is_never_restarted(monkeypatch, ear):
    import pygame.midi

    starts = []
    monkeypatch.delenv("MIDO_BACKEND", raising=False)
    monkeypatch.setattr(rtmidi, "find_spec", lambda _name: None)
    monkeypatch.setattr(ports, "sys", SimpleNamespace(platform="darwin"))
    monkeypatch.setattr(scanner, "SCAN_SECONDS", 0.001)
    monkeypatch.setattr(pygame.midi, "init", lambda: starts.append("scan"))  # it does nothing once started
    monkeypatch.setattr(pygame.midi, "quit", lambda: starts.append("quit"))
    monkeypatch.setattr(pygame.midi, "get_count", lambda: 0)
    ear.listen("piano", "midi-keyboard")
    wait_until(lambda: len(starts) > 20, "some scans")
    assert "quit" not in starts and "start again" in ear.notices[0]


@pytest.mark.parametrize("binding", ["rtmidi", "supriya_midi"])
def test_on_windows_a_note_outlasts_the_unplugging_of_another_device(monkeypatch, ear, binding):
    windows = WindowsMidi(monkeypatch, binding, ["Drums", "Keystation 88", "Keystation 49"])
    ear.listen("piano", "midi-keyboard")
    ear.listen("copied", "midi-keyboard", name="Keystation 49 2")
    ear.listen("whole", "midi-keyboard", name="Keystation 88")
    windows.open["Keystation 49"].append([0x90, 60, 127])
    ear.expect("copied.gate", 1)
    windows.plugged.remove("Drums")
    wait_until(lambda: "Drums" not in windows.open, "the drums to go")
    windows.open["Keystation 49"].append([0xE0, 0x7F, 0x7F])
    ear.expect("copied.bend", 2)
    assert ear.now["piano.gate"] == ear.now["copied.gate"] == 1 and "whole.gate" not in ear.now
    assert sum("has gone" in notice for notice in ear.notices) == 1


def test_on_windows_two_devices_of_one_name_both_play(monkeypatch):
    WindowsMidi(monkeypatch, "rtmidi", ["Pedal", "Pedal"])
    assert rtmidi.RtMidi().input_names() == ["Pedal", "Pedal #2"]


@pytest.fixture
def inside_jack(jack_midi, jack, monkeypatch):
    for key, value in jack.env.items():
        monkeypatch.setenv(key, value)


@pytest.mark.live
def test_a_jack_sequencer_joins_plays_and_is_killed_mid_note(inside_jack, ear, tmp_path):
    ear.listen("piano", "midi-keyboard", name="sequencer")
    ear.listen("any", "midi-keyboard")
    assert "Handsong" in ear.notices[1]
    for note in (57, 64):
        # Every 0.1 s it strikes the note again, one frame after releasing it.
        loop = ["jack_midiseq", "Sequencer", "4800", "0", str(note), "4799"]
        sender = start(loop, tmp_path / "sequencer.log")
        try:
            ear.expect("piano.note", note)
            ear.expect("any.note", note)
        finally:
            stop(sender)
        ear.expect("piano.gate", 0)
        ear.expect("any.gate", 0)


@pytest.fixture
def opened(monkeypatch):
    """The JACK ports that have been opened."""
    opened, port = [], jack_system.JackPort
    monkeypatch.setattr(jack_system, "JackPort", lambda *given: opened.append(port(*given)) or opened[-1])
    return opened


@pytest.mark.live
def test_a_crash_in_reading_a_jack_port_ends_its_note_and_the_port_comes_back(inside_jack, ear, opened):
    with JackKeyboard() as keyboard:
        ear.listen("piano", "midi-keyboard", name="keyboard")
        keyboard.press(60)
        ear.expect("piano.gate", 1)
        opened[0].process.kill()
        ear.expect("piano.gate", 0)
        wait_until(lambda: len(opened) == 2, "the port to be opened again", 5)
        keyboard.press(62)
        ear.expect("piano.note", 62)


@pytest.mark.live
def test_a_release_that_falls_in_a_dropped_cycle_ends_with_the_next_note(inside_jack, ear, opened):
    with JackKeyboard() as keyboard:
        ear.listen("piano", "midi-keyboard", name="keyboard")
        keyboard.press(60)
        ear.expect("piano.gate", 1)
        opened[0].process.send_signal(signal.SIGSTOP)
        time.sleep(0.05)
        keyboard.release(60)
        time.sleep(0.05)
        opened[0].process.send_signal(signal.SIGCONT)
        time.sleep(0.2)
        assert ear.now["piano.gate"] == 1
        keyboard.press(62)
        ear.expect("piano.note", 62)
        keyboard.release(62)
        ear.expect("piano.gate", 0)


@pytest.mark.live
def test_another_program_plays_the_virtual_port_by_its_usual_name(inside_jack, ear):
    ear.listen("piano", "midi-keyboard", name="Handsong")
    with JackKeyboard() as keyboard:
        subprocess.run(["jack_connect", "keyboard:out", "Handsong:Handsong"], check=True, timeout=20)
        wait_until(
            lambda: keyboard.press(65) or time.sleep(0.1) or ear.now.get("piano.note") == 65, "the note"
        )


@pytest.mark.live
@pytest.mark.parametrize("is_virtual", [False, True])
def test_what_is_sent_reaches_another_program_and_never_comes_back(inside_jack, ear, tmp_path, is_virtual):
    ear.listen("piano", "midi-keyboard")
    log = tmp_path / "dump.log"
    with ExitStack() as running:
        running.callback(stop, start(["stdbuf", "-oL", "jack_midi_dump"], log))
        system = running.enter_context(closing(ports.open_system(ports.choose_backend())))
        (dump,) = wait_until(
            lambda: [each for each in system.output_names() if "monitor" in each], "the dump"
        )
        time.sleep(0.2)  # it is listed before it can be joined
        output = running.enter_context(closing(system.open_output(None if is_virtual else dump)))
        if is_virtual:
            subprocess.run(["jack_connect", "Handsong out:Handsong", dump], check=True, timeout=20)
        for _ in range(8):  # for longer than a scan
            output.send(bytes([0x92, 61, 99]))
            time.sleep(0.1)
        wait_until(lambda: "92 3d 63" in log.read_text(), "the note")
    assert "piano.note" not in ear.now


def test_all_sound_off_is_a_panic_and_a_release_forgets_a_stuck_key(rack, ear):
    piano = ear.listen("piano", "midi-keyboard")
    rack.send("Handsong", Message("control_change", control=64, value=127), NOTE)
    ear.expect("piano.gate", 1)
    piano.release()
    assert (ear.now["piano.gate"], ear.now["piano.sustain"]) == (0, 0)
    rack.send("Handsong", NOTE.copy(note=64), NOTE.copy(note=64, velocity=0), Message("program_change"))
    ear.expect("piano.program", "1")
    assert (ear.now["piano.note"], ear.now["piano.gate"]) == (64, 0) and PANIC not in ear.now
    rack.send("Handsong", Message("control_change", control=120))
    ear.expect(PANIC, "on")


def test_a_board_that_vanishes_with_its_pedal_down_is_told_as_lost(rack, ear):
    rack.plugged = ["Board"]
    ear.listen("pedals", "fcb1010")
    rack.send("Board", Message("control_change", control=7, value=127))
    ear.expect("pedals.volume", 1)
    rack.plugged = []
    ear.expect(LOST, "pedals")


def test_an_error_in_one_device_does_not_stop_the_others(rack, ear):
    device = load_profile("midi-keyboard", Files())
    with closing(MidiListener("broken", device, lambda _: 1 / 0, ear.notices.append)):
        ear.listen("piano", "midi-keyboard")
        for note in (60, 62):
            rack.send("Handsong", NOTE.copy(note=note))
            ear.expect("piano.note", note)
    assert sum("'broken' failed" in notice for notice in ear.notices) == 1


def test_with_no_device_reading_is_slow_and_the_window_is_told_nothing(rack, ear):
    ear.listen("pedals", "fcb1010")
    assert not scanner.SCANNER.is_in_use
    notices = Notices(print)
    notices.post(*ear.notices)
    assert not notices.showing()
    rack.plugged = ["Board"]
    wait_until(lambda: scanner.SCANNER.is_in_use, "quick reading")
