"""JACK's MIDI ports, through JACK-Client. Each client has a process of its own: see jack_process.py.

JACK calls Python in every cycle and waits for it, which is safe only in a process with nothing else to do.
And once a server has died, opening any client frees the process's old ones, so that using those crashes it.
"""

import json
import os
import select
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import version

from controllers.jack_server import jack_state
from controllers.midi.systems import jack_process
from controllers.midi.systems.system import GAP, READER, SENDER, VIRTUAL_PORT

_PATIENCE_SECONDS = 2.0


class Jack:
    """The MIDI ports of the JACK server that runs now. Once that has stopped, listing them raises OSError."""

    has_hot_plug = has_virtual_ports = True

    def __init__(self) -> None:
        self.about = f"JACK, through JACK-Client {version('JACK-Client')}"
        self._server = jack_state()
        self._lister = _Lister()

    def input_names(self) -> list[str]:
        return self._names()[0]

    def output_names(self) -> list[str]:
        return self._names()[1]

    def open_input(self, name: str | None) -> "JackPort":
        if name is None:  # the sound's client has the plain name
            return JackPort("in", f"{VIRTUAL_PORT} MIDI", VIRTUAL_PORT, "", f"{VIRTUAL_PORT}:{VIRTUAL_PORT}")
        return JackPort("in", READER, "in", name)

    def open_output(self, name: str | None) -> "JackPort":
        return JackPort("out", SENDER, VIRTUAL_PORT, name or "")

    def close(self) -> None:
        self._lister.close()

    def _names(self) -> list[list[str]]:
        if jack_state() != self._server:
            raise OSError("the JACK server has stopped")
        if self._lister.process.poll() is not None:
            self._lister.close()
            self._lister = _Lister()
        return self._lister.names()


class _Client:
    def __init__(self, *arguments: str) -> None:
        command = [sys.executable, "-P", jack_process.__file__, *arguments]
        # In a group of its own, so that Ctrl-C is the player's to handle.
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0, start_new_session=True
        )
        assert self.process.stdin and self.process.stdout
        self._to, self._from, self._unfinished = self.process.stdin, self.process.stdout, b""
        while (answer := self._from.readline()) != jack_process.OPEN:
            if not answer or answer.startswith(jack_process.REFUSED):
                self.close()
                raise OSError(answer[1:].decode(errors="replace").strip() or "its process did not start")
            self._unfinished += answer  # a message came first
        for stream in (self._to, self._from):
            os.set_blocking(stream.fileno(), False)

    def close(self) -> None:
        with suppress(OSError):
            self._to.close()
        try:
            self.process.wait(_PATIENCE_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self._from.close()

    def _read_lines(self) -> list[bytes]:
        if (read := self._from.read(65_536)) == b"":
            raise OSError("its process has ended")
        *lines, self._unfinished = (self._unfinished + (read or b"")).split(b"\n")
        return lines


class _Lister(_Client):
    def __init__(self) -> None:
        super().__init__("list", f"{VIRTUAL_PORT} list")

    def names(self) -> list[list[str]]:
        self._to.write(b"\n")
        while select.select([self._from], [], [], _PATIENCE_SECONDS)[0]:
            if answers := self._read_lines():
                return list(json.loads(answers[-1]))
        raise OSError("the JACK server does not answer")


class JackPort(_Client):
    """One MIDI port, in or out. It is joined to `peer`, if that is not empty."""

    def __init__(self, direction: str, client: str, port: str, peer: str, alias: str = "") -> None:
        super().__init__(direction, client, port, peer, alias)
        self.pipe: int | None = self._from.fileno()

    def arrivals(self) -> Iterator[bytes]:
        return (bytes.fromhex(line.decode()) or GAP for line in self._read_lines())

    def send(self, message: bytes) -> None:
        self._to.write(jack_process.as_line(message))
