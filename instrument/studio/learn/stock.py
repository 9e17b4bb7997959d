"""The stock voice that is nearest to a singer. It starts the fit, and fills in what was not sung."""

import functools

import numpy as np

from instrument.patch.voices import Voice, load_voice
from instrument.studio.learn.probe import Probe, Rows, resting_of, rows_of
from instrument.studio.learn.sung import Sung
from instrument.voice.vowels import FORMANTS
from userfiles.files import Files

PLAIN_VOWELS = ("a", "e", "i", "o", "u")

_NATURAL = ("bass", "tenor", "countertenor", "alto", "soprano", "man", "woman", "child")
_EFFORTS = (0.4, 0.5, 0.6, 0.7, 0.8, 0.88)
_DEPTH_DB = 50.0  # further under the strongest harmonic, a recording holds mostly noise
_DB_OUTSIDE_RANGE, _DB_FROM_MIDDLE = 0.7, 0.08  # for each semitone
# How much of a vowel's difference from the stock is taken to be the singer's, and not that vowel's.
_CARRIED_OVER = np.array([[0.4, 0.4, 0.8, 0.8, 0.8], [0.5] * FORMANTS, [0.0, 0.3, 0.7, 0.7, 0.7]])


@functools.cache
def stock_voices() -> list[Voice]:
    return [load_voice(name, Files()) for name in _NATURAL]


def outside_range(voice: Voice, pitch: float) -> float:
    low, high = voice.range
    return max(low - pitch, pitch - high, 0)


def nearest_stock(probe: Probe, notes: list[tuple[str, Sung]]) -> tuple[Voice, float]:
    """The voice, and the effort at which it is nearest."""

    def distance(choice: tuple[Voice, float]) -> float:
        return sum(_distance(probe, *choice, vowel, sung) for vowel, sung in notes)

    return min(((voice, effort) for voice in stock_voices() for effort in _EFFORTS), key=distance)


def _distance(probe: Probe, voice: Voice, effort: float, vowel: str, sung: Sung) -> float:
    values = resting_of(voice) | {"effort": effort}
    made = probe.harmonics(rows_of(voice, vowel), voice.traits, values, sung.pitch, len(sung.level_db))
    real, made = (np.maximum(level - level.max(), -_DEPTH_DB) for level in (sung.level_db, made))
    outside, off_middle = outside_range(voice, sung.pitch), abs(sung.pitch - sum(voice.range) / 2)
    return sung.spread_db(real - made) + _DB_OUTSIDE_RANGE * outside + _DB_FROM_MIDDLE * off_middle


def inferred_vowel(stock: Voice, vowel: str, learnt: dict[str, Rows]) -> Rows:
    """The stock voice's vowel, moved as the learnt ones are moved from its own."""
    moves = [_as_logs(rows) - _as_logs(rows_of(stock, name)) for name, rows in learnt.items()]
    moved = _as_logs(rows_of(stock, vowel)) + _CARRIED_OVER * np.mean(moves, axis=0)
    formants = np.vstack([np.exp(moved[:2]), moved[2]])
    higher = next(iter(learnt.values()))[:, FORMANTS:]
    return np.hstack([formants[:, np.argsort(formants[0])], higher])


def _as_logs(rows: Rows) -> Rows:
    return np.vstack([np.log(rows[:2, :FORMANTS]), rows[2, :FORMANTS]])


def range_around(stock: Voice, pitches: list[float]) -> tuple[int, int]:
    """The stock voice's range, moved or widened as little as will hold the notes that were sung."""
    low, high = stock.range
    lowest, highest = round(min(pitches)), round(max(pitches))
    shift = min(lowest - low, 0) + max(highest - high, 0)
    return min(round(low + shift), lowest), max(round(high + shift), highest)
