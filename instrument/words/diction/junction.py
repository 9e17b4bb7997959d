"""Times the consonants between two live syllables, so that the second vowel comes soon after its touch.

As in Voks (Locqueville and others, 2020), the lift already moves on to the next syllable's opening, and
waits there. The touch then has only the end of that opening left to sing.
"""

from dataclasses import replace
from typing import NamedTuple

from instrument.words.diction.formant_paths import part_way
from instrument.words.diction.live import FOR_EVER_S, Opening, changes_from, ending_of, leaving_seconds
from instrument.words.diction.phonemes import Consonant, Vowel
from instrument.words.diction.segments import (
    Length,
    Segment,
    coda_of,
    fitted,
    lay,
    onset_of,
    seconds,
    vowel_of,
)
from instrument.words.diction.styles import Diction
from instrument.words.syllable import Syllable
from mappings.changes import Change

# From a touch to its vowel: the least and the most, and the share of the time that the consonants still lack.
_SOONEST_S, _LATEST_S, _SHARE_LATE = 0.042, 0.105, 0.68
# A slur leaves no gap to prepare in, so its words are lost unless its vowel may come later.
_SLURRED_LATEST_S, _SLURRED_SHARE_LATE = 0.16, 0.8
_HUM_S = 0.02  # a nasal, a liquid or a glide is on the note already, so its vowel may come later
_MOST_OF_STRIDE, _SHORTEST_STRIDE_S = 0.4, 0.08  # so that a fast hand keeps its vowels
# When time is short, each length is multiplied by one share, raised to a power. A noise needs its length
# more than a closure or a hum does, and the formants' way into the vowel makes up for a short consonant.
_POWERS = {"fricative": 0.8, "aspirate": 0.7, "approximant": 1.4}
_USUAL_POWER, _LEAVING_POWER, _RELEASE_POWER, _LONGER_MOVE = 1.2, 1.6, 0.38, 1.25
_FAINT = {"mouth.voicing": 0.2, "mouth.aspiration": 0.3, "mouth.friction": 0.25}
"""How loud an opening is before its touch, since the player may have stopped."""
_EARLY_TURN, _EARLY_S, _OPENED_S, _OVERDUE_S, _RETURN_S = 0.6, 0.12, 0.09, 0.1, 0.2
_PATIENCE_S, _FADE_S, _BEFORE_BURST_S = 0.015, 0.025, 0.003


class Junction(NamedTuple):
    """The end of one syllable and the opening of the next, laid out for a touch that is `due`."""

    ending: list[Segment]
    onset: list[Segment]
    following: Syllable
    due: float
    unhurried_end: float
    """When its consonants would end, if they began at the lift and were not shortened."""
    is_slurred: bool

    @property
    def vowel_time(self) -> float:
        return (self.onset or self.ending)[-1].end

    @property
    def waits_at(self) -> float:
        """How far it goes with no touch: through the ending, but never into a burst or the vowel."""
        bursts = (each.release for each in self.onset if each.release < each.end)
        limit = next(bursts, self.vowel_time) - _BEFORE_BURST_S
        return max(self.ending[-1].end, min(self.due, limit))


def join(
    before: Syllable, following: Syllable, time: float, gap_s: float | None, diction: Diction
) -> Junction:
    """`before` is left at `time`, and the next touch is expected `gap_s` later. With None nothing hurries."""
    leaving_s, coda = leaving_seconds(before, diction), coda_of(before, diction)
    both = fitted(coda + onset_of(following, before, diction), FOR_EVER_S, diction)
    coda, onset = both[: len(coda)], both[len(coda) :]
    if gap_s is None:
        ending = ending_of(before, time, diction)
    else:
        room_s = gap_s + (_lateness(seconds(both) - gap_s, both[-1].phoneme, gap_s == 0) if both else 0.0)
        share = _share_that_fits(leaving_s, both, room_s)
        coda, onset = _shortened(coda, share), _shortened(onset, share)
        onset = [
            each._replace(phoneme=replace(each.phoneme, move_ms=_LONGER_MOVE * each.phoneme.move_ms))
            for each in onset
        ]
        leaving_s = room_s - seconds(coda + onset)  # a vowel with time to spare sings on
        ending = [
            vowel_of(before, time - FOR_EVER_S, time + leaving_s, diction),
            *lay(coda, time + leaving_s),
        ]
    return Junction(
        ending, lay(onset, ending[-1].end), following, time + (gap_s or 0.0), time + seconds(both), gap_s == 0
    )


def prepare(junction: Junction, time: float, diction: Diction, is_heard: bool) -> tuple[list[Change], float]:
    """The changes from the lift on, and when they have fallen silent if no touch comes."""
    vowel = vowel_of(junction.following, junction.vowel_time, time + FOR_EVER_S, diction)
    opens, waits = junction.ending[-1].end, junction.waits_at
    changes = []
    for change in changes_from(time, [*junction.ending, *junction.onset, vowel]):
        ends = change.time + max(change.glide or 0.0, 0.0)
        if change.name in _FAINT and ends > opens + 1e-6:
            level = float(change.value or 0) * _FAINT[change.name] * (is_heard and waits > opens)
            change = change._replace(value=level)
        if change.time < waits:
            changes.append(change)
    fades = waits + _PATIENCE_S
    return [*changes, *(Change(fades, name, 0.0, _FADE_S) for name in _FAINT)], fades + _FADE_S


def arrive(junction: Junction, time: float, stride_s: float, diction: Diction) -> Opening:
    """Sings what is left when the touch comes. `stride_s` is the time since the touch before it."""
    reached, planned = min(time, junction.waits_at), junction.vowel_time
    last = (junction.onset or junction.ending)[-1].phoneme
    left_s = min(
        _lateness(junction.unhurried_end - time, last, junction.is_slurred),
        _MOST_OF_STRIDE * max(stride_s, _SHORTEST_STRIDE_S),
    )
    left_s = min(left_s, planned - min(reached, junction.ending[-1].end))
    pace = left_s / (planned - reached) if planned > reached else 0.0

    def moved(moment: float) -> float:
        return moment if moment <= reached else time + (moment - reached) * pace

    segments = [
        each._replace(start=moved(each.start), end=moved(each.end), release=moved(each.release))
        for each in (*junction.ending, *junction.onset)
    ]
    vowel = vowel_of(junction.following, segments[-1].end, time + FOR_EVER_S, diction)
    return Opening(changes_from(time, [*segments, vowel]), time + left_s / 2, time + left_s)


def turn_early(syllable: Syllable, vowel_time: float, lift_time: float, diction: Diction) -> list[Change]:
    """Begins a vowel's glide before an expected lift, which leaves more of the gap to the consonants.

    If the lift does not come, the vowel goes back.
    """
    start = max(lift_time - _EARLY_S, vowel_time + _OPENED_S)
    vowel = vowel_of(syllable, vowel_time, lift_time, diction).phoneme
    if start >= lift_time or not isinstance(vowel, Vowel):
        return []
    return [
        Change(time, f"mouth.{name}", value, glide)
        for time, share, glide in (
            (start, _EARLY_TURN, lift_time - start),
            (lift_time + _OVERDUE_S, 0.0, _RETURN_S),
        )
        for name, value in part_way(vowel, share).items()
    ]


def _lateness(lacking_s: float, last: Vowel | Consonant, is_slurred: bool) -> float:
    is_hummed = isinstance(last, Consonant) and last.manner in ("nasal", "approximant")
    share, latest_s = (_SLURRED_SHARE_LATE, _SLURRED_LATEST_S) if is_slurred else (_SHARE_LATE, _LATEST_S)
    return min(max(share * lacking_s, _SOONEST_S) + _HUM_S * is_hummed, latest_s)


def _shortened(lengths: list[Length], share: float) -> list[Length]:
    return [
        Length(
            phoneme, hold * share ** _POWERS.get(phoneme.manner, _USUAL_POWER), opened * share**_RELEASE_POWER
        )
        for phoneme, hold, opened in lengths
    ]


def _share_that_fits(leaving_s: float, lengths: list[Length], room_s: float) -> float:
    low, high = 0.0, 1.0
    for _ in range(14):
        share = (low + high) / 2
        fits = leaving_s * share**_LEAVING_POWER + seconds(_shortened(lengths, share)) <= room_s
        low, high = (share, high) if fits else (low, share)
    return low
