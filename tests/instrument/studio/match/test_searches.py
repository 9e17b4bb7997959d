from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from instrument.patch.timbres.frames import partial_frames
from instrument.patch.timbres.operators import PARAMETERS, spectrum
from instrument.patch.timbres.timbre import Timbre
from instrument.studio import cores
from instrument.studio.analysis.harmonics import HarmonicFrames
from instrument.studio.match import evolution
from instrument.studio.match.fitting import fit_operators, spectral_error
from instrument.studio.match.problem import Problem
from instrument.studio.match.settings import SEARCHES, Settings
from instrument.studio.match.space import solution_space

TRUMPET = np.abs(spectrum("dfm", [(1, 1, 2, 3.05, 1.4)], 30))  # the lecture's best single operator
KNOWN = {
    "fm": [(1, 1, 1, 2.2), (0.4, 7, 2, 1.1)],
    "afm": [(1, 1, 1, 1.2, 1.6), (0.4, 7, 2, 1.1, 0.7)],
    "dfm": [(1, 1, 2, 2.2, 0.6), (0.4, 7, 3, 1.1, -0.9)],
}


def frames_of(amplitudes):
    count = len(amplitudes)
    return HarmonicFrames(
        np.arange(count) / 32,
        np.full(count, 220.0),
        np.abs(amplitudes),
        np.zeros((count, 8)),
        slice(0, count),
    )


def brightening(model, count=16):
    operators = np.repeat([KNOWN[model]], count, axis=0).astype(float)
    operators[..., 3] *= np.linspace(0.8, 1.2, count)[:, None]
    return frames_of(spectrum(model, operators, 40))


@pytest.mark.parametrize("model", PARAMETERS)
def test_the_jacobian_is_the_slope_of_the_spectrum(model):
    problem = Problem.of(model, 2, TRUMPET)
    candidates = problem.draw(np.random.default_rng(0), 20, 2).astype(float)
    slopes = problem.slopes(candidates)
    for row, column in enumerate([0, *range(3, candidates.shape[-1])]):
        moved = candidates.copy()
        moved[:, 1, column] += 1e-6
        assert (problem.fits(moved) - problem.fits(candidates)) / 1e-6 == pytest.approx(
            slopes[:, 1, row], abs=1e-3
        )


@pytest.mark.parametrize("model", PARAMETERS)
def test_the_default_search_follows_a_moving_spectrum(model):
    frames = brightening(model)
    fitted = fit_operators(frames, Settings(model, 2))
    assert spectral_error(frames.amplitudes, spectrum(model, fitted, 128)).max() < 0.04


def test_energy_above_the_measured_harmonics_is_error():
    assert spectral_error(np.array([3.0]), np.array([3.0, 4.0])) == pytest.approx(0.8)
    measured = np.ones(6)
    fitted = fit_operators(frames_of(np.tile(measured, (8, 1))), Settings())
    assert spectral_error(measured, spectrum("dfm", fitted, 128)).max() < 0.05


def test_no_harmonic_dips_between_frames():
    fitted = fit_operators(brightening("dfm"), Settings(operators=1))
    played = partial_frames(Timbre("dfm", fitted)).amplitudes
    assert (played[1:] * played[:-1] >= 0).all()


@pytest.mark.parametrize("name", SEARCHES[1:])
def test_a_search_of_the_lecture_finds_the_valley_within_its_evaluations(name, monkeypatch):
    problem = replace(Problem.of("dfm", 1, TRUMPET), ratios=np.array([[1, 2]], np.float32))
    random, counts, fits = np.random.default_rng(0), [], Problem.fits
    monkeypatch.setattr(Problem, "fits", lambda self, batch: counts.append(len(batch)) or fits(self, batch))
    best = evolution.SEARCHES[name](problem, problem.draw(random, evolution.POPULATION, 1), 3_200, random)
    assert sum(counts) == 3_200
    assert np.abs(best[0, 3:]) == pytest.approx([3.05, 1.4], abs=0.05)


def test_the_solution_space_is_lowest_at_the_operator_that_made_the_sound():
    assert np.abs(solution_space("dfm", TRUMPET).best[1:]) == pytest.approx([1, 2, 3.05, 1.4], abs=0.1)


def test_a_seed_gives_the_same_fit_on_any_number_of_cores(monkeypatch):
    def fit(count, seed):
        monkeypatch.setattr(cores, "ThreadPoolExecutor", lambda _: ThreadPoolExecutor(count))
        return fit_operators(brightening("afm", 8), Settings(seed=seed))

    assert np.array_equal(fit(1, 5), fit(7, 5))
    assert not np.array_equal(fit(1, 5), fit(1, 6))
