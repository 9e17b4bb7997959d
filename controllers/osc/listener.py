"""One UDP port, and the one thread that reads it."""

import errno
import select
import socket
import threading
import time
from contextlib import suppress

from controllers.faults import FaultGuard
from controllers.gestures import Notify
from controllers.osc.access import Address, describe, twin_of
from controllers.osc.router import Router
from controllers.osc.sender import OWN_SENDERS
from controllers.osc.settings import OscDevice

_IDLE_SECONDS = 0.25
"""How often a taken port is tried again, and a silent sender looked for."""
_LARGEST_PACKET = 65_535
_BUFFER_BYTES = 1 << 20
"""Room for a burst, since a full buffer drops the newest packets."""
_MOST_AT_ONCE = 4096
_PAUSE_SECONDS = 0.005
_GATHER_SECONDS, _FLOOD_WAKES = 0.0005, 8
"""After so many packets with no pause this long, they are gathered for this long and played together."""


class OscListener:
    """Reads one port on a thread of its own, and keeps trying to open it while it is taken."""

    def __init__(
        self, host: Address, port: int, devices: dict[str, OscDevice], router: Router, notify: Notify
    ) -> None:
        self._host, self._port, self.router, self._notify = host, port, router, notify
        self._sockets: list[socket.socket] = []
        self._lines: list[str] = []
        self._is_closing = False
        self._close_receiver, self._close_sender = socket.socketpair()
        self.update(devices)
        self._open()
        self._thread = threading.Thread(target=self._run, name=f"OSC {port}", daemon=True)
        self._thread.start()

    def update(self, devices: dict[str, OscDevice]) -> None:
        self.router.update(devices)
        said = self._lines
        self._lines = [describe(name, device, self._host, self._port) for name, device in devices.items()]
        if self._sockets:
            self._announce([line for line in self._lines if line not in said])

    def close(self) -> None:
        self._is_closing = True
        self._close_sender.close()
        self._thread.join(timeout=2)
        self._close_receiver.close()
        for each in self._sockets:
            each.close()

    def _announce(self, lines: list[str]) -> None:
        for line in lines:
            self._notify(line)

    def _open(self) -> None:
        try:
            self._sockets = [_bound_socket(self._host, self._port)]
        except OSError as error:
            self.router.notify_once(_explain(error, self._host, self._port))
            return
        if twin := twin_of(self._host):
            try:
                self._sockets.append(_bound_socket(twin, self._port))
            except OSError as error:  # anything else means that there is no IPv6
                if error.errno == errno.EADDRINUSE:
                    fix = "Send to 127.0.0.1, and not to localhost"
                    self.router.notify_once(f"Another program has OSC port {self._port} on IPv6. {fix}.")
        self._announce(self._lines)

    def _run(self) -> None:
        guard, hurried_wakes = FaultGuard(self._notify), 0
        while not self._is_closing:
            if hurried_wakes > _FLOOD_WAKES:
                time.sleep(_GATHER_SECONDS)
            began = time.perf_counter()
            ready, _, _ = select.select([self._close_receiver, *self._sockets], [], [], _IDLE_SECONDS)
            if self._is_closing:
                return
            if not self._sockets:
                self._open()
                continue
            waited = time.perf_counter() - began
            hurried_wakes = hurried_wakes + 1 if waited < _GATHER_SECONDS else 0
            # A packet that ends a pause plays at once: a look for another would give up the interpreter.
            most = 1 if waited > _PAUSE_SECONDS else _MOST_AT_ONCE
            with guard("An OSC message"):
                packets = [packet for each in ready for packet in _waiting_packets(each, most)]
                self.router.route(packets, time.monotonic())


def _bound_socket(host: Address, port: int) -> socket.socket:
    opened = socket.socket(socket.AF_INET6 if host.version == 6 else socket.AF_INET, socket.SOCK_DGRAM)
    try:
        if exclusive := getattr(socket, "SO_EXCLUSIVEADDRUSE", None):  # Windows would share it unasked
            opened.setsockopt(socket.SOL_SOCKET, exclusive, 1)
        with suppress(OSError):
            opened.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _BUFFER_BYTES)
        opened.setblocking(False)
        opened.bind((str(host), port))
    except OSError:
        opened.close()
        raise
    return opened


def _waiting_packets(opened: socket.socket, most: int) -> list[tuple[bytes, str]]:
    packets: list[tuple[bytes, str]] = []
    with suppress(OSError):  # nothing more is waiting
        while len(packets) < most:
            packet, sender = opened.recvfrom(_LARGEST_PACKET)
            if sender[:2] not in OWN_SENDERS:
                packets.append((packet, sender[0]))
    return packets


def _explain(error: OSError, host: Address, port: int) -> str:
    if error.errno == errno.EADDRINUSE:
        cause, fix = "is taken by another program", "Close that, or choose another with --osc-port"
    elif error.errno == errno.EADDRNOTAVAIL:
        cause, fix = f"cannot open: {host} is not an address of this computer", "Check --osc-host"
    else:
        cause, fix = f"cannot open ({error.strerror})", "Choose one above 1023 with --osc-port"
    return f"OSC port {port} {cause}. {fix}. It will be tried again, and the rest plays on."
