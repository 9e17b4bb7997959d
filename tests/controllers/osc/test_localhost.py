"""Some senders take localhost for ::1."""

import errno
import socket

import pytest

from controllers.osc import listener
from controllers.osc.settings import OscDevice
from tests.rig.osc import Listening, message
from tests.rig.processes import wait_until


@pytest.mark.parametrize("keys", [{}, {"allow": ["localhost"]}, {"allow": ["127.0.0.1"]}])
def test_this_computer_is_heard_by_either_address(keys):
    with (
        Listening({"it": OscDevice(**keys)}) as port,
        socket.socket(socket.AF_INET6, socket.SOCK_DGRAM) as six,
    ):
        six.sendto(message("/handsong/pitch", 60), ("::1", port.port))
        wait_until(lambda: port.values("handsong.pitch") == [60], "the packet")
        assert port.hear(message("/handsong/pitch", 62))["handsong.pitch"] == 62


def test_with_no_ipv6_nothing_is_said(monkeypatch):
    bound = listener._bound_socket

    def only_four(host, port):
        if host.version == 6:
            raise OSError(errno.EAFNOSUPPORT, "not supported")
        return bound(host, port)

    monkeypatch.setattr(listener, "_bound_socket", only_four)
    with Listening({"it": OscDevice()}) as port:
        assert port.hear(message("/handsong/pitch", 62)) == {"handsong.pitch": 62}
        assert len(port.notices) == 1
