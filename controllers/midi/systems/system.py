"""What Handsong needs of any MIDI system.

Ports are polled, or waited on. A callback would enter this process's Python on the system's real-time thread,
and hold that up whenever the interpreter is busy.
"""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Protocol

VIRTUAL_PORT = "Handsong"
READER, SENDER = f"{VIRTUAL_PORT} reader", f"{VIRTUAL_PORT} out"
"""The names of its other clients, where the system has them."""
GAP = bytes((0xF0, 0x7D, 0xF7))
"""Arrives where messages may have been lost. It is an empty system-exclusive one, of no maker's."""


def use_system_alsa_config() -> None:
    """A wheel's own copy of ALSA looks for its configuration where the wheel was built."""
    if (config := Path("/usr/share/alsa/alsa.conf")).exists():
        os.environ.setdefault("ALSA_CONFIG_PATH", str(config))


class Input(Protocol):
    """An open port that messages arrive from."""

    pipe: int | None
    """What to wait on for a message. None if the port has to be polled."""

    def arrivals(self) -> Iterator[bytes]:
        """Whole messages, with no waiting. It may raise once the port has gone."""

    def close(self) -> None: ...


class Output(Protocol):
    """An open port that messages are sent to."""

    def send(self, message: bytes) -> None: ...
    def close(self) -> None: ...


class System(Protocol):
    """A way to reach MIDI ports, with errors of its own kinds. A `name` of None opens the virtual port."""

    about: str
    """The system and its binding, for a bug report."""
    has_hot_plug: bool
    has_virtual_ports: bool

    def input_names(self) -> list[str]: ...
    def output_names(self) -> list[str]: ...
    def open_input(self, name: str | None) -> Input: ...
    def open_output(self, name: str | None) -> Output: ...
    def close(self) -> None: ...
