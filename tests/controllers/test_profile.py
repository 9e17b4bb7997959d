from controllers.profile import PROFILES, load_profile
from userfiles.files import Files


def test_every_shipped_profile_is_described_and_offers_inputs():
    devices = {name: load_profile(name, Files()) for name in PROFILES.names()}
    assert all(device.about and device.offers() for device in devices.values())
    assert {"x", "y", "pressure"} <= devices["tablet"].offers().keys()
    assert devices["keyboard"].offers()["key"].is_event
