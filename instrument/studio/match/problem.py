"""What every search is given: a spectrum to match, the space to look in, and the error of a point in it.

A candidate is an array of operators × parameters, in the order of `operators.PARAMETERS`, and candidates come
in batches. AFM is searched in better-behaved terms, which `Problem.published` undoes: the logarithm of r, and
the amplitude at the wave's peak.
"""

import functools
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from instrument.patch.timbres.operators import PARAMETERS

Array = NDArray[Any]
AMPLITUDE, RATIOS, SHAPE = 0, slice(1, 3), slice(3, None)

_LARGEST_INDEX = 45.0
_LARGEST_LOG_ASYMMETRY = 2.0
_LARGEST_SWELL = 6.0
_MOST_POINTS = 192


@dataclass(frozen=True, eq=False)
class Problem:
    """A spectrum to match, and the error of any set of operators against it."""

    model: str
    count: int
    """Of operators."""
    target: Array
    """Of unit length. It ends in zeros, so that what a fit puts above the measured harmonics is error."""
    width: int
    """The harmonics that hold nearly all of the target's energy."""
    ratios: Array | None = None
    """Operators × 2, when they are not to be searched."""

    @classmethod
    def of(cls, model: str, count: int, amplitudes: Array) -> "Problem":
        energy = np.cumsum(amplitudes**2)
        width = int(np.clip(np.searchsorted(energy, 0.9995 * energy[-1]) + 1, 8, _MOST_POINTS // 2))
        return cls(model, count, np.zeros(-(-width // 4) * 8), width).aimed_at(amplitudes)

    @property
    def expense(self) -> float:
        """Roughly the time that a candidate takes, against one with few harmonics."""
        return 1 + (len(self.target) / 100) ** 2

    def aimed_at(self, amplitudes: Array) -> "Problem":
        target = np.zeros(len(self.target), np.float32)
        target[: len(amplitudes)] = amplitudes[: len(target)] / max(np.linalg.norm(amplitudes), 1e-30)
        return replace(self, target=target)

    def draw(self, random: np.random.Generator, *shape: int) -> Array:
        """Operators at random, most of whose energy lies within the target's width."""
        drawn = np.empty((*shape, len(PARAMETERS[self.model])), np.float32)
        drawn[..., AMPLITUDE] = random.uniform(-1, 1, shape)
        ratios = np.floor((self.width + 1) ** random.random((*shape, 2)))
        drawn[..., RATIOS] = ratios = ratios if self.ratios is None else self.ratios
        indices = random.uniform(-1, 1, (*shape, 2)) * self.width * random.uniform(0.3, 1, (*shape, 1))
        drawn[..., 3] = indices[..., 0] / ratios[..., 0 if self.model == "dfm" else 1]
        if self.model == "dfm":
            drawn[..., 4] = indices[..., 1] / ratios[..., 1]
        elif self.model == "afm":
            drawn[..., 4] = random.normal(0, 0.6, shape)
            drawn[..., 3] /= np.cosh(drawn[..., 4])
        return self.confined(drawn)

    def confined(self, operators: Array) -> Array:
        """Moves operators, in place, to where the ratios are whole and the sampled wave does not alias."""
        ratios, shape = operators[..., RATIOS], operators[..., SHAPE]
        ratios[:] = ratios.round().clip(1, self.width) if self.ratios is None else self.ratios
        shape.clip(-_LARGEST_INDEX, _LARGEST_INDEX, out=shape)
        indices = shape if self.model == "dfm" else shape[..., :1]
        swing = (np.abs(indices) * ratios[..., -indices.shape[-1] :]).sum(axis=-1)
        excess = np.float32(1)
        if self.model == "afm":
            skew = shape[..., 1].clip(-_LARGEST_LOG_ASYMMETRY, _LARGEST_LOG_ASYMMETRY, out=shape[..., 1])
            swing *= np.exp(np.abs(skew))
            excess = np.maximum(np.abs(shape[..., 0] * np.sinh(skew)) / _LARGEST_SWELL, 1)
        room = len(self.target) - np.maximum(ratios[..., 0], ratios[..., 1])
        indices /= np.maximum(swing / room, excess)[..., None]
        return operators

    def spectra(self, operators: Array) -> Array:
        """Each operator's signed harmonics, at an amplitude of 1."""
        return self._harmonics(self._waves(operators, with_slopes=False)[0])

    def fits(self, candidates: Array) -> Array:
        wave = self._waves(candidates, with_slopes=False)[0]
        return self._harmonics((candidates[..., :1] * wave).sum(axis=-2))

    def goals(self, fits: Array) -> Array:
        """The target with the signs of each fit: the ear takes either."""
        return np.copysign(self.target, fits)

    def errors(self, candidates: Array) -> Array:
        """The relative spectral error of each, once it has been scaled, in place, to its best level."""
        fits = self.fits(candidates)
        goals = self.goals(fits)
        gains = (fits * goals).sum(axis=-1) / ((fits**2).sum(axis=-1) + 1e-9)
        candidates[..., AMPLITUDE] *= np.where(np.abs(gains) > 1e-3, gains, 1)[..., None]
        return np.linalg.norm(gains[..., None] * fits - goals, axis=-1)

    def slopes(self, candidates: Array) -> Array:
        """The Jacobian: candidates × operators × (amplitude, then shape) × harmonics."""
        waves = np.stack(self._waves(candidates, with_slopes=True), axis=-2)
        waves[..., 1:, :] *= candidates[..., :1, None]
        return self._harmonics(waves)

    def published(self, operators: Array) -> Array:
        """In the lecture's terms."""
        operators = operators.astype(float)
        if self.model == "afm":
            operators[..., AMPLITUDE] *= np.exp(-np.abs(operators[..., 3] * np.sinh(operators[..., 4])))
            operators[..., 4] = np.exp(operators[..., 4])
        return operators

    def _harmonics(self, waves: Array) -> Array:
        points = len(self.target)
        return (waves.reshape(-1, points) @ _tables(points)[2]).reshape(waves.shape)

    def _waves(self, operators: Array, with_slopes: bool) -> list[Array]:
        """Half a period of each operator, and then of its derivative by each parameter of its shape."""
        angles, sines, _ = _tables(len(self.target))
        first, second = operators[..., 1].astype(int), operators[..., 2].astype(int)
        index, modulator = operators[..., 3:4], sines[second]
        if self.model == "dfm":
            other = sines[first]
            phase = index * other + operators[..., 4:] * modulator
            if not with_slopes:
                return [np.sin(phase)]
            cosine = np.cos(phase)
            return [np.sin(phase), cosine * other, cosine * modulator]
        if self.model == "fm":
            phase = angles[first] + index * modulator
            return [np.sin(phase), np.cos(phase) * modulator] if with_slopes else [np.sin(phase)]
        sinh, cosh = np.sinh(operators[..., 4:]), np.cosh(operators[..., 4:])
        fall = np.cos(angles[second]) - np.copysign(np.float32(1), index * sinh)
        swell, phase = np.exp(index * sinh * fall), angles[first] + index * cosh * modulator
        wave = swell * np.sin(phase)
        if not with_slopes:
            return [wave]
        by_swell, by_phase = wave * fall, swell * np.cos(phase) * modulator
        return [wave, sinh * by_swell + cosh * by_phase, index * (cosh * by_swell + sinh * by_phase)]


@functools.cache
def _tables(points: int) -> tuple[Array, Array, Array]:
    """Each harmonic's angles and sines over half a period, and the sine transform."""
    angles = np.outer(np.arange(points + 1), np.pi * (np.arange(points) + 0.5) / points)
    transform = np.sin(angles[1:]).T * 2 / points
    transform[:, -1] /= np.sqrt(2)
    return angles.astype(np.float32), np.sin(angles).astype(np.float32), transform.astype(np.float32)
