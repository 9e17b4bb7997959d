"""The sound follows the system, on stand-ins for Windows and macOS."""

import ctypes
import struct
import sys
from types import SimpleNamespace

import pytest

from instrument.stage.audio import system_default
from instrument.stage.audio.output import AudioOutput
from instrument.stage.diagnostics import survey
from tests.rig.processes import wait_until
from tests.rig.sound_system import MACOS, WINDOWS, SoundSystem

HEADPHONES = ("Core Audio", "Headphones", [2], 44_100, 0.008)


@pytest.fixture
def play():
    outputs = []

    def start(device=None, block=128, **options):
        notices = []
        outputs.append(output := AudioOutput(device, None, block, 0, notices.append, **options))
        output.start(lambda _: None)
        return output, notices

    yield start
    for output in outputs:
        output.close()


def test_a_quick_output_tells_its_latency_and_nothing_more(monkeypatch, play):
    SoundSystem(monkeypatch, WINDOWS)
    output, notices = play()
    assert output.description.endswith("(Windows WASAPI)' at 48000 Hz, with 3 ms of latency")
    assert notices == []


def test_mme_plays_if_wasapi_refuses_and_its_delay_is_told(monkeypatch, play):
    SoundSystem(monkeypatch, WINDOWS).busy = {"Windows WASAPI"}
    output, (notice,) = play()
    assert output.card.name == "Speakers (Realtek High Definiti (MME)"
    assert "90 ms late" in notice and "--device WASAPI" in notice


@pytest.mark.parametrize(("block", "fix"), [(128, "wired"), (4_096, "smaller --block")])
def test_a_slow_output_gets_the_mend_for_its_cause(monkeypatch, play, block, fix):
    SoundSystem(monkeypatch, [("Core Audio", "AirPods", [2], None, 0.17)])
    _, (notice,) = play(block=block)
    assert "170 ms late" in notice and fix in notice


def test_exclusive_mode_is_asked_of_wasapi_alone(monkeypatch, play):
    system = SoundSystem(monkeypatch, WINDOWS)
    play(is_exclusive=True)
    _, notices = play("MME", is_exclusive=True)
    assert system.streams[0].settings.exclusive and system.streams[1].settings is None
    assert "--exclusive is for" in notices[0]


@pytest.mark.parametrize("device", [None, "Core Audio"])
def test_new_headphones_are_followed_and_so_is_their_loss(monkeypatch, play, device):
    system = SoundSystem(monkeypatch, MACOS)
    output, notices = play(device)
    system.plugged, system.default = [*MACOS, HEADPHONES], "Headphones"
    wait_until(lambda: notices, "the headphones")
    assert "Headphones" in notices[0] and output.engine.rate == 44_100
    system.plugged = MACOS
    system.streams[-1].die()
    wait_until(lambda: "MacBook Speakers" in notices[-1], "the speakers")
    assert not system.streams[-1].is_closed


def test_an_output_that_was_named_is_waited_for(monkeypatch, play):
    system = SoundSystem(monkeypatch, [*MACOS, HEADPHONES])
    output, notices = play("head")
    system.plugged, system.default = MACOS, "MacBook"
    system.streams[-1].die()
    wait_until(lambda: notices, "its loss")
    system.plugged = [*MACOS, HEADPHONES]
    wait_until(lambda: len(notices) == 2, "its return")
    assert [stream.name for stream in system.streams] == ["Headphones"] * 2 and output.card


@pytest.mark.parametrize(("device", "counted"), [("WASAPI", 1), ("MME", 0)])
def test_a_gap_that_wasapi_does_not_flag_is_counted_from_its_clock(monkeypatch, play, device, counted):
    SoundSystem(monkeypatch, WINDOWS)
    readings = iter([5.0, 5.0005, 5.0, 5.04, 5.04, 5.0405])
    output, _ = play(device)
    is_done = []
    origin = property(lambda _: next(readings, None) or is_done.append(True) or 5.04)
    monkeypatch.setattr(type(output.engine), "clock_origin", origin)
    wait_until(lambda: is_done, "the readings")
    assert output.dropouts == counted


def test_core_audio_is_asked_for_its_default_output(monkeypatch):
    def answer(owner, address, _qualifier_size, _qualifier, size, into):
        assert (owner, size._obj.value) == (1, 4)
        assert struct.unpack("=3I", address) == (0x644F7574, 0x676C6F62, 0)
        ctypes.memmove(into, struct.pack("=I", 73), 4)
        return 0

    monkeypatch.setattr(system_default, "_load", lambda _: SimpleNamespace(AudioObjectGetPropertyData=answer))
    monkeypatch.setattr(sys, "platform", "darwin")
    assert system_default.default_output() == 73


def test_the_survey_gives_each_host_its_latency_and_the_slow_ones_a_mend(monkeypatch):
    SoundSystem(monkeypatch, WINDOWS)
    (hosts,), (outputs,) = survey.sound_hosts().values(), survey.sound_outputs().values()
    assert hosts[0] == ("Windows WASAPI", "3 ms or more")
    assert dict(hosts)["MME"].startswith("90 ms or more. Slow. Choose")
    assert [name for name, about in outputs if "default" in about] == [outputs[0][0]]
