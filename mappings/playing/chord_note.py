"""One part of a chord. It follows the gestures all the time, but sounds only while it has a note."""

import math

from controllers.gestures import Report
from mappings.changes import MIXED_DOWN, Change
from mappings.playing.line import Line


class ChordNote:
    """Plays one note of a chord."""

    def __init__(self, part: int, line: Line, own: set[str]) -> None:
        self.part, self.line, self._own = part, line, own
        self.is_held = False
        self.silent_since = -math.inf
        """Infinite while it sounds."""
        self.fingered: set[str] = set()
        """The gestures that its note has moved for it alone."""
        self.share, self._volume = 1.0, 0.0
        self._unsent: dict[str, Change] | None = {} if part else None
        """Kept until its first note: a part that exists would join in a score that plays every part."""

    def start(self, time: float) -> list[Change]:
        changes = self.sing(time, self.line.start(time))
        if self.line.volume and self._unsent is None:  # a resting volume must wait for a key
            changes.append(self._set_volume(time, 0.0, None))
        return changes

    def feed(self, time: float, report: Report) -> list[Change]:
        return self.sing(time, self.line.feed(time, report))

    def strike(self, time: float, report: Report, share: float) -> list[Change]:
        self.is_held, self.silent_since, self.share = True, math.inf, share
        unsent, self._unsent = self._unsent or {}, None
        changes = [change._replace(time=time, glide=None) for change in unsent.values()]
        changes.append(Change(time, MIXED_DOWN, 1 - share, 0.0, self.part))
        changes += self.feed(time, report)
        if all(change.name != "volume" for change in changes):  # a pen or a pedal plays it, not the key
            changes.append(self._set_volume(time, self.line.volume, None))
        return changes

    def lift(self, time: float, report: Report) -> list[Change]:
        self.is_held = False
        return self.feed(time, report)

    def make_room(self, time: float, share: float, glide: float) -> list[Change]:
        """Sings at this share of its volume from now on."""
        if share == self.share:
            return []
        self.share = share
        return [
            Change(time, MIXED_DOWN, 1 - share, glide, self.part),
            self._set_volume(time, self._volume, glide),
        ]

    def resume(self, time: float, old: "ChordNote | None", changes: list[Change]) -> list[Change]:
        """Goes on with the note of the one whose place it takes, if any."""
        if old:
            self._unsent = None if old._unsent is None else {}
            self.is_held, self.fingered, self.share = old.is_held, old.fingered, old.share
            self.silent_since = math.inf if old.is_held else min(old.silent_since, time)
        changes = self.sing(time, [change for change in changes if change.name != "volume"])
        if self._unsent is None:
            changes.append(self._set_volume(time, self.line.volume if self.is_held else 0.0, None))
        return changes

    def sing(self, time: float, changes: list[Change]) -> list[Change]:
        """Its share of what its line has played."""
        sung = []
        for change in changes:
            if change.name == "volume":
                volume = self.line.volume if change.value is None else float(change.value)
                if self.is_held or volume < self._volume:
                    sung.append(self._set_volume(change.time, volume, change.glide))
            elif change.name in self._own and self._unsent is not None:
                self._unsent.pop(change.name, None)  # the order matters, as between a vowel and its axes
                self._unsent[change.name] = change._replace(part=self.part)
            elif change.name in self._own:
                sung.append(change._replace(part=self.part))
        # A smoothed release may run its course, but nothing else keeps a note on without its key.
        if not self.is_held and self.silent_since == math.inf and not self.line.is_fading:
            self.silent_since = time + max(
                [0.0, *(each.glide or 0 for each in sung if each.name == "volume")]
            )
            if self._volume:
                sung.append(self._set_volume(time, 0.0, None))
        return sung

    def _set_volume(self, time: float, volume: float, glide: float | None) -> Change:
        self._volume = volume
        return Change(time, "volume", volume * self.share, glide, self.part)
