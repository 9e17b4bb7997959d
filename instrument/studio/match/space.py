"""The solution space of one operator, as the lecture draws it: the error at every shape, with ratios held."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from instrument.studio.match.problem import RATIOS, SHAPE, Array, Problem

_HIGHEST_RATIO = 4
_COARSE, _FINE = 25, 121
_LARGEST_INDEX, _LARGEST_LOG_ASYMMETRY = 8, 1.5


@dataclass(frozen=True, eq=False)
class SolutionSpace:
    problem: Problem
    """Of one operator, with the ratios that suit it best."""
    operators: Array
    """A line or a grid of candidates, in the lecture's terms."""
    errors: Array
    """NaN where the operator is too wide for any search to try it."""

    @property
    def best(self) -> Array:
        return np.asarray(self.operators[np.unravel_index(np.nanargmin(self.errors), self.errors.shape)])


def solution_space(model: str, amplitudes: Array) -> SolutionSpace:
    free = Problem.of(model, 1, amplitudes)
    pairs = [
        pair
        for pair in product(range(1, _HIGHEST_RATIO + 1), repeat=2)
        if model != "dfm" or pair[0] < pair[1]
    ]
    coarse = (_mapped(replace(free, ratios=np.array([pair], np.float32)), _COARSE) for pair in pairs)
    return _mapped(min(coarse, key=lambda space: np.nanmin(space.errors)).problem, _FINE)


def _mapped(problem: Problem, steps: int) -> SolutionSpace:
    indices = np.linspace(-_LARGEST_INDEX, _LARGEST_INDEX, steps)
    axes = {
        "fm": [np.linspace(-_LARGEST_INDEX, _LARGEST_INDEX, 8 * steps)],
        "afm": [indices, np.linspace(-_LARGEST_LOG_ASYMMETRY, _LARGEST_LOG_ASYMMETRY, steps)],
        "dfm": [np.linspace(0, _LARGEST_INDEX, steps), indices],  # the other half is its mirror image
    }[problem.model]
    shapes = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
    grid = np.ones((*shapes.shape[:-1], 3 + len(axes)), np.float32)
    grid[..., RATIOS], grid[..., SHAPE] = problem.ratios, shapes
    confined = problem.confined(grid.copy())
    is_inside = (confined == grid).all(axis=-1)
    errors = np.where(is_inside, problem.errors(confined[..., None, :]), np.nan)
    return SolutionSpace(problem, problem.published(grid), errors)
