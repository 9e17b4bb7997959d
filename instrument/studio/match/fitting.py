"""From a note's frames to operators: a wide search on the steady spectrum, then each frame from the last."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor

import numpy as np

from instrument.studio.analysis.harmonics import HarmonicFrames
from instrument.studio.cores import all_cores
from instrument.studio.match import evolution, least_squares
from instrument.studio.match.problem import AMPLITUDE, Array, Problem
from instrument.studio.match.settings import Settings

_ROUNDS_A_SECOND = 9
_FEWEST_ROUNDS, _MOST_ROUNDS = 2, 40
_GOOD_FRAME = 0.03
_RESTARTS = 8
_EVALUATIONS, _EVALUATIONS_A_FRAME = 24_000, 1_600

Progress = Callable[[float], None]


def fit_operators(frames: HarmonicFrames, settings: Settings, done: Progress = lambda _: None) -> Array:
    """Frames × operators × parameters."""
    problem = Problem.of(settings.model, settings.operators, steady_spectrum(frames))
    random = np.random.default_rng(settings.seed)
    with all_cores() as pool:
        if search := evolution.SEARCHES.get(settings.search):
            fitted = _by_evolution(search, problem, frames, random, pool, done)
        else:
            fitted = _by_least_squares(problem, frames, random, pool, done)
    operators, levels = problem.published(fitted), np.linalg.norm(frames.amplitudes, axis=1)
    operators[..., AMPLITUDE] *= levels[:, None] / levels.max()
    return operators


def steady_spectrum(frames: HarmonicFrames) -> Array:
    return np.asarray(np.sqrt(np.mean(frames.amplitudes[frames.steady] ** 2, axis=0)))


def spectral_error(target: Array, fit: Array) -> Array:
    """√(Σ(target − fit)² / Σtarget²) over the last axis, at the fit's best level. A missing harmonic is 0."""
    shared = min(target.shape[-1], fit.shape[-1])
    overlap = np.abs(target[..., :shared] * fit[..., :shared]).sum(axis=-1)
    energies = (target**2).sum(axis=-1) * (fit**2).sum(axis=-1)
    return np.asarray(np.sqrt(np.maximum(1 - overlap**2 / np.maximum(energies, 1e-300), 0)))


def _by_least_squares(
    problem: Problem, frames: HarmonicFrames, random: np.random.Generator, pool: Executor, done: Progress
) -> Array:
    rounds = int(np.clip(_ROUNDS_A_SECOND * frames.times[-1] / problem.expense, _FEWEST_ROUNDS, _MOST_ROUNDS))
    steady = least_squares.search(problem, random, rounds, pool, lambda share: done(0.6 * share))
    levels = np.linalg.norm(frames.amplitudes, axis=1)
    # A quiet frame may miss by a larger share of itself.
    allowed = max(_GOOD_FRAME, 1.15 * problem.errors(steady[:1])[0])
    good_enough = allowed * np.maximum(0.5 * np.median(levels[frames.steady]) / (levels + 1e-30), 1)
    found: dict[int | None, Array] = {None: steady}
    for frame, last in _outwards(problem, frames, lambda share: done(0.6 + 0.4 * share)):
        aimed = problem.aimed_at(frames.amplitudes[frame])
        found[frame] = least_squares.follow(aimed, found[last], steady, good_enough[frame], random)
    return np.array([found[frame][0] for frame in range(len(levels))])


def _by_evolution(
    search: evolution.Search,
    problem: Problem,
    frames: HarmonicFrames,
    random: np.random.Generator,
    pool: Executor,
    done: Progress,
) -> Array:
    def restart(own: np.random.Generator) -> Array:
        return search(problem, problem.draw(own, evolution.POPULATION, problem.count), _EVALUATIONS, own)

    answers = []
    for answer in pool.map(restart, random.spawn(_RESTARTS)):
        answers.append(answer)
        done(0.5 * len(answers) / _RESTARTS)
    best = answers[problem.errors(np.array(answers)).argmin()]
    fitted = np.zeros((len(frames.times), *best.shape), np.float32)
    for frame, last in _outwards(problem, frames, lambda share: done(0.5 + 0.5 * share)):
        aimed = problem.aimed_at(frames.amplitudes[frame])
        population = evolution.recycled(aimed, best if last is None else fitted[last], random)
        population[-1] = best
        fitted[frame] = search(aimed, population, _EVALUATIONS_A_FRAME, random)
    return fitted


def _outwards(problem: Problem, frames: HarmonicFrames, done: Progress) -> Iterator[tuple[int, int | None]]:
    """Each frame and the one that it starts from: outwards from the most typical, both ways."""
    first = frames.steady.start + int(
        spectral_error(problem.target, frames.amplitudes[frames.steady]).argmin()
    )
    order = [*range(first, len(frames.times)), *reversed(range(first))]
    for count, frame in enumerate(order, 1):
        yield frame, None if frame == first else frame - 1 if frame > first else frame + 1
        done(count / len(order))
