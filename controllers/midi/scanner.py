"""Opens each MIDI port once, however many devices listen to it, and follows ports as they come and go."""

import select
import threading
import time
from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any, Protocol

import mido

from controllers.midi.ports import choose_backend, open_system, server_state
from controllers.midi.returns import RETURNS
from controllers.midi.systems.system import SENDER, VIRTUAL_PORT, Input, System

SCAN_SECONDS = 0.2
_READ_SECONDS, _IDLE_SECONDS = 0.0005, 0.01
LOOPBACK = "Midi Through"  # ALSA always has it


class Subscriber(Protocol):
    def wants(self, port: str) -> bool: ...
    def on_message(self, port: str, message: mido.Message) -> None: ...
    def on_scan(self, ports: Sequence[str], present: Sequence[str], fault: str) -> None: ...


class PortScanner:
    """Scans and reads the ports on a thread that runs while anyone listens. Subscribers never overlap."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self._subscribers: list[Subscriber] = []
        self._thread: threading.Thread | None = None
        self._server: Hashable = None
        self._system: System | None = None
        self._fault = ""
        self._open: dict[str, Input] = {}
        self._refused: dict[str, str] = {}
        self._has_device = self._has_heard = False

    @property
    def is_in_use(self) -> bool:
        """Whether anyone may be playing. Only then are 2,000 wake-ups a second worth their cost."""
        return bool(self._open) and (self._has_device or self._has_heard)

    @property
    def has_hot_plug(self) -> bool:
        return self._system is None or self._system.has_hot_plug

    def add(self, subscriber: Subscriber) -> None:
        """Its ports are open when this returns."""
        with self.lock:
            self._subscribers.append(subscriber)
            self._scan()
            if self._thread is None:
                self._thread = threading.Thread(target=self._run, name="MIDI", daemon=True)
                self._thread.start()

    def remove(self, subscriber: Subscriber) -> None:
        with self.lock:
            if subscriber in self._subscribers:
                self._subscribers.remove(subscriber)
            if not self._subscribers:
                self._thread = None
                self._shut_down()

    def _run(self) -> None:
        next_scan = time.monotonic() + SCAN_SECONDS
        while True:
            self._wait()
            with self.lock:
                if self._thread is not threading.current_thread():
                    return
                self._read()
                if time.monotonic() >= next_scan:
                    self._scan()
                    next_scan = time.monotonic() + SCAN_SECONDS

    def _wait(self) -> None:
        pipes: list[Any] = [port.pipe for port in list(self._open.values())]
        if pipes and None not in pipes:
            with suppress(OSError):  # another thread has just closed one
                select.select(pipes, [], [], _IDLE_SECONDS)
        else:
            time.sleep(_READ_SECONDS if self.is_in_use else _IDLE_SECONDS)

    def _read(self) -> None:
        for name, port in list(self._open.items()):
            try:
                arrived = (data for data in port.arrivals() if not RETURNS.is_own(name, data))
                messages = [message for data in arrived for message in mido.parse_all(data)]
            except Exception:  # some back ends tell of an unplugged port in this way
                self._close(name)
                self._report_ports([])
                continue
            for message in messages:
                self._has_heard = True
                for subscriber in self._subscribers:
                    subscriber.on_message(name, message)

    def _scan(self) -> None:
        present = self._list_ports()
        self._has_device = any(LOOPBACK not in name for name in present)
        offered = [*present, VIRTUAL_PORT] if self._system and self._system.has_virtual_ports else present
        wanted = [name for name in offered if any(each.wants(name) for each in self._subscribers)]
        for name in self._open.keys() - wanted:
            self._close(name)
        self._refused = {name: reason for name, reason in self._refused.items() if name in wanted}
        for name in wanted:
            if self._system and name not in self._open:
                self._try_to_open(self._system, name)
        self._report_ports(present)

    def _list_ports(self) -> list[str]:
        backend = choose_backend()
        if (server := (backend, server_state(backend))) != self._server:
            self._server, had_ports = server, bool(self._open)
            self._shut_down()
            if had_ports:
                self._report_ports([])
        try:
            # A back end that failed to start is not tried again: each try would print to the terminal.
            if self._system is None and not self._fault:
                self._system = open_system(backend)
            return [name for name in self._system.input_names() if not _is_own(name)] if self._system else []
        except Exception as error:
            if self._system is None:
                self._fault = f"MIDI cannot start: {error}"
            return [name for name in self._open if name != VIRTUAL_PORT]  # listing can fail amid a replug

    def _try_to_open(self, system: System, name: str) -> None:
        if name == VIRTUAL_PORT and name in self._refused:
            return
        try:
            self._open[name] = system.open_input(None if name == VIRTUAL_PORT else name)
            self._refused.pop(name, None)
        except Exception as error:
            self._refused[name] = f"MIDI port '{name}' will not open, and may be in use ({error})"

    def _report_ports(self, present: list[str]) -> None:
        for each in self._subscribers:
            refusals = (why for name, why in self._refused.items() if name in present and each.wants(name))
            ports = [name for name in self._open if each.wants(name)]
            each.on_scan(ports, present, self._fault or next(refusals, ""))

    def _close(self, name: str) -> None:
        with suppress(Exception):  # its device may be gone
            self._open.pop(name).close()

    def _shut_down(self) -> None:
        for name in list(self._open):
            self._close(name)
        if self._system:
            with suppress(Exception):
                self._system.close()
        self._system, self._fault, self._refused = None, "", {}
        self._has_heard = False


def _is_own(port: str) -> bool:
    """What Handsong sends is never played back to it."""
    return port == VIRTUAL_PORT or port.startswith(SENDER)


SCANNER = PortScanner()
"""One for the process, since Windows lets a port be opened only once."""
