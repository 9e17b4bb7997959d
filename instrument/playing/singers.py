"""The singers of a mapping. Each has links of its own, and its own parts of the engine."""

from collections.abc import Callable
from dataclasses import replace
from typing import Self, cast

from controllers.gestures import DIRECT, Report
from instrument.patch.patch import MappedPatch, SingerPatch
from instrument.playing.link import Batch, Link, Reason
from instrument.playing.links.lost_device_guard import LostDeviceGuard
from instrument.playing.links.lyrics_link import PLACE, LyricsLink
from instrument.playing.links.mapping_link import MappingLink
from instrument.playing.links.panic_mute import PanicMute
from instrument.voice.ensemble.part import GUEST_PARTS
from instrument.words.live.lyrics_position import LyricsView
from mappings.changes import EVERY, LINE, TEXT, Change
from mappings.routes.targets import HARMONY, LOOP, STAGE_CONTROLS
from mappings.view import MappingView

SINGER_LINKS: tuple[Callable[[SingerPatch], Link], ...] = (
    LostDeviceGuard,
    MappingLink,
    PanicMute,
    LyricsLink,
)

_FIRST_SINGERS = {
    PLACE,
    *(f"{DIRECT}.{name}" for name in ("pitch", "bend", "volume", "voice", "source", "preset", "syllable")),
}
"""What a sender sets for the first singer alone, or all would sing one note."""
_FOR_ALL = {LOOP.name, HARMONY.name, *STAGE_CONTROLS}


class SingerChain:
    """One singer. The first has no `parts`, and its changes pass as they are."""

    def __init__(self, name: str, patch: SingerPatch, parts: range) -> None:
        self.name, self.parts = name, parts
        self.links: dict[object, Link] = {kind: kind(patch) for kind in SINGER_LINKS}
        self.mapping, self.mute = (
            cast(MappingLink, self.links[MappingLink]),
            cast(PanicMute, self.links[PanicMute]),
        )
        self.lyrics = cast(LyricsLink, self.links[LyricsLink])
        self.is_new = self.is_moved = True
        self._place = f"{PLACE}_{name}"
        self._devices = {DIRECT, *patch.singer.devices_read}

    def take_over_from(self, old: "SingerChain") -> None:
        self.is_new, self.is_moved = False, self.parts != old.parts
        for kind, link in self.links.items():
            link.take_over_from(old.links[kind])

    def places(self) -> Report:
        """The gesture that would bring its words to where they are."""
        place = self.lyrics.place
        return {} if place is None else {self._place if self.parts else PLACE: place}

    def process(self, shared: Batch) -> Batch:
        reason = Reason.START if shared.reason is Reason.RELOAD and self.is_new else shared.reason
        reports = (
            [each for each in map(self._heard, shared.reports) if each]
            if self.parts
            else list(shared.reports)
        )
        batch = Batch(shared.time, reason, self.mute.is_on, reports)
        for link in self.links.values():
            link.process(batch)
        if self.parts and self.is_moved:
            self.is_moved = False
            batch.changes[:0] = [
                Change(batch.time, *each) for each in ((LINE, self.name), ("pitch", None), ("volume", None))
            ]
        if self.parts and (batch.changes or batch.overrides):
            batch.changes, batch.overrides = self._placed(batch.changes), self._placed(batch.overrides)
        return batch

    def _heard(self, report: Report) -> Report:
        return {
            PLACE if name == self._place else name: value
            for name, value in report.items()
            if name not in _FIRST_SINGERS and name.partition(".")[0].partition("#")[0] in self._devices
        }

    def _placed(self, changes: list[Change]) -> list[Change]:
        placed = []
        for change in changes:
            if change.name in _FOR_ALL:
                placed.append(change)
            else:
                index = 0 if change.name == TEXT else change.part
                parts = self.parts if index == EVERY else self.parts[index : index + 1]
                placed += [Change(*change[:4], part) for part in parts]
        return placed


class Singers(Link):
    """Runs each singer's own links, and merges their changes."""

    def __init__(self, patch: MappedPatch) -> None:
        self.chains: list[SingerChain] = []
        free = GUEST_PARTS
        for name, each in patch.singers.items():
            count = each.singer.parts if self.chains else 0
            self.chains.append(SingerChain(name, each, free[:count]))
            free = free[count:]
        self._left: list[int] = []

    def take_over_from(self, old: Self) -> None:
        self.chains[0].take_over_from(old.chains[0])
        guests = {chain.name: chain for chain in old.chains[1:]}
        for chain in self.chains[1:]:
            if chain.name in guests:
                chain.take_over_from(guests[chain.name])
        kept = {part for chain in self.chains if not chain.is_moved for part in chain.parts}
        self._left = [part for chain in old.chains for part in chain.parts if part not in kept]

    def view(self) -> MappingView:
        """Of the singer that the pen plays, or else of the first."""
        views = [chain.mapping.view() for chain in self.chains]
        shown = next((each for each in views if each.x_axis or each.y_axis), views[0])
        if len(views) == 1:
            return shown
        return replace(shown, keys=tuple(dict.fromkeys(key for each in views for key in each.keys)))

    def lyrics(self) -> LyricsView | None:
        """Of the first singer that is singing words, or else of the first that has any."""
        views = [view for chain in self.chains if (view := chain.lyrics.view())]
        return max(views, key=lambda each: each.is_sung, default=None)

    def mover_of(self, target: str) -> object:
        """What last set a control. Of several singers, the last one's change is the one that counts."""
        return next(filter(None, (each.mapping.mover_of(target) for each in reversed(self.chains))), None)

    def places(self) -> Report:
        return {name: place for chain in self.chains for name, place in chain.places().items()}

    def process(self, batch: Batch) -> None:
        if self._left:
            batch.changes += [Change(batch.time, "volume", 0.0, None, part) for part in self._left]
            self._left = []
        asked: set[Change] = set()
        for chain in self.chains:
            own = chain.process(batch)
            batch.overrides += own.overrides
            if own.changes:  # a control that all singers share is obeyed once
                batch.changes += [each for each in own.changes if each not in asked] if asked else own.changes
                asked.update(each for each in own.changes if each.name in _FOR_ALL)
        if len(self.chains) > 1:
            batch.changes.sort(key=lambda change: change.time)
