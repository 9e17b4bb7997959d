"""Words under the hand, where nothing can come early: consonants are quick, and a vowel waits."""

from instrument.words.diction.movements import movements, plain_vowels
from instrument.words.diction.phonemes import vowels
from instrument.words.diction.segments import coda_of, fitted, lay, onset_of, seconds, vowel_of
from instrument.words.syllable import Syllable
from mappings.changes import EVERY, Change

_FIRST_CONSONANT_S, _FURTHER_CONSONANT_S = 0.07, 0.04
_FIRST_ENDING_S = 0.1  # the next touch cuts off whatever is left of an ending
_LEAVING_S, _SHARE_OF_TURN = 0.03, 0.65
_LEGATO_SHARE = 0.45  # of the time that a vowel takes to end at a release
_FOR_EVER_S = 1e5


def _quick(count: int) -> float:
    return _FIRST_CONSONANT_S + _FURTHER_CONSONANT_S * (count - 1)


def _ending_s(syllable: Syllable) -> float:
    vowel = vowels()[syllable.vowel]
    is_diphthong = syllable.vowel[1] in "WY" and syllable.vowel not in ("IY", "UW")
    return _LEAVING_S + (_SHARE_OF_TURN * vowel.turn_ms / 1000 if is_diphthong else 0.0)


def _from_now(changes: list[Change], time: float) -> list[Change]:
    """A movement that should have begun already starts now, and one that lies for ever ahead is left out."""
    kept = []
    for change in changes:
        end = change.time + max(change.glide or 0.0, 0.0)
        if change.time >= time and end < time + _FOR_EVER_S / 2:
            kept.append(change)
        elif change.time < time and time - _FOR_EVER_S / 2 < end < time + _FOR_EVER_S / 2:
            kept.append(change._replace(time=time, glide=max(end - time, _LEAVING_S / 2)))
    return kept


def begin(syllable: Syllable, time: float, after: Syllable | None = None) -> tuple[list[Change], float]:
    """The changes, and the time of the vowel."""
    segments, start = [], time
    if after and (after.coda or _ending_s(after) > _LEAVING_S):
        start += _LEGATO_SHARE * _ending_s(after)
    if after:
        coda = fitted(coda_of(after), _FURTHER_CONSONANT_S * (len(after.coda) + 0.3))
        segments = [vowel_of(after, time - _FOR_EVER_S, start), *lay(coda, start)]
        start += seconds(coda)
    onset = onset_of(syllable, after)
    onset = fitted(onset, _quick(len(onset)))
    vowel_time = start + seconds(onset)
    segments += [*lay(onset, start), vowel_of(syllable, vowel_time, time + _FOR_EVER_S)]
    return _from_now(movements(segments, EVERY), time), vowel_time


def finish(syllable: Syllable, time: float) -> tuple[list[Change], float]:
    """The changes, and the time at which they have ended in silence."""
    longest = _FIRST_ENDING_S + _FURTHER_CONSONANT_S * max(len(syllable.coda) - 1, 0)
    start, coda = time + _ending_s(syllable), fitted(coda_of(syllable), longest)
    segments = [vowel_of(syllable, time - _FOR_EVER_S, start), *lay(coda, start)]
    return _from_now(movements(segments, EVERY), time), start + seconds(coda)


def relax(time: float) -> list[Change]:
    return plain_vowels(time, EVERY)
