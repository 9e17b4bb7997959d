"""OSC for tests: packets built by hand, and devices that listen on loopback."""

import socket
import struct

from tests.rig.devices import opened
from tests.rig.processes import wait_until
from tests.rig.senders import free_port


def text(value):
    data = value if isinstance(value, bytes) else value.encode()
    return data + bytes(4 - len(data) % 4)


def raw(address, tags, data=b""):
    return text(address) + text(f",{tags}") + data


def message(address, *values):
    tags = "".join({int: "i", float: "f", str: "s"}[type(value)] for value in values)
    pairs = zip(tags, values, strict=True)
    return raw(address, tags, b"".join(text(v) if t == "s" else struct.pack(f">{t}", v) for t, v in pairs))


def bundle(*elements, time_tag=1):
    sized = b"".join(struct.pack(">i", len(element)) + element for element in elements)
    return b"#bundle\0" + struct.pack(">Q", time_tag) + sized


class Listening:
    """Devices on a free port, and all that they have handed on."""

    def __init__(self, devices, port=None, host="127.0.0.1", on_report=None, **options):
        self.port, self.reports, self.notices, self.strays = port or free_port(), [], [], []
        self._on_report = on_report
        options |= {"osc_port": self.port, "osc_host": host, "on_stray": self._stray}
        self.devices = opened(devices, self._emit, self.notices.append, **options)

    def __enter__(self):
        return self

    def __exit__(self, *_error):
        self.devices.__exit__()

    def update(self, devices):
        self.devices.update(devices)
        self.devices.wait()

    def send(self, *packets, sender="127.0.0.1"):
        with socket.socket(type=socket.SOCK_DGRAM) as sending:
            sending.bind((sender, 0))
            for packet in packets:
                sending.sendto(packet, ("127.0.0.1", self.port))

    def hear(self, *packets):
        """The last value of each gesture, once everything sent so far has been handled."""
        self.send(*packets, message("/end"))
        wait_until(lambda: ("/end", ()) in self.strays, "the last packet")
        self.strays.remove(("/end", ()))
        return {name: value for report in self.reports for name, value in report.items()}

    def values(self, gesture):
        return [report[gesture] for report in self.reports if gesture in report]

    def _emit(self, report):
        self.reports.append(dict(report))
        if self._on_report:
            self._on_report()

    def _stray(self, address, arguments):
        self.strays.append((address, arguments))
