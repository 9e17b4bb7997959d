"""Which vowel a note is. The full fit can bend any vowel into another, so this compares rigid shapes."""

import itertools

import numpy as np

from instrument.studio.analysis.frames import Series
from instrument.studio.learn.probe import Probe, resting_of, rows_of
from instrument.studio.learn.stock import PLAIN_VOWELS, outside_range, stock_voices
from instrument.studio.learn.sung import Sung

_TOP_HZ = 3_000.0  # above it the spectrum is the singer's, and not the vowel's
_SIZES = (0.92, 1.0, 1.08)
_TILTS_DB = np.array([-6, -3, 0, 3, 6])  # for each octave
_STRETCH = 3.0  # semitones beyond a stock voice's range
_LOUDNESS_POWER = 0.6


def guess_vowel(sung: Sung) -> str:
    """The plain vowel that some stock voice sings most like it."""
    probe, count = Probe("parallel"), int(np.sum(sung.hz < _TOP_HZ))
    real = _loudness(sung.level_db[:count] + _TILTS_DB[:, None] * np.log2(np.arange(1, count + 1)))
    reach = _STRETCH + min(outside_range(voice, sung.pitch) for voice in stock_voices())
    voices = [voice for voice in stock_voices() if outside_range(voice, sung.pitch) <= reach]

    def likeness(vowel: str) -> float:
        made = [
            probe.harmonics(
                rows_of(voice, vowel),
                voice.traits,
                resting_of(voice) | {"tract_size": size},
                sung.pitch,
                count,
            )
            for voice, size in itertools.product(voices, _SIZES)
        ]
        return float(np.max(_loudness(np.array(made)) @ real.T))

    return max(PLAIN_VOWELS, key=likeness)


def _loudness(level_db: Series) -> Series:
    """Each row at unit length. The peaks count, and the valleys hardly do."""
    numbers = np.arange(1, level_db.shape[1] + 1)
    loudness = 10 ** ((level_db + 3 * np.log2(numbers)) * _LOUDNESS_POWER / 20) / np.sqrt(numbers)
    return np.asarray(loudness / np.linalg.norm(loudness, axis=1, keepdims=True))
