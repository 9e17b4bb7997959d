"""Computes the operators of Tan's lecture (2001). With whole ratios, each is harmonics in sine phase.

fm   A sin(c t + I sin m t)
afm  A exp(I/2 (r − 1/r) cos m t) sin(c t + I/2 (r + 1/r) sin m t)
dfm  A sin(I₁ sin f₁ t + I₂ sin f₂ t)
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

PARAMETERS = {
    "fm": ("amplitude", "carrier", "modulator", "index"),
    "afm": ("amplitude", "carrier", "modulator", "index", "asymmetry"),
    "dfm": ("amplitude", "ratio1", "ratio2", "index1", "index2"),
}
"""After the amplitude come two whole-number ratios to the note's frequency, then what shapes the spectrum."""


def spectrum(model: str, operators: ArrayLike, harmonics: int) -> NDArray[np.float64]:
    """The signed amplitudes of harmonics 1, 2, … of the sum of the operators (… × operators × parameters)."""
    operators = np.asarray(operators, dtype=float)
    points = 2 ** int(np.ceil(np.log2(harmonics + max(harmonics, reach(model, operators).max()) + 2)))
    amplitude, first, second, *shape = np.moveaxis(operators, -1, 0)[..., None]
    angle = 2 * np.pi * np.arange(points) / points
    if model == "dfm":
        wave = np.sin(shape[0] * np.sin(first * angle) + shape[1] * np.sin(second * angle))
    else:
        index, r = shape if model == "afm" else (shape[0], 1.0)
        swell = np.exp(index / 2 * (r - 1 / r) * np.cos(second * angle))
        wave = swell * np.sin(first * angle + index / 2 * (r + 1 / r) * np.sin(second * angle))
    return np.fft.rfft((amplitude * wave).sum(axis=-2)).imag[..., 1 : harmonics + 1] * (-2 / points)


def reach(model: str, operators: NDArray[np.float64]) -> NDArray[np.float64]:
    """For each operator, a harmonic above which it has nothing that counts."""
    _, first, second, *shape = np.abs(np.moveaxis(operators, -1, 0))
    if model == "dfm":
        return first * _sidebands(shape[0]) + second * _sidebands(shape[1])
    skew = np.maximum(shape[1], 1 / shape[1]) if model == "afm" else 1.0
    return first + second * _sidebands(shape[0] * skew)


def _sidebands(index: NDArray[np.float64]) -> NDArray[np.float64]:
    """Beyond this order, a Bessel function of the index is under 10⁻⁸."""
    return index + 6.5 * np.cbrt(index) + 2
