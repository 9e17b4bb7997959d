"""A first guess at the formants, by linear prediction."""

import numpy as np
from scipy.linalg import solve_toeplitz
from scipy.optimize import linear_sum_assignment

from instrument.studio.analysis.frames import Series

_TOP_HZ, _ORDER, _POINTS = 5_500.0, 14, 512
_WIDEST_HZ = 700.0
_FURTHEST = 0.4  # as the logarithm of a ratio


def predicted_formants(hz: Series, level_db: Series, expected_hz: Series) -> Series:
    """Each expected formant, moved to the pole that lies nearest, if one is near.

    The prediction is of a line drawn through the harmonics. On the sound itself, the poles of a high
    voice would settle on single harmonics.
    """
    grid = np.linspace(0, _TOP_HZ, _POINTS + 1)
    emphasis = 1 + (grid / 300) ** 2
    correlation = np.fft.irfft(10 ** (np.interp(grid, hz, level_db - level_db.max()) / 10) * emphasis)
    correlation[0] *= 1 + 1e-7
    poles = np.roots([1, *-solve_toeplitz(correlation[:_ORDER], correlation[1 : _ORDER + 1])])
    poles = poles[poles.imag > 0]
    found = np.angle(poles[-np.log(np.abs(poles)) * 2 * _TOP_HZ / np.pi < _WIDEST_HZ]) * _TOP_HZ / np.pi
    distances = np.minimum(np.abs(np.log(expected_hz[:, None] / found)), _FURTHEST)
    formants = expected_hz.copy()
    for formant, pole in zip(*linear_sum_assignment(distances**2), strict=True):
        if distances[formant, pole] < _FURTHEST:
            formants[formant] = found[pole]
    return np.sort(formants)
