"""Keeps the place in the words of a performance."""

from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate

from instrument.words.syllable import Syllable

Line = tuple[Syllable | None, ...]
"""None holds the last syllable over a note."""
Lines = tuple[Line, ...]


@dataclass(frozen=True)
class LyricsView:
    """The lines of words that the window shows, and the place in them."""

    line: Line
    next_line: Line
    place: int
    """In `line`: the syllable that is being sung, or else the one that the next note will sing."""
    is_sung: bool


class LyricsPosition:
    """After its last syllable comes its first. It needs at least one, and no empty line."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        self._syllables = [syllable for line in lines for syllable in line]
        self._starts = [0, *accumulate(map(len, lines[:-1]))]
        self.place = 0
        """Of the syllable that comes next."""
        self._taken = 0
        self._repeats = False

    @property
    def next(self) -> Syllable | None:
        return self._syllables[self.place]

    @property
    def holds_next(self) -> bool:
        return self.next is None

    @property
    def ends_line(self) -> bool:
        """Whether the next syllable begins a line, before which the player is likely to rest."""
        return self.place in self._starts

    def take(self) -> Syllable:
        """Moves on by one. For a hold it gives the held syllable, with no opening consonants."""
        self._taken = self.place
        self.place = self._beside(self.place, 1)
        if syllable := self._syllables[self._taken]:
            return syllable
        earlier = (self._syllables[self._taken - back] for back in range(len(self._syllables)))
        return next(filter(None, earlier))._replace(onset=())

    def go_to(self, place: int) -> None:
        self.place = place % len(self._syllables)

    def move(self, step: str) -> None:
        """By one of the names that the control `syllable` takes."""
        if step in ("repeat-line", "go-on"):
            was_following = self._follows_taken
            self._repeats = step == "repeat-line"
            self.place = self._beside(self._taken, 1) if was_following else self.place
            return
        places = {
            "next": self._beside(self.place, 1),
            "back": self._beside(self.place, -1),
            "restart": 0,
            "next-line": self._starts[(self._line_of(self.place) + 1) % len(self.lines)],
            "previous-line": self._starts[self._line_of(self.place - 1)],
        }
        self.go_to(places[step])

    def resume(self, old: "LyricsPosition") -> None:
        """Finds the old place in words that have been edited, also if lines above it came or went."""
        self.place, self._taken = self._same_place(old, old.place), self._same_place(old, old._taken)
        self._repeats = old._repeats

    def view(self, is_sung: bool) -> LyricsView:
        is_sung = is_sung and self._follows_taken
        place = self._taken if is_sung else self.place
        number = self._line_of(place)
        following = self.lines[(number + 1) % len(self.lines)] if len(self.lines) > 1 else ()
        following = self.lines[number] if self._repeats else following
        return LyricsView(self.lines[number], following, place - self._starts[number], is_sung)

    @property
    def _follows_taken(self) -> bool:
        return self._beside(self._taken, 1) == self.place

    def _beside(self, place: int, step: int) -> int:
        if not self._repeats:
            return (place + step) % len(self._syllables)
        number = self._line_of(place)
        return self._starts[number] + (place + step - self._starts[number]) % len(self.lines[number])

    def _line_of(self, place: int) -> int:
        return bisect_right(self._starts, place) - 1

    def _same_place(self, old: "LyricsPosition", place: int) -> int:
        if old._syllables[: place + 1] == self._syllables[: place + 1] or not place:
            return place
        left = old._syllables[place:]
        if left == self._syllables[-len(left) :]:
            return len(self._syllables) - len(left)
        was = old._line_of(place)
        alike = (number for number, line in enumerate(self.lines) if line == old.lines[was])
        number = min(alike, key=lambda each: abs(each - was), default=min(was, len(self.lines) - 1))
        return self._starts[number] + min(place - old._starts[was], len(self.lines[number]) - 1)
