"""Silence, from a panic to the next note."""

from typing import Self

from controllers.gestures import DIRECT
from instrument.patch.patch import SingerPatch
from instrument.playing.link import CUT_S, Batch, Link, Reason
from instrument.voice.controls import CUT_REVERB
from mappings.changes import Change

RESUME = f"{DIRECT}.resume"
"""The gesture by which a take says that a note followed a panic, in case it begins after both."""


class PanicMute(Link):
    """The drone waits for the next note, since a mapping may have no way to start it again."""

    def __init__(self, patch: SingerPatch) -> None:
        self.is_on = False
        self._drone: float | str | None = None

    def take_over_from(self, old: Self) -> None:
        self.is_on, self._drone = old.is_on, old._drone

    def process(self, batch: Batch) -> None:
        batch.changes = self._let_pass(batch.changes, is_played=batch.reason is not Reason.RELOAD)
        if batch.reason is Reason.PANIC:
            self.is_on = True
            batch.overrides += [
                Change(batch.time, name, 0.0, CUT_S) for name in ("volume", "drone", CUT_REVERB)
            ]
        elif self.is_on and any(RESUME in report for report in batch.reports):
            batch.overrides.append(self._end(batch.time))

    def _end(self, time: float) -> Change:
        self.is_on = False
        return Change(time, "drone", self._drone)

    def _let_pass(self, changes: list[Change], is_played: bool) -> list[Change]:
        """A drone that a hand moves passes, but not one that a reload merely repeats."""
        passed = []
        for change in changes:
            if change.name == "drone" and change.part <= 0:
                self._drone = change.value
                if self.is_on and not is_played:
                    continue
            elif self.is_on and change.name == "volume" and change.value:
                passed.append(self._end(change.time))
            passed.append(change)
        return passed
