"""Sends OSC, and never waits for the receiver."""

import socket
from collections.abc import Iterable
from contextlib import suppress

from userfiles.errors import InputError

OWN_SENDERS: set[tuple[str, int]] = set()
"""Where this program's own packets come from, so that none of its ports plays them."""


class OscSender:
    """Sends OSC messages to one host and port."""

    def __init__(self, written: str) -> None:
        """`written` is [HOST:]PORT."""
        host, _, port = written.strip().rpartition(":")
        if not (port.isdecimal() and 1 <= int(port) <= 65_535):
            raise InputError(
                f"--osc-out cannot be '{written[:80]}'. Write a port, such as 9100, or HOST:PORT."
            )
        host = host.strip("[]") or "127.0.0.1"
        try:
            found = socket.getaddrinfo(host, int(port), type=socket.SOCK_DGRAM)
        except (OSError, UnicodeError):
            raise InputError(
                f"--osc-out: there is no computer called '{host[:80]}'. Try its IP address."
            ) from None
        family, _, _, _, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        self._address = address
        self.name = f"{self._address[0]}, port {port}"
        self._socket = socket.socket(family, socket.SOCK_DGRAM)
        self._socket.setblocking(False)
        with suppress(OSError):
            self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
        self._own: tuple[str, int] | None = None

    def send(self, messages: Iterable[tuple[str, float | str]]) -> None:
        from pythonosc.osc_message_builder import OscMessageBuilder  # late: it brings asyncio

        for address, value in messages:
            builder = OscMessageBuilder(address)
            builder.add_arg(value)
            with suppress(OSError):  # no one listens, the network is down, or its buffer is full
                if self._own is None:
                    self._socket.connect(self._address)
                    self._own = self._socket.getsockname()[:2]
                    OWN_SENDERS.add(self._own)
                self._socket.send(builder.build().dgram)

    def close(self) -> None:
        self._socket.close()
        if self._own:
            OWN_SENDERS.discard(self._own)
