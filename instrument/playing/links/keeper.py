"""Ends the note of a device that is lost while it holds one."""

from typing import Self

from controllers.gestures import LOST, VOLUME, Report, split_finger
from instrument.patch.patch import Patch
from instrument.patch.setup import Setup
from instrument.playing.link import Link, Moment
from mappings.routes.routes import Sweep


class Keeper(Link):
    """Knows which device last moved the volume, and so whose loss would leave a note sounding."""

    def __init__(self, patch: Patch, setup: Setup) -> None:
        assert patch.mapping
        self._routes = [route for route in patch.mapping.routes if route.target == "volume"]
        self._inputs = patch.mapping.inputs
        self._gestures = {VOLUME, *(gesture for route in self._routes for gesture in route.gestures)}
        self._latest: dict[str, float | str] = {}
        self._device = ""

    def take_over_from(self, old: Self) -> None:
        self._latest, self._device = old._latest, old._device

    def work_on(self, moment: Moment) -> None:
        for report in tuple(moment.reports):
            self._hear(report)
            if isinstance(device := report.get(LOST), str):
                moment.reports.append(self._without(device))

    def _hear(self, report: Report) -> None:
        for name, value in report.items():
            gesture = split_finger(name)[0] if "#" in name else name
            if gesture in self._gestures and (gesture == VOLUME or self._latest.get(name, 0) != value):
                self._latest[name], self._device = value, gesture.partition(".")[0]

    def _without(self, device: str) -> Report:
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
