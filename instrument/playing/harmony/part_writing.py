"""Alto, tenor and bass under a tune, chosen a note at a time by the rules of four-part writing."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from instrument.playing.harmony.keys import Keys

CHORAL_RANGES = ((55, 74), (48, 67), (41, 60))
"""G3 to D5, C3 to G4, and F2 to C4."""
_TRIADS = {(0, 4, 7): 0.0, (0, 3, 7): 0.0, (0, 3, 6): 3.0}
_PRIMARY_ROOTS = {0: 0.0, 7: 0.3, 5: 0.4}
_UPPER, _LOWER = np.array(list(combinations(range(4), 2))).T
_FORBIDDEN, _FOREIGN_NOTE = 1000.0, 7.0
_EFFORT = np.array([0.4, 0.4, 0.15])  # of a semitone's move: the bass may leap
_MOST_KEPT, _MOST_HELD = 160, 5
_TUNE = range(45, 85)

Ranges = tuple[tuple[int, int], ...]


class Chord(NamedTuple):
    """A chord that the choir has sung: four keys, and the root's place in the octave."""

    tune: int
    alto: int
    tenor: int
    bass: int
    root: int


class Voicings(NamedTuple):
    keys: NDArray[np.int64]
    """A row for each: the tune, alto, tenor and bass."""
    costs: NDArray[np.float64]
    roots: NDArray[np.int64]
    perfect: NDArray[np.int64]
    """For each pair of voices: 1 in an octave, 2 in a fifth, and otherwise 0."""


class PartWriter:
    """Chooses each chord of the choir, from the tune's key and the chord before."""

    def __init__(self, keys: Keys, ranges: Sequence[tuple[float, float]]) -> None:
        self._scale, self._tonic = frozenset(keys.in_scale), keys.tonic % 12
        self._ranges = tuple(
            (max(low, keys.key(own[0] + 0.49)), min(high, keys.key(own[1] - 0.49)))
            for (low, high), own in zip(CHORAL_RANGES, ranges, strict=True)
        )
        self.last: Chord | None = None
        for key in _TUNE:  # now, so that no gesture waits for them
            _voicings(key, 0, self._scale, self._tonic, self._ranges)

    def under(self, key: int, chord: int = 0) -> list[int]:
        """`chord` has a bit for each held key of the octave. With none, it chooses the chord too."""
        options, last = _voicings(key, chord, self._scale, self._tonic, self._ranges), self.last
        costs = options.costs
        if last:
            last_keys = np.array(last[:4])
            moves = options.keys - last_keys
            either_moves = (moves[:, _UPPER] != 0) | (moves[:, _LOWER] != 0)
            parallels = (
                either_moves & (options.perfect == _perfect_intervals(last_keys)) & (options.perfect > 0)
            )
            hidden = (options.perfect[:, 2] > 0) & (moves[:, 0] * moves[:, 3] > 0) & (np.abs(moves[:, 0]) > 2)
            fall = (last.root - options.roots) % 12
            costs = costs + _FORBIDDEN * parallels.sum(axis=1) + np.abs(moves[:, 1:]) @ _EFFORT + hidden
            costs += 1.5 * (np.abs(moves[:, 1:]) == 6).sum(axis=1) - 0.6 * (fall == 7) + 1.0 * (fall == 2)
        best = int(np.argmin(costs))
        self.last = Chord._make([*options.keys[best].tolist(), int(options.roots[best])])
        return list(self.last[1:4])


@lru_cache(maxsize=1024)
def _voicings(key: int, chord: int, scale: frozenset[int], tonic: int, ranges: Ranges) -> Voicings:
    found = []
    for notes, cost in _held(chord) if chord else _triads(key, scale, tonic):
        choices = [[each for each in range(low, high + 1) if each % 12 in notes] for low, high in ranges]
        rows = np.array([(key, *each) for each in product(*choices)], np.int64).reshape(-1, 4)
        found.append((rows, cost + _costs(rows, notes, tonic, ranges), np.full(len(rows), notes[0])))
    keys, costs, roots = map(np.concatenate, zip(*found, strict=True))
    kept = np.argsort(costs, kind="stable")[:_MOST_KEPT]
    return Voicings(keys[kept], costs[kept], roots[kept], _perfect_intervals(keys[kept]))


def _perfect_intervals(keys: NDArray[np.int64]) -> NDArray[np.int64]:
    spans = keys[..., _UPPER] - keys[..., _LOWER]
    return np.asarray((spans % 12 == 0) + 2 * ((spans % 12 == 7) | (np.abs(spans) % 12 == 7)), np.int64)


def _triads(key: int, scale: frozenset[int], tonic: int) -> list[tuple[list[int], float]]:
    """Those that hold the key, each from its root up, with what it costs."""
    triads = []
    for shape, cost in _TRIADS.items():
        for root in ((key - step) % 12 for step in shape):
            notes = [(root + step) % 12 for step in shape]
            foreign = len(set(notes) - scale - {key % 12})
            triads.append(
                (notes, cost + _FOREIGN_NOTE * foreign + _PRIMARY_ROOTS.get((root - tonic) % 12, 1.0))
            )
    return triads


def _held(chord: int) -> list[tuple[list[int], float]]:
    notes = [each for each in range(12) if chord >> each & 1]
    root = max(
        notes,
        key=lambda each: (
            2 * ((each + 7) % 12 in notes) + ((each + 4) % 12 in notes or (each + 3) % 12 in notes)
        ),
    )
    return [(sorted(notes, key=lambda each: (each - root) % 12)[:_MOST_HELD], 0.0)]


def _costs(rows: NDArray[np.int64], notes: list[int], tonic: int, ranges: Ranges) -> NDArray[np.float64]:
    classes, gaps = rows % 12, -np.diff(rows)
    costs = 0.05 * np.abs(rows[:, 1:] - np.mean(ranges, axis=1)).sum(axis=1)
    costs += 30.0 * (gaps[:, 1:] < 0).sum(axis=1) + 2.5 * (rows[:, 1:] > rows[:, :1]).sum(axis=1)
    costs += 1.5 * (gaps == 0).sum(axis=1) + 3.0 * (gaps[:, :2] > 12).sum(axis=1)
    for note in notes:
        above_root, count = (note - notes[0]) % 12, (classes == note).sum(axis=1)
        is_fifth = above_root == 7
        costs += (count == 0) * (2.0 if is_fifth else 8.0)
        costs += (count > 1) * (4.0 if (note - tonic) % 12 == 11 else 0.0 if above_root in (0, 7) else 1.0)
        costs += (classes[:, 3] == note) * (4.0 if is_fifth else 1.2 if above_root else 0.0)
    return np.asarray(costs, np.float64)
