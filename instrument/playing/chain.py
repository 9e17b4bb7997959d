"""The one path from reports of gestures to changes of dimensions, live or rendered."""

from collections.abc import Callable
from typing import TypeVar, cast

from controllers.gestures import DIRECT, PANIC, Report
from instrument.patch.patch import MappedPatch
from instrument.playing.link import Batch, Link, Reason
from instrument.playing.links.command_filter import CommandFilter
from instrument.playing.links.harmonizer import Harmonizer
from instrument.playing.links.looper import Looper
from instrument.playing.singers import Singers
from mappings.changes import LEVEL, Change

LINKS: tuple[Callable[[MappedPatch], Link], ...] = (Singers, Harmonizer, Looper, CommandFilter)

LEVEL_GESTURE = f"{DIRECT}.level-offset"
"""The gesture by which a take records the player's level. No OSC address can name it."""

SomeLink = TypeVar("SomeLink", bound=Link)


class Chain:
    """For one thread at a time. Each method sends a batch down the links, and returns what comes out."""

    def __init__(self, patch: MappedPatch) -> None:
        self._links: dict[object, Link] = {kind: kind(patch) for kind in LINKS}

    def link(self, kind: type[SomeLink]) -> SomeLink:
        """The first singer's, if each has its own."""
        return cast(SomeLink, self._links.get(kind) or self.link(Singers).chains[0].links[kind])

    @property
    def is_muted(self) -> bool:
        return self.link(Singers).chains[0].mute.is_on

    def start(self, time: float) -> list[Change]:
        return self._run(time, Reason.START)

    def feed(self, time: float, report: Report) -> list[Change]:
        changes = self._run(time, Reason.PLAY, report)
        if isinstance(offset := report.get(LEVEL_GESTURE), float):
            changes.append(Change(time, LEVEL, offset))
        return changes + self._run(time, Reason.PANIC) if PANIC in report else changes

    def advance(self, time: float) -> list[Change]:
        return self._run(time, Reason.PLAY)

    def release(self, time: float) -> list[Change]:
        return self._run(time, Reason.RELEASE)

    def end(self, time: float) -> list[Change]:
        return self._run(time, Reason.END)

    def take_over_from(self, old: "Chain", time: float) -> list[Change]:
        for kind, link in self._links.items():
            link.take_over_from(old._links[kind])
        return self._run(time, Reason.RELOAD)

    def _run(self, time: float, reason: Reason, *reports: Report) -> list[Change]:
        batch = Batch(time, reason, self.is_muted, list(reports))
        for link in self._links.values():
            link.process(batch)
        return batch.changes + batch.overrides
