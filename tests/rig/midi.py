"""MIDI messages, a listener to hand them to with no port, and a stand-in for RtMidi on Windows."""

from collections import deque
from types import SimpleNamespace

from mido import Message

from controllers.midi import listener, ports, scanner
from controllers.midi.listener import MidiListener
from controllers.midi.systems import rtmidi
from controllers.midi.systems.system import VIRTUAL_PORT


def on(note, channel=0, velocity=127):
    return Message("note_on", note=note, channel=channel, velocity=velocity)


def off(note, channel=0):
    return Message("note_off", note=note, channel=channel)


def cc(control, value, channel=0):
    return Message("control_change", control=control, value=value, channel=channel)


def wheel(pitch, channel=0):
    return Message("pitchwheel", pitch=pitch, channel=channel)


def press(value, channel=0):
    return Message("aftertouch", value=value, channel=channel)


def rpn(number, value, channel=0):
    return cc(101, 0, channel), cc(100, number, channel), cc(6, value, channel)


def plug_in(mapping, name, emit):
    midi = MidiListener(name, mapping.devices[name], emit, lambda _: None)
    midi.on_scan(["usb", VIRTUAL_PORT], [], "")
    return midi


class WindowsMidi:
    """As RtMidi's source has it: each name ends in its place in the list, and a port opens only once."""

    def __init__(self, monkeypatch, binding, plugged):
        self.plugged, self.open = plugged, {}
        apis = (
            {"API_UNSPECIFIED": 0} if binding == "rtmidi" else {"RtMidiAPI": SimpleNamespace(UNSPECIFIED=0)}
        )
        module = SimpleNamespace(
            MidiIn=self._client, get_api_display_name=lambda _: "Windows MultiMedia", **apis
        )
        monkeypatch.delenv("MIDO_BACKEND", raising=False)
        monkeypatch.setattr(rtmidi, "find_spec", lambda name: name == binding)
        monkeypatch.setattr(rtmidi, "import_module", lambda _: module)
        monkeypatch.setattr(rtmidi, "version", lambda _: "1")
        monkeypatch.setattr(scanner, "SCAN_SECONDS", 0.01)
        for user in (rtmidi, ports, listener):
            monkeypatch.setattr(user, "sys", SimpleNamespace(platform="win32"))

    def _client(self, _api, _name, _queue):
        waiting, own = deque(), []

        def open_port(place, _name):
            assert self.plugged[place] not in self.open
            own.append(self.plugged[place])
            self.open[own[0]] = waiting

        return SimpleNamespace(
            get_ports=lambda: [f"{name} {place}" for place, name in enumerate(self.plugged)],
            get_message=lambda: (waiting.popleft(), 0.0) if waiting else None,
            get_current_api=lambda: 4,
            ignore_types=lambda **_: None,
            open_port=open_port,
            close_port=lambda: self.open.pop(own[0]),
            delete=lambda: None,
        )
