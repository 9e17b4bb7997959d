"""MIDI through JACK and OSC through liblo, which share no code with Handsong's listeners."""

import socket
import subprocess
from collections import deque

from tests.rig.jack_server import SERVER_NAME

MIDI_THROUGH_JACK = {"MIDO_BACKEND": "mido.backends.rtmidi/UNIX_JACK"}


def free_port():
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def oscsend(port, address, *numbers):
    command = ["oscsend", "127.0.0.1", port, address, "f" * len(numbers), *numbers]
    subprocess.run([str(word) for word in command], check=True, timeout=20)


class JackKeyboard:
    """A MIDI port, inside a `with`. A message goes out in JACK's next cycle."""

    def __enter__(self):
        import jack  # late, because it raises where libjack is missing

        self._waiting = deque()
        self._client = jack.Client("keyboard", servername=SERVER_NAME, no_start_server=True)
        self._port = self._client.midi_outports.register("out")
        self._client.set_process_callback(self._write)
        self._client.activate()
        return self

    def __exit__(self, *_):
        self._client.deactivate()
        self._client.close()

    def _write(self, _frames):
        self._port.clear_buffer()
        while self._waiting:
            self._port.write_midi_event(0, self._waiting.popleft())

    def is_heard(self):
        return self._port.number_of_connections > 0

    def press(self, note, velocity=100):
        self._waiting.append((0x90, note, velocity))

    def control(self, number, value):
        self._waiting.append((0xB0, number, value))

    def release(self, note):
        self._waiting.append((0x80, note, 0))
