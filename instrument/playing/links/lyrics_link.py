"""The lyrics, as a link: a syllable on each note."""

import math
from bisect import insort
from typing import TYPE_CHECKING, Self

from controllers.gestures import DIRECT, split_finger
from instrument.patch.patch import SingerPatch
from instrument.playing.link import Batch, Link, Reason
from instrument.words.live.lyrics_position import LyricsView
from mappings.changes import TEXT, Change
from mappings.routes.routes import keyboards_played
from mappings.routes.targets import WORD_CONTROLS

if TYPE_CHECKING:
    from instrument.words.live.syllable_player import SyllablePlayer

PLACE = f"{DIRECT}.place"
"""The gesture by which a take that begins in mid-song says how many syllables came before it."""

_LONGEST_ENDING_S = 2.0


class LyricsLink(Link):
    """Gives each note of one singer its next syllable, if the singer has words."""

    def __init__(self, patch: SingerPatch) -> None:
        self._lines, volume = patch.lyrics.lines, float(patch.setup.resting.get("volume", 0))
        self._syllable_player: SyllablePlayer | None = None
        self._retired: SyllablePlayer | None = None
        """The one that a reload left with no words, until it has given the voice back."""
        if self._lines:
            from instrument.words.live import syllable_player  # late: vowels need no table of phonemes

            self._diction = patch.resting_voice.diction
            self._syllable_player = syllable_player.SyllablePlayer(self._lines, self._diction, volume)
        self._keeps_place = patch.arrival == "edited"
        self._starts_singing = bool(volume and not patch.singer.chords)
        keyboards = keyboards_played(patch.singer.routes, patch.singer.inputs)
        self._strikes = {f"{keyboard}.strike" for keyboard in keyboards}

    @property
    def place(self) -> int | None:
        """In the words, if there are any."""
        return self._syllable_player.place if self._syllable_player else None

    def view(self) -> LyricsView | None:
        return self._syllable_player.view() if self._syllable_player else None

    def take_over_from(self, old: Self) -> None:
        if old._syllable_player and self._syllable_player:
            self._syllable_player = old._syllable_player
            self._syllable_player.reword(self._lines, self._diction, self._keeps_place)
        else:
            self._retired = old._syllable_player

    def process(self, batch: Batch) -> None:
        if self._syllable_player:
            batch.changes = self._sing(self._syllable_player, batch)
            return
        stopped = self._retired.stop(batch.time) if self._retired else []
        batch.changes = stopped + [change for change in batch.changes if change.name not in WORD_CONTROLS]
        self._retired = None

    def _sing(self, syllable_player: "SyllablePlayer", batch: Batch) -> list[Change]:
        time, changes = batch.time, batch.changes
        if batch.reason is Reason.END:
            return syllable_player.feed(time + _LONGEST_ENDING_S, [*changes, Change(time, "volume", 0.0)])
        if batch.reason is Reason.START and self._starts_singing:
            changes = [Change(time, "volume", None), *changes]
        is_struck = any(split_finger(name)[0] in self._strikes for each in batch.reports for name in each)
        sung = syllable_player.feed(time, changes, is_struck)
        if batch.reason is Reason.PANIC:
            sung += syllable_player.stop(time)
        for place in (report.get(PLACE) for report in batch.reports):
            if isinstance(place, int | float) and math.isfinite(place):
                sung += syllable_player.go_to(time, int(place))
        while syllable_player.begun:
            began, syllable = syllable_player.begun.popleft()
            insort(sung, Change(began, TEXT, syllable.caption), key=lambda change: change.time)
        return sung
