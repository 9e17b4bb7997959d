"""The running program, as Windows treats it."""

import sys
import threading
from types import SimpleNamespace

import pytest

from controllers import screen
from instrument.cli.play import make_app
from instrument.patch.setup import LiveOptions, Setup
from instrument.stage import live_app
from tests.rig.sound_system import WINDOWS, SoundSystem


def test_the_mappings_clock_goes_on_while_the_title_bar_is_held(monkeypatch, capsys):
    SoundSystem(monkeypatch, WINDOWS)
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    last_note, held = threading.Event(), []
    monkeypatch.setattr(screen, "events", lambda: held.append(last_note.wait(10)) or [])

    def hear(_time, event):
        if event == {"handsong.volume": 0.0}:
            last_note.set()

    with make_app("tablet", Setup(), LiveOptions()) as app:
        assert app.open_window()
        app.session.add_listener(hear)
        app.run(0.2, replay=[(0.0, {"handsong.volume": 0.8}), (0.4, {"handsong.volume": 0.0})])
    assert held[0]
    assert "(Windows WASAPI)' at 48000 Hz, with 3 ms of latency" in capsys.readouterr().out


@pytest.mark.parametrize(("platform", "milliseconds"), [("win32", 1), ("linux", 0)])
def test_windows_gets_a_switch_interval_that_it_does_not_round_to_nothing(
    monkeypatch, platform, milliseconds
):
    monkeypatch.setattr(live_app, "sys", SimpleNamespace(platform=platform))
    assert live_app.switch_seconds() < sys.getswitchinterval()
    assert round(live_app.switch_seconds() * 1e6) // 1000 == milliseconds
