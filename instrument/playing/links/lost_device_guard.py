"""Ends the note of a device that is lost while it holds one."""

from typing import Self

from controllers.gestures import LOST, VOLUME, Report, split_finger
from instrument.patch.patch import SingerPatch
from instrument.playing.link import Batch, Link


class LostDeviceGuard(Link):
    """Knows which device last moved the volume, and so whose loss would leave a note sounding."""

    def __init__(self, patch: SingerPatch) -> None:
        routes = [route for route in patch.singer.routes if route.target == "volume"]
        self._gestures = {VOLUME, *(gesture for route in routes for gesture in route.gestures)}
        self._latest: dict[str, float | str] = {}
        self._device = ""

    def take_over_from(self, old: Self) -> None:
        self._latest, self._device = old._latest, old._device

    def process(self, batch: Batch) -> None:
        for report in tuple(batch.reports):
            self._hear(report)
            if isinstance(device := report.get(LOST), str):
                self._latest = {
                    name: each for name, each in self._latest.items() if not name.startswith(f"{device}.")
                }
                if device == self._device:
                    batch.reports.append({VOLUME: 0.0})

    def _hear(self, report: Report) -> None:
        for name, value in report.items():
            gesture = split_finger(name)[0] if "#" in name else name
            if gesture in self._gestures and (gesture == VOLUME or self._latest.get(name, 0) != value):
                self._latest[name], self._device = value, gesture.partition(".")[0]
