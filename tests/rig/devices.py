"""Devices that are open, for tests that hand them events themselves."""

from controllers.devices import DeviceOptions, Devices


def opened(wanted, emit, notify, **options):
    """Those that read pygame's events are open too. Close them with `with` if they have ports."""
    devices = Devices(emit, notify, DeviceOptions(**options))
    devices.update(wanted)
    devices.wait()
    devices.open_window_devices()
    return devices
