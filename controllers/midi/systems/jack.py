"""JACK's MIDI ports, through JACK-Client. Each open port has a process of its own: see jack_process.py."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import version

from controllers.midi.systems import jack_process
from controllers.midi.systems.system import GAP, READER, SENDER, VIRTUAL_PORT

_CLOSING_SECONDS = 2.0


class Jack:
    has_hot_plug = has_virtual_ports = True

    def __init__(self) -> None:
        import jack

        self.about = f"JACK, through JACK-Client {version('JACK-Client')}"
        # Never activated, so it takes no part in JACK's cycles.
        self._lister = jack.Client(f"{VIRTUAL_PORT} list", no_start_server=True)

    def input_names(self) -> list[str]:
        return [port.name for port in self._lister.get_ports(is_midi=True, is_output=True)]

    def output_names(self) -> list[str]:
        return [port.name for port in self._lister.get_ports(is_midi=True, is_input=True)]

    def open_input(self, name: str | None) -> "JackPort":
        if name is None:  # the sound's client has the plain name
            return JackPort("in", f"{VIRTUAL_PORT} MIDI", VIRTUAL_PORT, "", f"{VIRTUAL_PORT}:{VIRTUAL_PORT}")
        return JackPort("in", READER, "in", name)

    def open_output(self, name: str | None) -> "JackPort":
        return JackPort("out", SENDER, VIRTUAL_PORT, name or "")

    def close(self) -> None:
        self._lister.close()


class JackPort:
    def __init__(self, direction: str, client: str, port: str, peer: str, alias: str = "") -> None:
        command = [sys.executable, "-P", jack_process.__file__, direction, client, port, peer, alias]
        # In a group of its own, so that Ctrl-C is the player's to handle. It ends when its input does.
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0, start_new_session=True
        )
        assert self.process.stdin and self.process.stdout
        self._to, self._from, self._unfinished = self.process.stdin, self.process.stdout, b""
        self.pipe: int | None = self._from.fileno()
        while (answer := self._from.readline()) != jack_process.OPEN:
            if not answer or answer.startswith(jack_process.REFUSED):
                self.close()
                raise OSError(answer[1:].decode(errors="replace").strip() or "its process did not start")
            self._unfinished += answer  # a message came first
        for stream in (self._to, self._from):
            os.set_blocking(stream.fileno(), False)

    def arrivals(self) -> Iterator[bytes]:
        if (read := self._from.read(65_536)) == b"":
            raise OSError("its process has ended")
        *lines, self._unfinished = (self._unfinished + (read or b"")).split(b"\n")
        return (bytes.fromhex(line.decode()) or GAP for line in lines)

    def send(self, message: bytes) -> None:
        self._to.write(jack_process.as_line(message))

    def close(self) -> None:
        with suppress(OSError):
            self._to.close()
        try:
            self.process.wait(_CLOSING_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self._from.close()
