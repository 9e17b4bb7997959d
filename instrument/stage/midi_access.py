"""Windows gives a MIDI port to one program alone, so there Handsong takes none that it can sing without."""

import sys

from controllers.device import Device
from controllers.gestures import Aside, Notify
from controllers.shortcuts import Shortcut
from mappings.routes.mapping import Mapping


class MidiAccess:
    """Decides which of a mapping's devices to open, where opening one takes it from other programs."""

    def __init__(self, is_asked: bool, notify: Notify) -> None:
        self.is_exclusive = sys.platform == "win32"
        self._choice: bool | None = True if is_asked or not self.is_exclusive else None
        """None until the player has said."""
        self._notify, self._is_open = notify, True

    def devices(self, mapping: Mapping) -> dict[str, Device]:
        """Those of the mapping that are to be opened. To give one a `name` is to ask for it."""
        was_open, self._is_open = (
            self._is_open,
            _needs_midi(mapping) if self._choice is None else self._choice,
        )
        if self._is_open:
            return mapping.devices
        kept = {
            name: device
            for name, device in mapping.devices.items()
            if not device.is_exclusive or (device.is_named and self._choice is None)
        }
        if was_open and self._choice is None and kept != mapping.devices:
            self._notify(
                Aside(
                    f"MIDI is left to other programs. To play with it, press {Shortcut.MIDI} or give --midi."
                )
            )
        return kept

    def toggle(self) -> None:
        self._choice = not self._is_open
        self._notify("MIDI is on." if self._choice else "MIDI is left to other programs.")


def _needs_midi(mapping: Mapping) -> bool:
    def players(*targets: str) -> list[Device]:
        routes = (route for route in mapping.every_route if route.target in targets)
        return [mapping.device_of(each) for route in routes for each in route.gestures]

    pitch, articulation, volume = players("pitch"), players("articulation"), players("volume")
    return (
        any(group and all(each.is_exclusive for each in group) for group in (pitch, articulation))
        or bool(mapping.clock)
        or any(each.is_exclusive for each in players("piece", "record"))
        or (any(each.is_exclusive for each in volume) and not any(each.is_pointer for each in volume))
    )
