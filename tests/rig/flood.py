"""5,000 OSC packets a second, a tenth of them broken: python -m tests.rig.flood PORT ADDRESS"""

import itertools
import random
import socket
import struct
import sys
import time

from tests.rig.osc import bundle, message, raw, text

RATE = 5_000


def broken_packets(address):
    whole = message(address, 0.5)
    return [
        b"",
        *(whole[:length] for length in range(1, len(whole))),
        bundle(whole)[:-3],
        bundle() + struct.pack(">i", -4) + whole,
        bundle(message(address, float("nan")), time_tag=2**64 - 1),
        raw(address, "s", text(b"\xff\xfe")),
        raw(address, "b", struct.pack(">i", -8)),
        raw(address, "cSf", bytes(4)),
        raw(address, "?"),
        message("/" + "*{[" * 40, 1.0),
        random.Random(0).randbytes(999),
    ]


def packets(address):
    """For ever."""
    sweep = [message(address, 0.2 + step / 2000) for step in range(1000)]
    good, broken = itertools.cycle(sweep), itertools.cycle(broken_packets(address))
    return (next(good if count % 10 else broken) for count in itertools.count())


def flood(port, address):
    began = time.monotonic()
    with socket.socket(type=socket.SOCK_DGRAM) as sending:
        for count, packet in enumerate(packets(address)):
            if (early := began + count / RATE - time.monotonic()) > 0:
                time.sleep(early)
            sending.sendto(packet, ("127.0.0.1", port))


def command(port, address):
    return [sys.executable, "-m", "tests.rig.flood", str(port), address]


if __name__ == "__main__":
    flood(int(sys.argv[1]), sys.argv[2])
