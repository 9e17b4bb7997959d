import pytest

from controllers.profile import PROFILES, load_profile
from userfiles.errors import InputError
from userfiles.files import Files


def test_every_shipped_profile_is_described_and_offers_inputs():
    devices = {name: load_profile(name, Files()) for name in PROFILES.names()}
    assert all(device.about and device.offers() for device in devices.values())
    assert {"x", "y", "pressure"} <= devices["tablet"].offers().keys()
    assert devices["keyboard"].offers()["key"].is_event


def test_overrides_replace_keys_and_add_inputs():
    wrist = {"address": "/wrist", "range": [90, -90]}
    glove = load_profile("glove", Files(), overrides={"port": 9100, "inputs": {"wrist": wrist}})
    assert (glove.port, glove.profile_name) == (9100, "glove")
    assert glove.offers().keys() == {"wrist", *load_profile("glove", Files()).offers()}
    assert [glove.inputs["wrist"].scale(angle) for angle in (200, 45, -90)] == [0, 0.25, 1]
    with pytest.raises(InputError, match="Did you mean 'port'"):
        load_profile("glove", Files(), overrides={"prot": 1})


@pytest.mark.parametrize(
    ("kind", "written", "complaint"),
    [
        ("osc", "channel: 2", "'channel' is for a device of type midi"),
        ("osc", "port: 70000", "65535"),
        ("osc", "allow: [my-phone]", "not an IP address"),
        ("osc", "inputs:\n  a: fader", "begins with a slash"),
        ("osc", "inputs:\n  a: {argument: 2}", "no 'address'"),
        ("osc", "inputs:\n  a: {adress: /a}", "Did you mean 'address'"),
        ("osc", "inputs:\n  a: /f[1", "bracket"),
        ("osc", "inputs:\n  a.b: /a", "cannot name an input"),
        ("osc", "inputs:\n  a: {address: /a, argument: 0}", "'argument'"),
        ("osc", "inputs:\n  a: {address: /a, range: [1, 1]}", "the same"),
        ("osc", "inputs:\n  a: {address: /a, range: [0, .inf]}", "a number"),
        ("midi", "inputs:\n  a: breth", "Did you mean 'breath'"),
        ("midi", "inputs:\n  a: {address: /a}", "takes only 'source'"),
    ],
)
def test_a_mistake_is_named_with_its_line(tmp_path, kind, written, complaint):
    text = f"format: 1\ntype: {kind}\n{written}\n"
    (tmp_path / "mine.yaml").write_text(text)
    with pytest.raises(InputError, match=complaint) as caught:
        load_profile(tmp_path / "mine.yaml", Files())
    assert caught.value.line == text.count("\n")
