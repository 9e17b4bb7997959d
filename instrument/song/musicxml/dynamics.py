"""A part's loudness at each place in the score, from its dynamics and hairpins."""

from bisect import bisect_right
from itertools import accumulate

from instrument.song.musicxml.bars import Bar
from instrument.song.song import USUAL_LOUDNESS

# How far a hairpin goes when no mark follows it: one step, as from mf to f.
_STEPS = {"crescendo": 0.125, "diminuendo": -0.125}
_SOFTEST = 0.1


class Dynamics:
    """Gives one part's loudness at each place in the score."""

    def __init__(self, bars: list[Bar]) -> None:
        self._starts = list(accumulate((bar.quarters or bar.metre for bar in bars), initial=0.0))
        marks = sorted((self._place(i, at), x) for i, bar in enumerate(bars) for at, x in bar.levels.items())
        pins = [(self._place(i, at), kind) for i, bar in enumerate(bars) for at, kind in bar.hairpins]
        # The corners of a line through the score. Two at one place make a step.
        self._places, self._levels = [0.0], [USUAL_LOUDNESS]
        step, used = 0.0, 0
        for place, kind in [
            *sorted(pins, key=lambda pin: (pin[0], pin[1] != "stop")),
            (float("inf"), "stop"),
        ]:
            while used < len(marks) and marks[used][0] <= place:
                at, level = marks[used]
                if (level - self._levels[-1]) * step <= 0:
                    self._add(at, self._levels[-1])
                self._add(at, level)
                used += 1
            if kind != "continue" and place > self._places[-1]:
                # A hairpin usually stops just short of the mark that it leads to.
                is_near = used < len(marks) and marks[used][0] - place <= 1
                gap = marks[used][1] - self._levels[-1] if is_near else 0
                self._add(place, min(1, max(_SOFTEST, self._levels[-1] + (gap if gap * step > 0 else step))))
            step = step if kind == "continue" else _STEPS.get(kind, 0)

    def at(self, bar: int, offset: float) -> float:
        place = self._place(bar, offset)
        after = bisect_right(self._places, place)
        (start, end), (first, last) = self._places[after - 1 : after + 1], self._levels[after - 1 : after + 1]
        return first + (last - first) * (place - start) / (end - start)

    def _place(self, bar: int, offset: float) -> float:
        return round(self._starts[bar] + offset, 6)

    def _add(self, place: float, level: float) -> None:
        self._places.append(place)
        self._levels.append(level)
