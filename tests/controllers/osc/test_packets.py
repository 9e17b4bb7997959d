import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from controllers.osc.packets import read_packet
from tests.rig.osc import bundle, message, raw, text

HALF = struct.pack(">f", 0.5)


def test_nested_bundles_keep_their_order():
    packet = bundle(message("/a", 1), bundle(message("/b", 2), bundle(message("/c", "x"))), message("/d"))
    assert read_packet(packet) == ([("/a", (1,)), ("/b", (2,)), ("/c", ("x",)), ("/d", ())], True)


def test_bundles_nested_deeper_than_the_call_stack():
    packet = message("/a", 1)
    for _ in range(3000):
        packet = bundle(packet)
    assert read_packet(packet) == ([("/a", (1,))], True)


@pytest.mark.parametrize(
    ("packet", "arguments"),
    [
        (raw("/a", "cf", struct.pack(">i", ord("e")) + HALF), ("e", 0.5)),
        (raw("/a", "Sf", text("vowel") + HALF), ("vowel", 0.5)),
        (raw("/a", "sf", text(b"caf\xe9") + HALF), ("café", 0.5)),
        (raw("/a", "bf", struct.pack(">i", 1) + b"x\0\0\0" + HALF), (b"x", 0.5)),
        (raw("/a", "[ff]NI", HALF * 2), (0.5, 0.5, None, True)),
        (text("/a"), ()),
    ],
)
def test_rare_types_do_not_spoil_what_follows(packet, arguments):
    assert read_packet(packet) == ([("/a", arguments)], True)


@pytest.mark.parametrize(
    "packet",
    [
        b"",
        b"hello",
        bundle() + struct.pack(">i", -4) + message("/a", 1),
        bundle() + struct.pack(">i", 999) + message("/a", 1),
        raw("/a", "ff", HALF),
        raw("/a", "?f", HALF * 2),
        raw("/a", "bf", struct.pack(">i", -4) + HALF),
        message("/a\x1b[2J", 1),
    ],
)
def test_a_broken_packet_gives_nothing(packet):
    assert read_packet(packet) == ([], False)


def test_a_broken_message_does_not_take_its_neighbours():
    assert read_packet(bundle(raw("/a", "f"), message("/b", 1))) == ([("/b", (1,))], False)


@given(st.text("ihfdsScbrmtTFNI[]x", max_size=6), st.binary(max_size=40))
def test_any_bytes_are_read_or_refused(tags, data):
    messages, is_whole = read_packet(raw("/a", tags, data))
    assert len(messages) == is_whole
    assert all(each.address.startswith("/") for each in read_packet(bundle() + data)[0])
