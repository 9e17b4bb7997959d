import pytest

from controllers.osc.patterns import either_matches


@pytest.mark.parametrize(
    ("pattern", "address", "matches"),
    [
        ("/1/fader1", "/1/fader1", True),
        ("/1/fader1", "/1/fader10", False),
        ("/1/fader?", "/1/fader2", True),
        ("/*/f*r*", "/1/fader2", True),
        ("/*", "/1/fader2", False),
        ("/f[1-35]", "/f2", True),
        ("/f[1-35]", "/f4", False),
        ("/f[!1-3]", "/f4", True),
        ("/f[!1-3]", "/f2", False),
        ("/f[a-]", "/f-", True),
        ("/{Left,Right}/palm", "/Right/palm", True),
        ("/{Left,Right}/palm", "/Middle/palm", False),
        ("/a.c", "/abc", False),
        ("/ZIGSIM/*/gyro", "/ZIGSIM/phone/g*", True),
        ("/f[", "/f1", False),
        ("/" + "*a" * 100 + "b", "/" + "a" * 200, False),
    ],
)
def test_either_side_may_be_the_pattern(pattern, address, matches):
    assert either_matches(pattern, address) == either_matches(address, pattern) == matches
