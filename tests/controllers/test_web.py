"""Who may play from a browser, on a server that the test starts."""

import json
from contextlib import ExitStack
from http.client import HTTPConnection
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from controllers.osc.access import THIS_COMPUTER
from controllers.web.server import MOST_PLAYERS, Surface, WebServer
from controllers.web.touches import Touches, read_message
from tests.rig.processes import wait_until

DOWN = {"id": 1, "x": 0.25, "y": 0.5, "pressure": 0.5}


@pytest.fixture
def web():
    reports, surface = [], Surface(0, {"vowels": ["a"], "title": "mine"})
    server = WebServer(THIS_COMPUTER, 0, reports.append, lambda: {"one": surface, "two": surface})
    server.start()
    url = urlsplit(server.address)
    with ExitStack() as stack:

        def join(path=url.path, origin=f"http://{url.netloc}"):
            socket = stack.enter_context(
                connect(f"ws://{url.netloc}{path}socket", origin=origin, proxy=None, max_queue=None)
            )
            socket.recv(5)
            return socket

        yield SimpleNamespace(url=url, reports=reports, join=join)
    server.close()


def test_only_its_own_files_are_served_and_only_with_the_secret(web):
    def status(path):
        connection = HTTPConnection(web.url.netloc)
        connection.request("GET", path)
        return connection.getresponse().status

    assert [
        status(web.url.path + name) for name in ("", "surface.js", "../server.py", "%2e%2e/server.py")
    ] == [200, 200, 404, 404]
    assert {status(path) for path in ("/", "/surface.js", "/wrong/", web.url.path[:-2] + "/")} == {404}
    for wrong in ({"path": "/wrong/"}, {"origin": "http://elsewhere.test"}, {"origin": None}):
        with pytest.raises(InvalidStatus):
            web.join(**wrong)


def test_each_phone_gets_a_tablet_and_a_closed_or_silent_one_ends_its_note(web):
    first, second = web.join(), web.join()
    for message in (
        "[",
        "[]",
        '{"vowel": "a.yaml"}',
        '{"vowel": []}',
        '{"id": 1, "x": NaN, "pressure": 1}',
        '{"id": [], "pressure": 1}',
        json.dumps(DOWN),
    ):
        first.send(message)
    assert wait_until(web.reports.copy, "the note")[0]["one.x"] == 0.25
    second.send(json.dumps(DOWN))
    second.close()
    for name in ("one", "two"):
        wait_until(
            lambda name=name: {f"{name}.pressure": 0.0, f"{name}.touch": 0.0} in web.reports, "its end"
        )
    assert len(web.reports) == 4


def test_size_rate_and_players_are_limited(web):
    for messages in (["x" * 600], ["{}"] * 20_000):
        socket = web.join()
        with pytest.raises(ConnectionClosed):
            for message in messages:
                socket.send(message)
            for _ in range(20):
                socket.recv(5)
    with pytest.raises(ConnectionClosed, match="playing already"):
        for _ in range(MOST_PLAYERS + 1):
            web.join()


def test_with_no_chords_the_newest_finger_plays():
    touches = Touches("pad", 0)
    reports = [
        touches.on_message(DOWN | each)
        for each in ({}, {"id": 2, "x": 9}, {}, {"pressure": 0}, {"id": 2, "pressure": 0})
    ]
    assert [each.get("pad.x") for each in reports] == [0.25, 1, None, None, None] and reports[-1][
        "pad.pressure"
    ] == 0


ODD = st.sampled_from([None, True, "1", [], {}, -3, 10**400]) | st.floats()
TOUCHES = st.fixed_dictionaries(
    {"id": st.integers(0, 12), "pressure": st.sampled_from([0, 0.5, 1])},
    optional=dict.fromkeys(("x", "tilt_x"), st.floats(-2, 2)),
)
MESSAGES = (TOUCHES | st.dictionaries(st.sampled_from([*DOWN, "tilt_y"]), ODD)).map(json.dumps)


@given(st.lists(MESSAGES | st.text(max_size=8) | st.binary(max_size=8), max_size=25), st.integers(0, 3))
def test_any_messages_stay_in_range_and_leave_no_finger_down(messages, more_fingers):
    touches, state = Touches("pad", more_fingers), {}
    for message in messages:
        state |= touches.on_message(read_message(message))
        assert all(-("tilt" in name) <= value <= 1 for name, value in state.items())
    assert sum(name.endswith(".touch") for name in state) <= 1 + more_fingers
    state |= touches.release()
    assert not any(value for name, value in state.items() if name.endswith((".touch", ".pressure")))
