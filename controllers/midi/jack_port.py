"""A JACK MIDI port, read by a process of its own, which runs this file.

When JACK drops a cycle while RtMidi is reading it, RtMidi can follow a stale pointer and crash. That must
cost one port for a moment, and not the performance.
"""

import os
import subprocess
import sys
from collections.abc import Iterator

_OPEN = b"open\n"
_CLOSING_SECONDS = 2.0


class JackPort:
    def __init__(self, client: str, port: str, is_virtual: bool) -> None:
        command = [sys.executable, "-P", __file__, client, port, "virtual" if is_virtual else "real"]
        # In a group of its own, so that Ctrl-C is the player's to handle. It ends when its input does.
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0, start_new_session=True
        )
        assert self.process.stdout
        self._pipe, self._unfinished = self.process.stdout, b""
        if (answer := self._pipe.readline()) != _OPEN:
            self.close()
            raise OSError(answer.decode(errors="replace").strip() or "its reader did not start")
        os.set_blocking(self._pipe.fileno(), False)

    def fileno(self) -> int:
        return self._pipe.fileno()

    def arrivals(self) -> Iterator[bytes]:
        if (read := self._pipe.read(65_536)) == b"":
            raise OSError("its reader has ended")
        *lines, self._unfinished = (self._unfinished + (read or b"")).split(b"\n")
        return (bytes.fromhex(line.decode()) for line in lines)

    def close(self) -> None:
        assert self.process.stdin
        self.process.stdin.close()
        try:
            self.process.wait(_CLOSING_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self._pipe.close()


def _serve(client_name: str, port: str, kind: str) -> None:
    import rtmidi

    try:
        client = rtmidi.MidiIn(rtmidi.API_UNIX_JACK, client_name)
        if kind == "virtual":
            client.open_virtual_port(port)
        else:
            client.open_port(client.get_ports().index(port), "in")
    except Exception as error:
        print(error, flush=True)
        return
    os.write(1, _OPEN)
    client.set_callback(lambda arrived, _: os.write(1, bytes(arrived[0]).hex().encode() + b"\n"))
    sys.stdin.read()
    client.cancel_callback()
    client.delete()


if __name__ == "__main__":
    _serve(*sys.argv[1:])
