"""The mapping, as a link: reports in, changes out."""

from typing import Self

from controllers.gestures import DIRECT, VOLUME, Report
from instrument.patch.patch import SingerPatch
from instrument.playing.link import Batch, Link, Reason
from mappings.changes import Change
from mappings.mapper import Mapper
from mappings.view import MappingView

_SOUNDS = {f"{DIRECT}.{name}": name for name in ("voice", "source")}


class MappingLink(Link):
    """Has one singer's mapper turn the reports into changes."""

    def __init__(self, patch: SingerPatch) -> None:
        self._mapper = Mapper(patch.singer, patch.setup.held | patch.resting)
        self._patch = patch
        self._old: Mapper | None = None
        is_played = "volume" in self.view().played
        self._steady_volume = (
            0.0 if is_played else float((patch.singer.resting | patch.setup.resting).get("volume", 0))
        )
        """Where no gesture plays volume, a change of pitch is the next note after a panic."""

    def view(self) -> MappingView:
        return self._mapper.view()

    def mover_of(self, target: str) -> object:
        return self._mapper.mover_of(target)

    def take_over_from(self, old: Self) -> None:
        self._old = old._mapper

    def process(self, batch: Batch) -> None:
        mapper, time = self._mapper, batch.time
        match batch.reason:
            case Reason.PLAY if batch.reports:
                for report in batch.reports:
                    batch.changes += self._play(time, report, batch.is_muted)
            case Reason.PLAY:
                batch.changes += mapper.advance(time)
            case Reason.START:
                batch.changes += mapper.start(time)
            case Reason.RELEASE:
                batch.changes += mapper.release(time)
            case Reason.PANIC:
                ended = mapper.release(time) + mapper.feed(time, {VOLUME: 0.0})
                batch.changes += [each for each in ended if not (each.name == "volume" and each.value)]
            case Reason.RELOAD if self._old:
                batch.changes += mapper.take_over_from(self._old, time, self._patch.arrival == "afresh")
                self._old = None

    def _play(self, time: float, report: Report, is_muted: bool) -> list[Change]:
        for gesture in _SOUNDS.keys() & report.keys():  # a name that is not loaded does nothing
            found = self._patch.loaded(_SOUNDS[gesture], str(report[gesture]))
            report = {
                name: found if name == gesture and found else each
                for name, each in report.items()
                if found or name != gesture
            }
        played = self._mapper.feed(time, report)
        if is_muted and self._steady_volume and any(change.name == "pitch" for change in played):
            played += self._mapper.feed(time, {VOLUME: self._steady_volume})
        return played
