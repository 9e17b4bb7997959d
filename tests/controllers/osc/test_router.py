"""What a port's packets become, on a clock that the test keeps."""

from itertools import islice

import pytest

from controllers.gestures import LOST, PANIC
from controllers.osc.router import Router
from controllers.osc.settings import OscDevice
from tests.rig import flood
from tests.rig.osc import Listening, message, raw

HAND = {name: {"address": "/hand", "argument": place + 1} for place, name in enumerate("xyz")}
PAD = OscDevice(inputs={"fader": "/fader", "gate": "/gate", **HAND})


def route(*batches):
    """The reports for batches that come 20 ms apart, and then for a long silence."""
    reports = []
    router = Router(reports.append, lambda _: None, None, ["volume"])
    router.update({"pad": PAD})
    for step, batch in enumerate([*batches, *[[]] * 300]):
        router.route([(packet, "127.0.0.1") for packet in batch], step / 50)
    return reports


@pytest.mark.parametrize(
    ("packet", "count", "lost"),
    [
        (lambda step: message("/hand", step / 100, 0.5, 0.5), 100, ["pad"]),
        (lambda _: message("/fader", 0.5), 100, ["pad"]),
        (lambda _: message("/handsong/volume", 0.5), 100, ["handsong"]),
        (lambda step: message("/fader", step / 500), 500, []),
        (lambda _: message("/hand", 0.5, 0.5, 0.5), 3, []),
    ],
    ids=["a sensor", "a patch that repeats", "directly", "a fader, moved and left", "a few by hand"],
)
def test_only_a_stream_that_stops_is_lost(packet, count, lost):
    reports = route(*([packet(step)] for step in range(count)))
    assert [report[LOST] for report in reports if LOST in report] == lost


def test_a_panic_needs_no_value_and_a_button_that_comes_up_is_none():
    packets = raw("/handsong/panic", ""), message("/handsong/panic", 1.0), message("/handsong/panic", 0.0)
    assert route(*([each] for each in packets)) == [{PANIC: "on"}] * 2


def test_a_note_that_follows_a_panic_is_not_merged_into_it():
    assert route([message("/handsong/panic", 1), message("/gate", 1)]) == [{PANIC: "on"}, {"pad.gate": 1}]


@pytest.mark.field_fault("thousands of OSC messages a second")
def test_a_seconds_flood_with_broken_packets_loses_no_note_and_costs_one_notice():
    packets = flood.packets("/fader")
    with Listening({"pad": PAD}) as port:
        for count in range(50):  # in bursts that the smallest socket buffer holds
            port.hear(*islice(packets, flood.RATE // 50), message("/gate", count % 2))
        assert port.hear(message("/fader", 1))["pad.fader"] == 1
    assert port.values("pad.gate") == [0, 1] * 25
    assert all(0.19 < value <= 1 for value in port.values("pad.fader"))
    assert len(port.notices) == 2 and "not valid OSC" in port.notices[1]
