"""The one path from reports of gestures to changes of dimensions, live or rendered."""

import math

from controllers.gestures import DIRECT, LOST, PANIC, Report, split_finger
from instrument.patch.patch import Patch
from instrument.patch.setup import Setup
from instrument.playing.silencing import VOLUME, Hush, VolumeKeeper
from instrument.words.libretto import LyricsView
from mappings.changes import Change
from mappings.mapper import Mapper
from mappings.reading.devices import keyboards_played
from mappings.routes.targets import SYLLABLE
from mappings.view import MappingView

_LONGEST_ENDING_S = 2.0

PLACE = f"{DIRECT}.place"
"""The gesture by which a take that begins in mid-song says how many syllables came before it."""

RESUME = f"{DIRECT}.resume"
"""The gesture by which a take says that a note followed a panic, in case it begins after both."""


class Chain:
    """Its methods are those of `Mapper`. Every change leaves through `_pass_on`."""

    def __init__(self, patch: Patch, setup: Setup) -> None:
        assert patch.mapping
        self._mapper = Mapper(patch.mapping, setup.held | patch.resting)
        self._lines, volume = patch.lyrics.lines, float(setup.resting.get("volume", 0))
        self._lyricist = None
        if self._lines:
            from instrument.words.lyricist import Lyricist  # late: vowels need no table of phonemes

            self._lyricist = Lyricist(self._lines, volume)
        self._starts_singing = bool(self._lines and volume and not patch.mapping.chords)
        keyboards = keyboards_played(patch.mapping.routes, patch.mapping.inputs)
        self._strikes = {f"{keyboard}.strike" for keyboard in keyboards}
        self._hush, self._keeper = Hush(), VolumeKeeper(patch.mapping)
        is_played = "volume" in self._mapper.view().played
        self._steady_volume = (
            0.0 if is_played else float((patch.mapping.resting | setup.resting).get("volume", 0))
        )
        """Where no gesture plays volume, a change of pitch is the next note after a panic."""

    @property
    def is_hushed(self) -> bool:
        return self._hush.is_on

    @property
    def place(self) -> int | None:
        """In the words, if there are any."""
        return self._lyricist.place if self._lyricist else None

    def start(self, time: float) -> list[Change]:
        resting = [Change(time, "volume", None)] if self._starts_singing else []
        return self._pass_on(time, resting + self._mapper.start(time))

    def feed(self, time: float, report: Report) -> list[Change]:
        is_struck = bool(self._lyricist) and any(split_finger(name)[0] in self._strikes for name in report)
        self._keeper.hear(report)
        played = self._mapper.feed(time, report)
        if self._hush.is_on and self._steady_volume and any(change.name == "pitch" for change in played):
            played += self._mapper.feed(time, {VOLUME: self._steady_volume})
        if isinstance(device := report.get(LOST), str):
            played += self._mapper.feed(time, self._keeper.without(device))
        changes = self._pass_on(time, played, is_struck)
        if RESUME in report:
            changes += self._hush.end(time)
        if PANIC in report:
            changes += self._panic(time)
        place = report.get(PLACE)
        if self._lyricist and isinstance(place, int | float) and math.isfinite(place):
            changes += self._lyricist.go_to(time, int(place))
        return changes

    def advance(self, time: float) -> list[Change]:
        return self._pass_on(time, self._mapper.advance(time))

    def release(self, time: float) -> list[Change]:
        return self._pass_on(time, self._mapper.release(time))

    def end_word(self, time: float) -> list[Change]:
        """At the end of a file: all that is left of the last syllable."""
        if not self._lyricist:
            return []
        return self._lyricist.feed(time + _LONGEST_ENDING_S, [Change(time, "volume", 0.0)])

    def take_over_from(self, old: "Chain", time: float) -> list[Change]:
        stopped = []
        self._hush = old._hush
        self._keeper.resume(old._keeper)
        if old._lyricist and self._lyricist:
            self._lyricist = old._lyricist
            self._lyricist.reword(self._lines)
        elif old._lyricist:
            stopped = old._lyricist.stop(time)
        return stopped + self._pass_on(time, self._mapper.take_over_from(old._mapper, time), is_played=False)

    def view(self) -> MappingView:
        return self._mapper.view()

    def lyrics_view(self) -> LyricsView | None:
        return self._lyricist.view() if self._lyricist else None

    def _panic(self, time: float) -> list[Change]:
        ended = self._mapper.release(time) + self._mapper.feed(time, {VOLUME: 0.0})
        changes = self._pass_on(time, [each for each in ended if not (each.name == "volume" and each.value)])
        if self._lyricist:
            changes += self._lyricist.stop(time)
        return changes + self._hush.begin(time)

    def _pass_on(
        self, time: float, changes: list[Change], is_struck: bool = False, is_played: bool = True
    ) -> list[Change]:
        changes = self._hush.hear(changes, is_played)
        if self._lyricist:
            return self._lyricist.feed(time, changes, is_struck)
        return [change for change in changes if change.name != SYLLABLE.name]
