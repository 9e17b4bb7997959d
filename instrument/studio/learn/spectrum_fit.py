"""Least squares on the engine's own harmonics, with the stock voice as a prior.

A high voice has fewer harmonics than there are values to find, and the `tuning` rule can hide a formant
altogether. What the recording does not decide stays where the stock voice has it.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from instrument.patch.voices import Voice
from instrument.studio.analysis.frames import Series
from instrument.studio.learn.envelope import predicted_formants
from instrument.studio.learn.probe import Probe, Rows, resting_of, rows_of
from instrument.studio.learn.sung import Sung
from instrument.voice.traits import AIR_BANDS
from instrument.voice.vowels import FORMANTS, RESONANCES

# Every unknown is in standard deviations from the stock voice. These are one of each: frequencies and
# bandwidths as logarithms, and levels in dB. The first formant's level is the reference.
_DEVIATIONS = np.array(
    [[0.11, 0.11, 0.11, 0.12, 0.14, 0.12, 0.08, 0.08], [0.4] * RESONANCES, [0.0] + [7.0] * (RESONANCES - 1)]
)
_SOURCE_DEVIATIONS = {"effort": 0.15, "tension": 0.1}
_SOURCE_LIMITS = {"effort": (0.35, 0.9), "tension": (0.15, 0.85)}  # a player can still go either way
_AIR_DEVIATION_DB = 4.0  # from the level that the singer's noise gives
_FURTHEST = 4.5
_HARMONIC_ERROR_DB = 1.5
_LEAST_GAP, _GAP_WEIGHT = 0.04, 250.0  # formants keep their order
_STEP = 0.02
_OWN, _HIGHER = 3 * FORMANTS, 3 * (RESONANCES - FORMANTS)
_AIR = _HIGHER + len(_SOURCE_DEVIATIONS)
_SHARED = _AIR + len(AIR_BANDS)
_SCATTERED_STARTS, _GOOD_ENOUGH = 7, 3.0


@dataclass
class Target:
    """One recorded vowel whose harmonics the fit must match."""

    vowel: str
    sung: Sung
    lift_db: Series | float = 0.0
    """What breath, roughness and vibrato add to each harmonic of a dead steady note."""
    air: Series | None = None
    """Bands × harmonics: the air's power. It does not pass through the tract, so no formant can lower it."""


class SpectrumFit:
    """Each vowel has its own five formants. All share the source, the air and the higher resonances."""

    def __init__(self, probe: Probe, stock: Voice, effort: float, targets: list[Target]) -> None:
        self.probe, self.targets, self.traits = probe, targets, stock.traits
        self._stock_values = resting_of(stock)
        self._stock_rows = {target.vowel: rows_of(stock, target.vowel) for target in targets}
        self._own = {vowel: np.zeros(_OWN) for vowel in self._stock_rows}
        self._shared = np.zeros(_SHARED)
        self._shared[_HIGHER] = (effort - self._stock_values["effort"]) / _SOURCE_DEVIATIONS["effort"]

    @property
    def vowels(self) -> dict[str, Rows]:
        return {vowel: self._rows(vowel, own, self._shared) for vowel, own in self._own.items()}

    @property
    def source(self) -> dict[str, float]:
        return self._source(self._shared)

    @property
    def air_change_db(self) -> Series:
        return _AIR_DEVIATION_DB * self._shared[_AIR:]

    def steady_harmonics(self, target: Target) -> Series:
        return self._harmonics(target, self.vowels[target.vowel], self._shared)

    def search(self, vowel: str) -> None:
        """Fits one vowel from several starts, and keeps the best."""
        expected = self._stock_rows[vowel][0, :FORMANTS]
        sung = min((each.sung for each in self.targets if each.vowel == vowel), key=lambda each: each.pitch)
        predicted = np.zeros(_OWN)
        predicted[:FORMANTS] = np.log(predicted_formants(sung.hz, sung.level_db, expected) / expected)
        predicted[:FORMANTS] /= _DEVIATIONS[0, :FORMANTS]

        def misfit(own: Series) -> Series:
            return self._misfit(vowel, own, self._shared)

        chance = np.random.default_rng(0)
        found = [_solve(misfit, start, 12) for start in (self._own[vowel], predicted)]
        for _ in range(_SCATTERED_STARTS):
            cost, start = min(found, key=lambda each: each[0])
            if cost < _GOOD_ENOUGH:
                break
            # Some formants are thrown elsewhere, and made wide enough to feel the harmonics around them.
            start, thrown = start.copy(), chance.choice(FORMANTS, 2, replace=False)
            start[thrown], start[FORMANTS + thrown] = chance.normal(0, 1.6, 2), 1.5
            found.append(_solve(misfit, start, 9))
        _, self._own[vowel] = min(found, key=lambda each: each[0])

    def polish(self) -> None:
        """Fits everything at once."""
        known: dict[tuple[str, bytes], Series] = {}  # a step in one vowel leaves the others as they were

        def misfit(unknowns: Series) -> Series:
            shared, parts = unknowns[:_SHARED], []
            for vowel, own in zip(self._own, unknowns[_SHARED:].reshape(-1, _OWN), strict=True):
                key = vowel, own.tobytes() + shared.tobytes()
                if key not in known:
                    known[key] = self._misfit(vowel, own, shared)
                parts.append(known[key])
            return np.concatenate([shared, *parts])

        _, found = _solve(misfit, np.concatenate([self._shared, *self._own.values()]), 14)
        self._shared = found[:_SHARED]
        self._own = dict(zip(self._own, found[_SHARED:].reshape(-1, _OWN), strict=True))

    def _misfit(self, vowel: str, own: Series, shared: Series) -> Series:
        rows = self._rows(vowel, own, shared)
        gaps = np.diff(np.log(rows[0, :FORMANTS]))
        parts = [own, _GAP_WEIGHT * np.minimum(gaps - _LEAST_GAP, 0)]
        for target in self.targets:
            if target.vowel == vowel:
                sung = target.sung
                power = 10 ** ((self._harmonics(target, rows, shared) + target.lift_db) / 10)
                if target.air is not None:
                    power += 10 ** (_AIR_DEVIATION_DB * shared[_AIR:] / 10) @ target.air
                off = 10 * np.log10(power) - sung.total_db
                off -= np.average(off, weights=sung.weights**2)
                parts.append(off * sung.weights / _HARMONIC_ERROR_DB)
        return np.concatenate(parts)

    def _harmonics(self, target: Target, rows: Rows, shared: Series) -> Series:
        sung = target.sung
        return self.probe.harmonics(rows, self.traits, self._source(shared), sung.pitch, len(sung.level_db))

    def _rows(self, vowel: str, own: Series, shared: Series) -> Rows:
        moves = np.hstack([own.reshape(3, -1), shared[:_HIGHER].reshape(3, -1)]) * _DEVIATIONS
        stock = self._stock_rows[vowel]
        hz, bandwidths = stock[:2] * np.exp(moves[:2])
        levels = np.clip(stock[2] + moves[2], -90, 24)
        return np.array([np.minimum(hz, 12_000), np.clip(bandwidths, 35, 2_000), levels])

    def _source(self, shared: Series) -> dict[str, float]:
        values = {}
        for (name, deviation), move in zip(_SOURCE_DEVIATIONS.items(), shared[_HIGHER:_AIR], strict=True):
            low, high = _SOURCE_LIMITS[name]
            values[name] = min(max(self._stock_values[name] + deviation * float(move), low), high)
        return values


def _solve(misfit: Callable[[Series], Series], start: Series, steps: int) -> tuple[float, Series]:
    def slopes(at: Series) -> Series:
        # The engine's single precision needs a far longer step than scipy would take.
        here = misfit(at)
        return np.array([misfit(at + step) - here for step in _STEP * np.eye(len(at))]).T / _STEP

    # scipy sizes its first step by the start, which must therefore not lie at zero.
    found = least_squares(
        lambda at: misfit(at - 1),
        np.clip(start, -_FURTHEST, _FURTHEST) + 1,
        lambda at: slopes(at - 1),
        bounds=(1 - _FURTHEST, 1 + _FURTHEST),
        ftol=0.01,
        max_nfev=steps,
    )
    return float(found.cost), found.x - 1
