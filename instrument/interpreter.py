"""The one path from reports of gestures to changes of dimensions, live or rendered."""

import math

from controllers.gestures import DIRECT, Report, split_finger
from instrument.patch import Patch
from instrument.setup import Setup
from instrument.words.libretto import LyricsView
from mappings.changes import Change
from mappings.devices import keyboards_played
from mappings.mapper import Mapper
from mappings.targets import SYLLABLE
from mappings.view import MappingView

_LONGEST_ENDING_S = 2.0

PLACE = f"{DIRECT}.place"
"""The gesture by which a take that begins in mid-song says how many syllables came before it."""


class Interpreter:
    """Its methods are those of `Mapper`. Every change leaves through `_pass_on`."""

    def __init__(self, patch: Patch, setup: Setup) -> None:
        assert patch.mapping
        self._mapper = Mapper(patch.mapping, setup.held)
        self._lines, volume = patch.lyrics.lines, float(setup.resting.get("volume", 0))
        self._lyricist = None
        if self._lines:
            from instrument.words.lyricist import Lyricist  # late: vowels need no table of phonemes

            self._lyricist = Lyricist(self._lines, volume)
        self._starts_singing = bool(self._lines and volume and not patch.mapping.chords)
        keyboards = keyboards_played(patch.mapping.routes, patch.mapping.inputs)
        self._strikes = {f"{keyboard}.strike" for keyboard in keyboards}

    @property
    def place(self) -> int | None:
        """In the words, if there are any."""
        return self._lyricist.place if self._lyricist else None

    def start(self, time: float) -> list[Change]:
        resting = [Change(time, "volume", None)] if self._starts_singing else []
        return self._pass_on(time, resting + self._mapper.start(time))

    def feed(self, time: float, report: Report) -> list[Change]:
        is_struck = bool(self._lyricist) and any(split_finger(name)[0] in self._strikes for name in report)
        changes = self._pass_on(time, self._mapper.feed(time, report), is_struck)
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

    def take_over_from(self, old: "Interpreter", time: float) -> list[Change]:
        stopped = []
        if old._lyricist and self._lyricist:
            self._lyricist = old._lyricist
            self._lyricist.reword(self._lines)
        elif old._lyricist:
            stopped = old._lyricist.stop(time)
        return stopped + self._pass_on(time, self._mapper.take_over_from(old._mapper, time))

    def view(self) -> MappingView:
        return self._mapper.view()

    def lyrics_view(self) -> LyricsView | None:
        return self._lyricist.view() if self._lyricist else None

    def _pass_on(self, time: float, changes: list[Change], is_struck: bool = False) -> list[Change]:
        if self._lyricist:
            return self._lyricist.feed(time, changes, is_struck)
        return [change for change in changes if change.name != SYLLABLE.name]
