import numpy as np
import pytest
from scipy.special import jv

from instrument.patch.timbres.operators import spectrum

ORDERS = np.arange(-60, 61)
OPERATORS = [
    ("fm", (1.0, 1, 1, 4.65)),
    ("fm", (-0.5, 3, 7, 9.0)),
    ("afm", (1.0, 1, 2, 0.55, 2.1)),
    ("afm", (0.3, 5, 1, -4.0, 0.51)),
    ("dfm", (1.0, 1, 2, 3.05, 1.4)),
    ("dfm", (0.7, 9, 4, 12.0, -2.0)),
]


def bessel_series(model, amplitude, first, second, index, other=1.0):
    if model == "dfm":
        p, q = np.meshgrid(ORDERS, ORDERS)
        numbers, terms = p * first + q * second, jv(p, index) * jv(q, other) * ((p + q) % 2)
    else:
        numbers, terms = first + ORDERS * second, other**ORDERS * jv(ORDERS, index)
    # A negative frequency is reflected, in the opposite phase.
    return amplitude * np.bincount(np.abs(numbers).ravel(), (np.sign(numbers) * terms).ravel(), 300)[1:]


def equation(model, t, amplitude, first, second, index, other=1.0):
    if model == "dfm":
        return amplitude * np.sin(index * np.sin(first * t) + other * np.sin(second * t))
    if model == "fm":
        return amplitude * np.sin(first * t + index * np.sin(second * t))
    swell = np.exp(index / 2 * (other - 1 / other) * np.cos(second * t))
    return amplitude * swell * np.sin(first * t + index / 2 * (other + 1 / other) * np.sin(second * t))


@pytest.mark.parametrize("count", [5, 128])
@pytest.mark.parametrize(("model", "operator"), OPERATORS)
def test_a_spectrum_is_the_lectures_bessel_series(model, operator, count):
    assert spectrum(model, [operator], count) == pytest.approx(
        bessel_series(model, *operator)[:count], abs=1e-7
    )


@pytest.mark.parametrize(("model", "operator"), OPERATORS)
def test_the_harmonics_add_up_to_the_lectures_equation(model, operator):
    t = np.linspace(0, 7, 101)
    wave = np.sin(np.outer(t, np.arange(1, 401))) @ spectrum(model, [operator], 400)
    assert wave == pytest.approx(equation(model, t, *operator), abs=1e-7)


def test_afm_with_no_asymmetry_is_fm():
    assert spectrum("afm", [(1, 2, 3, 2.5, 1)], 40) == pytest.approx(spectrum("fm", [(1, 2, 3, 2.5)], 40))
