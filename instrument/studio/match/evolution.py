"""The four searches of Tan's lecture. It gives their outlines; the rates and temperatures are Handsong's.

Each takes a first population and a limit on its evaluations, and gives its best candidate.
"""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from instrument.studio.match.problem import AMPLITUDE, RATIOS, SHAPE, Array, Problem

POPULATION = 64
_CHAINS = 16
_SPECIES = 8
_CROSSINGS = 4
"""With one partner, before the next is chosen."""
_HOTTEST, _COLDEST = 0.03, 0.0003

Search = Callable[[Problem, Array, int, Generator], Array]


def genetic(problem: Problem, population: Array, evaluations: int, random: Generator) -> Array:
    """Selection by tournament, crossover and mutation. The fittest always survives."""
    errors = problem.errors(population)
    for heat in _cooling(evaluations - len(population), len(population)):
        rivals = random.integers(len(population), size=(2, 2, len(population)))
        mothers, fathers = population[np.where(errors[rivals[0]] < errors[rivals[1]], *rivals)]
        children = _mutated(problem, _crossed(mothers, fathers, random), heat, random)
        children[0] = population[errors.argmin()]
        population, errors = children, problem.errors(children)
    return np.asarray(population[errors.argmin()])


def annealing(problem: Problem, population: Array, evaluations: int, random: Generator) -> Array:
    """Several chains side by side. A step for the worse is taken with Boltzmann's probability."""
    errors = problem.errors(population)
    fittest = np.argsort(errors, kind="stable")[:_CHAINS]
    states, errors = population[fittest], errors[fittest]
    best, least = states[0].copy(), errors[0]
    for heat in _cooling(evaluations - len(population), _CHAINS):
        tried = _mutated(problem, states, heat, random)
        found = problem.errors(tried)
        taken = _accepted(found - errors, heat, random)
        states[taken], errors[taken] = tried[taken], found[taken]
        if errors.min() < least:
            best, least = states[errors.argmin()].copy(), errors.min()
    return np.asarray(best)


def genetic_annealing(problem: Problem, population: Array, evaluations: int, random: Generator) -> Array:
    """The fittest mates with random partners, whom the offspring replace by the rule of annealing."""
    return _anneal_cross(problem, population, np.zeros(len(population), int), evaluations, random)


def tree(problem: Problem, population: Array, evaluations: int, random: Generator) -> Array:
    """The population splits into species of like spectra, and each does genetic annealing in isolation."""
    fits = problem.fits(population)
    fits /= np.linalg.norm(fits, axis=1, keepdims=True) + 1e-9
    founders = np.argsort(-np.abs(fits) @ problem.target, kind="stable")[:_SPECIES]
    species = np.linalg.norm(fits[:, None] - fits[founders], axis=2).argmin(axis=1)
    return _anneal_cross(problem, population, species, evaluations - len(population), random)


SEARCHES: dict[str, Search] = {
    "genetic": genetic,
    "annealing": annealing,
    "genetic-annealing": genetic_annealing,
    "tree": tree,
}


def recycled(problem: Problem, last: Array, random: Generator) -> Array:
    """A population of the last frame's answer, and of candidates near it."""
    population = _mutated(problem, np.repeat(last[None], POPULATION, axis=0), _COLDEST, random)
    population[0] = last
    return population


def _anneal_cross(
    problem: Problem, population: Array, species: Array, evaluations: int, random: Generator
) -> Array:
    errors, is_kin = problem.errors(population), species[:, None] == species
    size = len(population) // 2
    for crossing, heat in enumerate(_cooling(evaluations - len(population), size)):
        if crossing % _CROSSINGS == 0:
            partners = random.permutation(len(population))[:size]
        fittest = np.where(is_kin[partners], errors, np.inf).argmin(axis=1)
        children = _mutated(
            problem, _crossed(population[fittest], population[partners], random), heat, random
        )
        found = problem.errors(children)
        rise = found - errors[partners]
        taken = np.where(partners == fittest, rise < 0, _accepted(rise, heat, random))
        population[partners[taken]], errors[partners[taken]] = children[taken], found[taken]
    return np.asarray(population[errors.argmin()])


def _cooling(evaluations: int, at_once: int) -> Array:
    return np.geomspace(_HOTTEST, _COLDEST, max(evaluations // at_once, 0))


def _accepted(rise: Array, heat: float, random: Generator) -> Array:
    return np.asarray(rise < heat * random.standard_exponential(len(rise)))


def _crossed(mothers: Array, fathers: Array, random: Generator) -> Array:
    """Each operator comes from one parent, or is a blend of both if they have the same ratios."""
    share = random.uniform(-0.25, 1.25, (*mothers.shape[:2], 1)).astype(np.float32)
    is_alike = (mothers[..., RATIOS] == fathers[..., RATIOS]).all(axis=-1, keepdims=True)
    return np.asarray(mothers + np.where(is_alike, share, share > 0.5) * (fathers - mothers))


def _mutated(problem: Problem, candidates: Array, heat: float, random: Generator) -> Array:
    """Steps shrink as it cools. Now and then a ratio moves by one, or an operator is drawn afresh."""
    count, size = len(candidates), (heat / _HOTTEST) ** 0.5
    steps = random.standard_normal(candidates.shape, np.float32) * (random.random(candidates.shape) < 0.3)
    steps[..., AMPLITUDE] *= 0.2 * size
    steps[..., RATIOS] *= 0.4
    steps[..., SHAPE] *= 0.6 * size
    mutants = candidates + steps
    is_fresh = random.random((count, problem.count, 1)) < 0.15 / problem.count
    return problem.confined(np.where(is_fresh, problem.draw(random, count, problem.count), mutants))
