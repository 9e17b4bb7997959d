"""Any back end of mido that MIDO_BACKEND names, and pygame's PortMidi as the last resort."""

from collections.abc import Iterator
from typing import Any

import mido

from controllers.midi.systems.system import VIRTUAL_PORT, use_system_alsa_config

PYGAME = "mido.backends.pygame"


class MidoBackend:
    """Lists and opens MIDI ports through one of mido's back ends."""

    def __init__(self, name: str) -> None:
        use_system_alsa_config()
        self._backend = mido.Backend(name, load=True)
        self.about = "PortMidi, through pygame" if name == PYGAME else f"mido's back end {name}"
        # PortMidi finds new ports only by a restart, which holds the interpreter and leaks.
        self.has_hot_plug = self.has_virtual_ports = not name.endswith(("pygame", "portmidi"))

    def input_names(self) -> list[str]:
        return list(self._backend.get_input_names())

    def output_names(self) -> list[str]:
        return list(self._backend.get_output_names())

    def open_input(self, name: str | None) -> "_Port":
        return _Port(self._backend.open_input(name or VIRTUAL_PORT, virtual=name is None))

    def open_output(self, name: str | None) -> "_Port":
        return _Port(self._backend.open_output(name or VIRTUAL_PORT, virtual=name is None))

    def close(self) -> None:
        """It holds nothing but its ports."""


class _Port:
    pipe: int | None = None

    def __init__(self, port: Any) -> None:
        self._port = port

    def arrivals(self) -> Iterator[bytes]:
        return (bytes(message.bytes()) for message in self._port.iter_pending())

    def send(self, message: bytes) -> None:
        self._port.send(mido.Message.from_bytes(message))

    def close(self) -> None:
        self._port.close()
