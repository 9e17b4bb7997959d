"""The looper, as a link. It keeps changes, so a layer needs nothing of the mapping that played it."""

import math
from typing import Self

from instrument.patch.patch import MappedPatch
from instrument.playing.link import CUT_S, Batch, Link, Reason
from instrument.playing.loops.loop import Loop
from mappings.playing.oscillators import WAKE
from mappings.routes.targets import LOOP


class Looper(Link):
    """Records what passes into the loop, and adds the loop's layers to it."""

    def __init__(self, patch: MappedPatch) -> None:
        self._patch, self._clock, self.loop = patch, patch.mapping.clock or "", Loop()
        self.has_been_used = False
        self._wakes = -math.inf

    def take_over_from(self, old: Self) -> None:
        self.loop, self.has_been_used, self._wakes = old.loop, old.has_been_used, old._wakes

    def process(self, batch: Batch) -> None:
        loop, time = self.loop, batch.time
        if batch.reason in (Reason.START, Reason.RELOAD):
            loop.latest.rest_as(self._patch)
        is_new_piece = batch.reason is Reason.RELOAD and self._patch.arrival == "afresh"
        if is_new_piece or batch.reason in (Reason.PANIC, Reason.RELEASE, Reason.END):
            loop.play_until(time)
            loop.clear(time, CUT_S if batch.reason is Reason.PANIC else None)
        passed = []
        for change in batch.changes:
            if loop.is_recording or change.name == LOOP.name:
                loop.play_until(change.time)
            if change.name != LOOP.name:
                loop.on_change(change)
                passed.append(change)
            elif batch.reason is Reason.PLAY and change.time >= self._wakes:
                self.has_been_used = True
                getattr(loop, str(change.value))(change.time)
        for change in batch.overrides:
            loop.on_change(change)
        loop.play_until(time)
        for report in batch.reports:
            if self._clock and self._clock in report:
                loop.on_clock(time, report[self._clock])
            if isinstance(wakes := report.get(WAKE), float):
                self._wakes = wakes
        batch.changes = sorted(passed + loop.sung, key=lambda change: change.time) if loop.sung else passed
        loop.sung = []
