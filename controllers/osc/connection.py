"""Connects the mapping's OSC devices to UDP ports, which several devices may share."""

import time
from collections.abc import Mapping

from controllers.connection import Connection, Context
from controllers.gestures import DIRECT, LOST
from controllers.osc.access import Address, host_for, parse_host
from controllers.osc.listener import OscListener
from controllers.osc.router import Router
from controllers.osc.settings import OscDevice


class OscConnection(Connection):
    """Keeps a listener on each port that a device wants."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._host = None if self.options.osc_host is None else parse_host(self.options.osc_host)
        self._listeners: dict[tuple[Address, int], OscListener] = {}

    def update(self, devices: Mapping[str, OscDevice]) -> None:
        ports: dict[int, dict[str, OscDevice]] = {}
        for name, device in devices.items():
            ports.setdefault(self.options.osc_port or device.port, {})[name] = device
        wanted = {(self._host or host_for(each.values()), port): each for port, each in ports.items()}
        had_ports = bool(self._listeners)
        for place in self._listeners.keys() - wanted.keys():
            self._listeners.pop(place).close()
        for (host, port), sharing in wanted.items():
            with self.guard(f"OSC port {port}"):
                if (host, port) in self._listeners:
                    self._listeners[host, port].update(sharing)
                else:
                    router = Router(self.emit, self.notify, self.options.on_stray, self.options.dimensions)
                    self._listeners[host, port] = OscListener(host, port, sharing, router, self.notify)
        if had_ports and not self._listeners:  # its sender can no longer end its note
            self.emit({LOST: DIRECT})

    def close(self) -> None:
        while self._listeners:
            self._listeners.popitem()[1].close()

    def release(self) -> None:
        for listener in list(self._listeners.values()):
            for name in listener.router.quiet_sensors(time.monotonic()):
                self.emit({LOST: name})
