"""A program that is one JACK client: a MIDI port, or the client that lists the ports.

Messages pass through its input or output, a line of hex each. An empty line stands for missed cycles.
It imports nothing of Handsong, so that it starts quickly. It ends when its input does.
"""

import gc
import json
import os
import select
import signal
import sys
import time
from contextlib import closing, suppress
from typing import Any

OPEN, REFUSED = b"open\n", b"!"
_LONGEST_MESSAGE = 3  # no system-exclusive ones
_READ_BYTES = 4_096
_LAST_CYCLES_SECONDS = 0.1
_NOTE_OFF, _NOTE_ON = 0x80, 0x90


def as_line(message: bytes) -> bytes:
    return message.hex().encode() + b"\n"


class SoundingNotes:
    """Follows the messages that go to a port, so that its notes can be ended before it closes."""

    def __init__(self) -> None:
        self._notes: set[tuple[int, int]] = set()

    def on_message(self, message: bytes) -> None:
        kind, channel = message[0] & 0xF0, message[0] & 0x0F
        if kind == _NOTE_ON and message[2]:
            self._notes.add((channel, message[1]))
        elif kind in (_NOTE_ON, _NOTE_OFF):
            self._notes.discard((channel, message[1]))

    def note_offs(self) -> list[bytes]:
        return [bytes((_NOTE_OFF | channel, key, 64)) for channel, key in sorted(self._notes)]


class _Reading:
    def __init__(self, client: Any, port: Any) -> None:
        self._client, self._port, self._due = client, port, None

    def cycle(self, frames: int) -> None:
        events = [bytes(data) for _, data in self._port.incoming_midi_events()]
        now = self._client.last_frame_time
        if self._due not in (None, now):
            events.insert(0, b"")
        self._due = (now + frames) % 2**32
        if lines := b"".join(as_line(each) for each in events if len(each) <= _LONGEST_MESSAGE):
            with suppress(OSError):  # the pipe is full, or its reader has gone
                os.write(1, lines)

    def finish(self) -> None:
        """Nothing is left to do."""


class _Sending:
    def __init__(self, port: Any) -> None:
        self._port, self._unfinished = port, b""
        self._notes = SoundingNotes()
        self._is_finishing = self._is_finished = False

    def cycle(self, _frames: int) -> None:
        self._port.clear_buffer()
        with suppress(Exception):  # JACK's buffer is full
            messages = self._read()
            if self._is_finishing and not messages:
                messages = self._notes.note_offs()
                self._is_finished = not messages
            for message in messages:
                self._port.write_midi_event(0, message)
                self._notes.on_message(message)

    def finish(self) -> None:
        """Sends what is still waiting, and ends every note, which a parent that was killed has not done."""
        self._is_finishing = True
        for _ in range(10):  # a server that has stalled is not waited for
            time.sleep(_LAST_CYCLES_SECONDS)
            if self._is_finished:
                return

    def _read(self) -> list[bytes]:
        with suppress(BlockingIOError):
            self._unfinished += os.read(0, _READ_BYTES)
        *lines, self._unfinished = self._unfinished.split(b"\n")
        return [bytes.fromhex(line.decode()) for line in lines]


def _serve_names(client: Any) -> None:
    """Answers each line with those of the MIDI ports that send, and of those that receive."""
    os.write(1, OPEN)
    for _ in sys.stdin.buffer:
        ports = client.get_ports(is_midi=True)
        names = [[each.name for each in ports if each.is_output == sends] for sends in (True, False)]
        os.write(1, json.dumps(names).encode() + b"\n")


def _serve_port(client: Any, is_input: bool, port_name: str, peer: str, alias: str) -> None:
    gc.disable()
    for stream in (0, 1):
        os.set_blocking(stream, False)
    port = (client.midi_inports if is_input else client.midi_outports).register(port_name)
    if alias:
        port.set_alias(alias)
    work = _Reading(client, port) if is_input else _Sending(port)
    client.set_process_callback(work.cycle)
    client.activate()
    if peer:
        client.connect(*((peer, port) if is_input else (port, peer)))
    os.write(1, OPEN)
    hung_up = select.poll()
    hung_up.register(0, select.POLLHUP)
    try:
        hung_up.poll()
    finally:
        work.finish()


def _serve(role: str, client_name: str, *port: str) -> None:
    try:
        import jack
    except (ImportError, OSError) as error:  # the second, if JACK's own library is missing
        os.write(1, REFUSED + f"{error}\n".encode())
        return

    jack.set_error_function(lambda _: None)  # it prints pages when its server stops
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # as at a logout: the notes are still ended
    try:
        with closing(jack.Client(client_name, no_start_server=True)) as client:
            client.set_shutdown_callback(lambda *_: os._exit(1))
            if role == "list":
                _serve_names(client)
            else:
                _serve_port(client, role == "in", *port)
    except jack.JackError as error:
        os.write(1, REFUSED + f"{error}\n".encode())


if __name__ == "__main__":
    with suppress(BrokenPipeError):  # its parent has died
        _serve(*sys.argv[1:])
