"""Ending sound that no hand will end: at a panic, and when a device is lost in mid-note."""

from controllers.gestures import DIRECT, Report, split_finger
from instrument.voice.controls import CUT_REVERB
from mappings.changes import Change
from mappings.reading.loading import Mapping
from mappings.routes.routes import Sweep

VOLUME = f"{DIRECT}.volume"

_CUT_S = 0.01


class Hush:
    """From a panic to the next note. The drone waits, since a mapping may have no way to start it again."""

    def __init__(self) -> None:
        self.is_on = False
        self._drone: float | str | None = None

    def begin(self, time: float) -> list[Change]:
        self.is_on = True
        return [Change(time, name, 0.0, _CUT_S) for name in ("volume", "drone", CUT_REVERB)]

    def end(self, time: float) -> list[Change]:
        was_on, self.is_on = self.is_on, False
        return [Change(time, "drone", self._drone)] if was_on else []

    def hear(self, changes: list[Change], is_played: bool = True) -> list[Change]:
        """What may pass. A drone that a hand moves does, but not one that a reload merely repeats."""
        passed = []
        for change in changes:
            if change.name == "drone" and change.part <= 0:
                self._drone = change.value
                if self.is_on and not is_played:
                    continue
            elif self.is_on and change.name == "volume" and change.value:
                passed += self.end(change.time)
            passed.append(change)
        return passed


class VolumeKeeper:
    """Knows which device last moved the volume, and so whose loss would leave a note sounding."""

    def __init__(self, mapping: Mapping) -> None:
        self._routes = [route for route in mapping.routes if route.target == "volume"]
        self._inputs = mapping.inputs
        self._gestures = {VOLUME, *(gesture for route in self._routes for gesture in route.gestures)}
        self._latest: dict[str, float | str] = {}
        self._device = ""

    def resume(self, old: "VolumeKeeper") -> None:
        self._latest, self._device = old._latest, old._device

    def hear(self, report: Report) -> None:
        for name, value in report.items():
            gesture = split_finger(name)[0] if "#" in name else name
            if gesture in self._gestures and (gesture == VOLUME or self._latest.get(name, 0) != value):
                self._latest[name], self._device = value, gesture.partition(".")[0]

    def without(self, device: str) -> Report:
        """The gestures that end what it was holding. It stays in a product, so the others can play on."""
        holds = device == self._device
        lowered: dict[str, float] = {
            gesture: self._inputs[gesture].low
            for route in self._routes
            if isinstance(route, Sweep) and route.combine != "product" and (holds or route.combine != "last")
            for gesture in route.gestures
            if gesture.partition(".")[0] == device and not self._inputs[gesture].is_event
        }
        self._latest |= lowered
        return lowered | ({VOLUME: 0.0} if holds else {})
