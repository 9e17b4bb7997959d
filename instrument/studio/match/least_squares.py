"""The default search: Levenberg–Marquardt from many starts, bred by swapping one operator at a time."""

from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial

import numpy as np

from instrument.studio.match.problem import AMPLITUDE, RATIOS, SHAPE, Array, Problem

_BATCHES = 4
_BATCH = 96
_SURVIVORS = 96
_OFFERS = 20
"""Random operators to choose from, for each child."""
_STEPS = 3
_FOLLOWERS, _STEADY_STARTS, _FRAME_BATCH = 24, 8, 36
_LOYALTY = 0.85
_RIDGE = 1e-6
"""A price on amplitude, which keeps operators from growing huge to cancel each other."""
_CLOSE_ENOUGH = 0.012
_POOR = 0.085
_PATIENCE = 2
"""While the fit is poor, the search goes on for this many times its rounds."""


def search(
    problem: Problem, random: np.random.Generator, rounds: int, pool: Executor, done: Callable[[float], None]
) -> Array:
    """Candidates that differ from each other, best first."""
    population, errors = problem.draw(random, 0, problem.count), np.empty(0)
    for finished in range(1, _PATIENCE * rounds + 1):
        bred = list(pool.map(partial(_breed, problem, population, _BATCH), random.spawn(_BATCHES)))
        population = np.concatenate([population, *(candidates for candidates, _ in bred)])
        errors = np.concatenate([errors, *(theirs for _, theirs in bred)])
        kept = _best_of_each_kind(problem, population, errors)[:_SURVIVORS]
        population, errors = population[kept], errors[kept]
        done(min(finished / rounds, 1))
        if errors[0] < _CLOSE_ENOUGH or (finished >= rounds and errors[0] < _POOR):
            break
    population, errors = _descend(problem, population[:48], 12)
    return population[np.argsort(errors, kind="stable")[:_FOLLOWERS]]


def follow(
    problem: Problem, last: Array, steady: Array, good_enough: float, random: np.random.Generator
) -> Array:
    """A frame's candidates, from the last frame's. The first is the answer, until it is well beaten."""
    # The steady fits start too, so that one odd frame cannot lead the rest astray.
    population, errors = _descend(problem, np.concatenate([last, steady[:_STEADY_STARTS]]), _STEPS + 1)
    if errors[0] < good_enough:
        return population[: len(last)]
    if errors.min() > good_enough:
        parents = population[errors.argsort(kind="stable")]
        children, theirs = _breed(problem, parents, round(_FRAME_BATCH / problem.expense), random)
        population, errors = np.concatenate([population, children]), np.concatenate([errors, theirs])
    errors[0] *= _LOYALTY
    return population[_best_of_each_kind(problem, population, errors)[:_FOLLOWERS]]


def _descend(problem: Problem, candidates: Array, steps: int) -> tuple[Array, Array]:
    """Levenberg–Marquardt on a whole batch, with the ratios held. Gives the candidates and their errors."""
    candidates = candidates.copy()
    cost, normal, gradient = _linearised(problem, candidates)
    damping = np.full(len(candidates), 1e-3, np.float32)
    identity = np.eye(normal.shape[-1], dtype=np.float32)
    for _ in range(steps):
        floor = 1e-6 * np.trace(normal, axis1=1, axis2=2)  # under this, rounding could make it singular
        step = np.linalg.solve(normal + (damping + floor)[:, None, None] * identity, gradient[..., None])
        step = step.reshape(len(candidates), problem.count, -1)
        tried = candidates.copy()
        tried[..., AMPLITUDE] += step[..., 0]
        tried[..., SHAPE] += step[..., 1:]
        found = _linearised(problem, problem.confined(tried))
        better = found[0] < cost
        for old, new in zip((candidates, cost, normal, gradient), (tried, *found), strict=True):
            old[better] = new[better]
        damping *= np.where(better, 0.3, 10)
    return candidates, np.sqrt(cost)


def _linearised(problem: Problem, candidates: Array) -> tuple[Array, Array, Array]:
    slopes, amplitudes = problem.slopes(candidates), candidates[..., AMPLITUDE]
    fits = (amplitudes[:, None] @ slopes[:, :, 0])[:, 0]
    misses = problem.goals(fits) - fits
    jacobian = slopes.reshape(len(candidates), -1, slopes.shape[-1])
    gradient = (jacobian @ misses[..., None])[..., 0]
    gradient[:, :: slopes.shape[2]] -= _RIDGE * amplitudes
    cost = (misses**2).sum(axis=1) + _RIDGE * (amplitudes**2).sum(axis=1)
    return cost, jacobian @ np.ascontiguousarray(jacobian.swapaxes(1, 2)), gradient


def _breed(
    problem: Problem, population: Array, count: int, random: np.random.Generator
) -> tuple[Array, Array]:
    """Each child keeps some of a parent's operators, and takes for the rest the best of many random ones."""
    offered = problem.draw(random, _OFFERS * count)
    spectra = problem.spectra(offered)
    spectra /= np.linalg.norm(spectra, axis=1, keepdims=True) + 1e-6
    if len(population):
        parents = population[(len(population) * random.random(count) ** 1.5).astype(int)]
        order = random.random((count, problem.count)).argsort(axis=1)
        children = np.take_along_axis(parents, order[..., None], axis=1)
        kept = problem.count - np.where(random.random(count) < 0.3, 2, 1)
    else:
        children, kept = problem.draw(random, count, problem.count), np.zeros(count, int)
    for place in range(problem.count):
        if len(changing := np.flatnonzero(kept <= place)):
            children[changing, : place + 1] = _extended(
                problem, children[changing, : place + 1], offered, spectra, random
            )
    children, errors = _descend(problem, children, _STEPS)
    return _descend(problem, children[np.argsort(errors, kind="stable")[: count // 3]], _STEPS + 2)


def _extended(
    problem: Problem, operators: Array, offered: Array, spectra: Array, random: np.random.Generator
) -> Array:
    """Replaces the last operator by the offer that best supplies what the others lack."""
    own = problem.spectra(operators)
    others = own[:, :-1]
    fits = (operators[:, None, :-1, AMPLITUDE] @ others)[:, 0]
    if operators.shape[1] == 1:
        likeness = np.abs(spectra) @ problem.target
        chosen = random.choice(np.argsort(-likeness, kind="stable")[: len(offered) // 16], len(operators))
        goals = problem.goals(spectra[chosen])
    else:
        # Where the others give a harmonic little of its due, its sign is still open.
        goals = problem.goals(fits + 0.4 * problem.target * random.standard_normal(fits.shape, np.float32))
        basis = np.linalg.qr(others.swapaxes(1, 2))[0].swapaxes(1, 2)
        lack = goals - ((basis @ goals[..., None]) * basis).sum(axis=1)
        novelty = 1.01 - sum((direction @ spectra.T) ** 2 for direction in basis.swapaxes(0, 1))
        chosen = ((lack @ spectra.T) ** 2 / novelty).argmax(axis=1)
    operators[:, -1] = offered[chosen]
    own[:, -1] = problem.spectra(offered[chosen])
    gram = own @ own.swapaxes(1, 2) + 1e-4 * np.eye(own.shape[1])
    operators[..., AMPLITUDE] = np.linalg.solve(gram, own @ goals[..., None])[..., 0]
    return operators


def _best_of_each_kind(problem: Problem, population: Array, errors: Array) -> Array:
    """Best first. Candidates of a kind have the same ratios, and signs on the strong harmonics."""
    order = np.argsort(errors, kind="stable")
    strong = np.argsort(-problem.target, kind="stable")[:8]
    signs = problem.fits(population[order])[:, strong] > 0
    ratios = population[order][..., RATIOS]
    pairs = np.sort((np.sort(ratios) if problem.model == "dfm" else ratios) @ [1_000, 1])
    kinds = np.column_stack([pairs, (signs == signs[:, :1]) @ 2 ** np.arange(len(strong))])
    return order[np.sort(np.unique(kinds, axis=0, return_index=True)[1])]
