"""Seconds from places in the score. After a jump, the tempo is the one written at that place."""

import math
from bisect import bisect_right
from itertools import accumulate

from instrument.song.musicxml.bars import Bar
from instrument.song.musicxml.repeats import Visit

USUAL_TEMPO = 120.0
_FERMATA = 1.75
_GRADUAL = {"slower": 0.3, "faster": -0.2}
"""What each adds to the length of a beat, by the time that it has had its full effect."""
_GRADUAL_QUARTERS, _LONGEST_GRADUAL = 4.0, 8.0
_STEP, _MOST_STEPS = 0.25, 256


class Clock:
    """Gives the time in seconds of each place in the score."""

    def __init__(self, parts: list[list[Bar]], order: list[Visit]) -> None:
        self._bars: list[tuple[list[float], list[float], list[float]]] = []
        self._tempo, self._gradual, self._since, self._swing = USUAL_TEMPO, 0.0, 0.0, (0.5, 0.5)
        self.first_tempo = USUAL_TEMPO
        self.has_tempo = False
        for index in range(max(map(len, parts), default=0)):
            self._add([part[index] for part in reversed(parts) if index < len(part)])
        self.starts = list(accumulate((self._bars[visit.bar][2][-1] for visit in order), initial=0.0))

    def seconds(self, bar: int, bar_start: float, offset: float) -> float:
        offsets, paces, seconds = self._bars[bar]
        index = bisect_right(offsets, offset) - 1
        return round(bar_start + seconds[index] + (offset - offsets[index]) * paces[index], 9)

    def _add(self, bars: list[Bar]) -> None:
        """The first part comes last, and has the say."""
        length = max(bar.quarters for bar in bars) or bars[-1].metre
        tempos = {at: mark for bar in bars for at, mark in bar.tempos.items()}
        tempos = tempos or {at: mark for bar in bars for at, mark in bar.worded_tempos.items()}
        ratios = {at: mark for bar in bars for at, mark in bar.ratios.items()}
        changes = {at: mark for bar in bars for at, mark in bar.paces.items()}
        swings = {at: mark for bar in bars for at, mark in bar.swings.items()}
        held = _shared_fermatas([each for bar in bars for each in bar.fermatas])
        places = {0.0, *tempos, *ratios, *changes, *swings, *(each for span in held for each in span)}
        if changes or swings or self._gradual or self._swing[1] != 0.5:
            places.update(step * _STEP for step in range(min(math.ceil(length / _STEP), _MOST_STEPS)))
        offsets, paces, seconds = sorted(places), [], [0.0]
        upbeat = 0.0 if self._bars else -length % 1
        for at, until in zip(offsets, [*offsets[1:], length], strict=True):
            self._on_tempo_mark(
                tempos.get(at), ratios.get(at), changes.get(at), is_first=not (self._bars or at)
            )
            self._swing = unit, share = swings.get(at, self._swing)
            quarters = max(min(until, length) - min(at, length), 0.0)
            stretch = 1 + self._gradual * min((self._since + quarters / 2) / _GRADUAL_QUARTERS, 1)
            stretch *= 2 * (share if (at + upbeat) // unit % 2 == 0 else 1 - share)
            stretch *= _FERMATA if any(start <= at < end for start, end in held) else 1
            paces.append(60 / max(self._tempo, 1) * stretch)
            seconds.append(seconds[-1] + quarters * paces[-1])
            self._since += quarters
            self._gradual *= self._since < _LONGEST_GRADUAL
        self._bars.append((offsets, paces, seconds))

    def _on_tempo_mark(
        self, tempo: float | None, ratio: float | None, change: str | None, is_first: bool
    ) -> None:
        if tempo or ratio or change:  # a tempo that comes with a word such as rit. carries it out already
            self._gradual, self._since = 0.0 if tempo else _GRADUAL.get(change or "", 0.0), 0.0
        self._tempo = tempo or (
            self.first_tempo if change == "first" else min(self._tempo * (ratio or 1), 1e5)
        )
        self.first_tempo = self._tempo if is_first else self.first_tempo
        self.has_tempo |= bool(tempo)


def _shared_fermatas(spans: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """All parts wait together, on the last of the notes that are marked."""
    shared: list[tuple[float, float]] = []
    for start, end in sorted(set(spans)):
        if shared and start < shared[-1][1]:
            shared.pop()
        shared.append((start, end))
    return shared
