"""A program that is one JACK MIDI port. Messages pass through its input or output, a line of hex each.
An empty line stands for cycles that were missed, and whatever they held.

JACK calls Python in every cycle, and waits for it. Only in a process with nothing else to do is that safe.
"""

import gc
import os
import select
import sys
import time
from contextlib import suppress
from typing import Any

OPEN, REFUSED = b"open\n", b"!"
_LONGEST_MESSAGE = 3  # no system-exclusive ones
_READ_BYTES = 4_096
_LAST_CYCLES_SECONDS = 0.1


def as_line(message: bytes) -> bytes:
    return message.hex().encode() + b"\n"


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


class _Sending:
    def __init__(self, port: Any) -> None:
        self._port, self._unfinished = port, b""

    def cycle(self, _frames: int) -> None:
        self._port.clear_buffer()
        with suppress(Exception):  # nothing is waiting, or JACK's buffer is full
            *lines, self._unfinished = (self._unfinished + os.read(0, _READ_BYTES)).split(b"\n")
            for line in lines:
                self._port.write_midi_event(0, bytes.fromhex(line.decode()))


def _serve(direction: str, client_name: str, port_name: str, peer: str, alias: str) -> None:
    import jack

    gc.disable()
    is_input = direction == "in"
    for stream in (0, 1):
        os.set_blocking(stream, False)
    try:
        client = jack.Client(client_name, no_start_server=True)
        port = (client.midi_inports if is_input else client.midi_outports).register(port_name)
        if alias:
            port.set_alias(alias)
        client.set_process_callback((_Reading(client, port) if is_input else _Sending(port)).cycle)
        client.set_shutdown_callback(lambda *_: os._exit(1))
        client.activate()
        if peer:
            client.connect(*((peer, port) if is_input else (port, peer)))
    except jack.JackError as error:
        os.write(1, REFUSED + f"{error}\n".encode())
        return
    os.write(1, OPEN)
    hung_up = select.poll()
    hung_up.register(0, select.POLLHUP)
    hung_up.poll()
    if not is_input:  # its last messages may be the ends of notes
        time.sleep(_LAST_CYCLES_SECONDS)
    client.deactivate()
    client.close()


if __name__ == "__main__":
    _serve(*sys.argv[1:])
