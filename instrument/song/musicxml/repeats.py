"""The order in which bars are played: repeats, endings, D.C., D.S., coda and fine."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from instrument.song.musicxml.document import number
from userfiles.errors import InputError

MOST_BARS = 50_000
# Many programs print these and leave out the <sound> that would play them.
_PRINTED = {
    "dacapo": r"d\.? ?c\b|da capo",
    "dalsegno": r"d\.? ?s\b|dal segno",
    "tocoda": r"(to|al|alla) coda",
    "fine": r"fine\W*$",
    "coda": r"coda\W*$",
}


class Visit(NamedTuple):
    """One playing of a bar, which a repeat may play again."""

    bar: int
    verse: int
    is_ending: bool


@dataclass
class Signs:
    """One bar's, from every part."""

    opens: bool = False
    closes: bool = False
    times: int = 2
    repeats_after_jump: bool = False
    passes: frozenset[int] = frozenset()
    """Those on which it is played, if it is in an ending."""
    last_pass: int = 0
    begins_ending: bool = False
    ends_ending: bool = False
    jumps: dict[str, str] = field(default_factory=dict)
    """By the attributes of <sound>."""


def read_signs(measure: Element, signs: Signs, following: Signs) -> None:
    for barline in measure.iterfind("barline"):
        for repeat in barline.iterfind("repeat"):
            if repeat.get("direction") == "forward":
                (following if barline.get("location") == "right" else signs).opens = True
            else:
                signs.closes = True
                signs.times = int(number(repeat.get("times"), "a repeat's count", signs.times))
                signs.repeats_after_jump |= repeat.get("after-jump") == "yes"
        for ending in barline.iterfind("ending"):
            if ending.get("type") == "start":
                signs.begins_ending = True
                signs.passes = _passes(ending.get("number", "")) or _passes(ending.text or "")
            else:
                signs.ends_ending = True
    for direction in measure:
        played = {
            name: value
            for sound in direction.iter("sound")
            for name, value in sound.items()
            if name in (*_PRINTED, "segno") and value != "no"
        }
        signs.jumps = _printed_jumps(direction) | signs.jumps if not played else signs.jumps | played


def _passes(text: str) -> frozenset[int]:
    ranges = re.findall(r"(\d{1,2})(?:\.? ?[-–] ?(\d{1,2}))?", text[:100])
    return frozenset(n for first, last in ranges for n in range(int(first), int(last or first) + 1))


def _printed_jumps(direction: Element) -> dict[str, str]:
    words = " ".join(element.text or "" for element in direction.iter("words")).strip().lower()
    named = [name for name, pattern in _PRINTED.items() if words and re.match(pattern, words)]
    return dict.fromkeys(named or [e.tag for e in direction.iter() if e.tag in ("segno", "coda")], "")


def playing_order(bars: list[Signs]) -> Iterator[Visit]:
    _spread_endings(bars)
    places = _places(bars)
    visits: Counter[int] = Counter()
    taken: set[int] = set()
    outer: list[tuple[int, int]] = []
    repeats_again = any(bar.repeats_after_jump for bar in bars)
    index, start, turn, jumped_from = 0, 0, 1, -1
    for _ in range(MOST_BARS):
        if index >= len(bars):
            return
        bar, following = bars[index], index + 1
        if bar.opens and index != start:
            if bars[start].opens and start < index:  # one repeat within another
                outer.append((start, turn))
            start, turn = index, 1
        # After a D.C. or D.S., what was repeated before is played once, with its last ending.
        is_reprise = index <= jumped_from and not repeats_again
        if not bar.passes or (bar.last_pass if is_reprise else turn) in bar.passes:
            visits[index] += 1
            yield Visit(index, max(turn, visits[index], min(bar.passes, default=1)), bool(bar.passes))
            if bar.closes and not is_reprise and turn < max(bar.times, bar.last_pass):
                index, turn = start, turn + 1
                continue
            if taken and "fine" in bar.jumps:
                return
            if index not in taken and (target := _target(bar, bool(taken), places)) is not None:
                taken.add(index)
                outer.clear()
                index, start, turn, jumped_from = target, target, 1, max(index, jumped_from)
                continue
        ending_follows = following < len(bars) and bool(bars[following].passes)
        if (bar.closes or bar.passes) and not ending_follows:
            start, turn = outer.pop() if outer else (following, 1)
        index = following
    raise InputError(f"with its repeats it runs past {MOST_BARS:,} bars. Lower the count of the repeats.")


def _spread_endings(bars: list[Signs]) -> None:
    """Gives each bar under a bracket its passes, and the last pass of its set of brackets."""
    starts = [index for index, bar in enumerate(bars) if bar.begins_ending]
    for first, limit in pairwise([*starts, len(bars)]):
        if not bars[first].passes:  # A bracket with no number follows on from the one before.
            earlier = bars[first - 1].passes if first and not bars[first].opens else ()
            bars[first].passes = frozenset([max(earlier, default=0) + 1])
        # A bracket is often drawn shorter than its ending, which runs on to the repeat sign.
        runs_on = limit < len(bars) and bars[limit - 1].closes and 1 not in bars[limit].passes
        for before, bar in pairwise(bars[first:limit]):
            if before.closes or bar.opens or (before.ends_ending and not runs_on):
                break
            bar.passes = before.passes
    last = 0
    for bar in reversed(bars):
        # A first ending with no second is simply left out the second time.
        bar.last_pass = last = max(last, 2, *bar.passes) if bar.passes else 0
        if bar.opens:
            last = 0


def _places(bars: list[Signs]) -> dict[tuple[str, str | None], int]:
    """Where each segno and coda is, by name. The name None stands for any."""
    codas = [bar for bar in bars if "coda" in bar.jumps]
    if len(codas) > 1 and not any("tocoda" in bar.jumps for bar in bars):
        codas[0].jumps["tocoda"] = codas[0].jumps.pop("coda")  # The same sign marks both ends of the leap.
    return {
        (sign, name): index
        for index, bar in enumerate(bars)
        for sign in ("segno", "coda")
        if sign in bar.jumps
        for name in (bar.jumps[sign], None)
    }


def _target(bar: Signs, has_jumped: bool, places: dict[tuple[str, str | None], int]) -> int | None:
    for jump, sign in (("tocoda", "coda"), ("dalsegno", "segno")):
        if jump in bar.jumps and (has_jumped or jump == "dalsegno"):
            return places.get((sign, bar.jumps[jump]), places.get((sign, None)))
    return 0 if "dacapo" in bar.jumps else None
