"""The speed of `handsong match`, and the two comparisons of Tan's lecture.

Give it the folder of recordings that docs/measurements.md names. Errors are medians over the seeds.
"""

import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import soundfile

from instrument.patch.timbres.operators import PARAMETERS
from instrument.studio.analysis.harmonics import harmonic_frames
from instrument.studio.analysis.note import read_note
from instrument.studio.cores import all_cores
from instrument.studio.match import evolution, least_squares
from instrument.studio.match.fitting import fit_operators, steady_spectrum
from instrument.studio.match.problem import Problem
from instrument.studio.match.settings import Settings

RECORDINGS = "trumpet-A4.wav violin-B3.wav violin-A4.mp3 soprano-E4.wav vocobox_male_a.wav piano-A4.mp3"
SAXOPHONE, ITS_LAST_NOTE_S = "sax-phrase-short.wav", 0.6
SEEDS, QUICK_SEEDS = range(5), range(20)
EVALUATIONS, QUICK_EVALUATIONS = 12_000, 640
ROUNDS = 2


def row(*cells):
    print(
        "| " + " | ".join(f"{c:.3f}" if isinstance(c, float | np.floating) else str(c) for c in cells) + " |"
    )


def heading(title, *columns):
    print(f"\n{title}\n")
    row("Recording", *columns)
    print("|---" * (len(columns) + 1) + "|")


def evolved(search, problem, evaluations, seeds):
    errors = []
    for random in map(np.random.default_rng, seeds):
        population = problem.draw(random, evolution.POPULATION, problem.count)
        errors.append(
            problem.errors(evolution.SEARCHES[search](problem, population, evaluations, random)[None])
        )
    return np.ravel(errors)


def descended(problem):
    with all_cores() as pool:
        found = [
            least_squares.search(problem, np.random.default_rng(s), ROUNDS, pool, float)[0] for s in SEEDS
        ]
    return problem.errors(np.array(found))


def speed(paths, scratch):
    heading(
        "Three DFM operators",
        "Error",
        "In a frame",
        "Lasts, s",
        "Fit by the clock",
        "Processor",
        "Command, s",
    )
    for path in paths:
        start, cpu = time.perf_counter(), time.process_time()
        note = read_note(path)
        fit_operators(harmonic_frames(note), Settings())
        shares = np.array([time.perf_counter() - start, time.process_time() - cpu]) / note.seconds
        start = time.perf_counter()
        command = [Path(sys.executable).with_name("handsong"), "match", path, "-o", scratch / "timbre.yaml"]
        said = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        errors = [word for word in said.splitlines()[1].split() if word[0].isdigit()]
        row(path.stem, *errors, *(f"{x:.2f}" for x in (note.seconds, *shares, time.perf_counter() - start)))


def models(spectra):
    heading("Two operators: by genetic annealing, then by least squares", *PARAMETERS, *PARAMETERS)
    for name, spectrum in spectra.items():
        problems = [Problem.of(model, 2, spectrum) for model in PARAMETERS]
        errors = [evolved("genetic-annealing", problem, EVALUATIONS, SEEDS) for problem in problems]
        row(name, *np.median(errors + [descended(problem) for problem in problems], axis=1))


def searches(spectra):
    heading(
        "One DFM operator at ratios 1 and 2", "genetic", "genetic-annealing", "Least found", "Wins", "Losses"
    )
    for name, spectrum in spectra.items():
        problem = replace(Problem.of("dfm", 1, spectrum), ratios=np.array([[1, 2]], np.float32))
        plain, annealed = (
            evolved(search, problem, QUICK_EVALUATIONS, QUICK_SEEDS)
            for search in ("genetic", "genetic-annealing")
        )
        wins, losses = np.sum(annealed < plain - 0.001), np.sum(plain < annealed - 0.001)
        row(name, np.median(plain), np.median(annealed), descended(problem).min(), wins, losses)
    heading("Three DFM operators at any ratios", *evolution.SEARCHES, "least-squares")
    for name, spectrum in spectra.items():
        problem = Problem.of("dfm", 3, spectrum)
        errors = [evolved(search, problem, EVALUATIONS, SEEDS) for search in evolution.SEARCHES]
        row(name, *np.median([*errors, descended(problem)], axis=1))


def main(folder):
    with tempfile.TemporaryDirectory() as scratch:
        phrase, rate = soundfile.read(folder / SAXOPHONE)
        saxophone = Path(scratch) / "saxophone.wav"
        soundfile.write(saxophone, phrase[-round(ITS_LAST_NOTE_S * rate) :], rate)
        paths = [saxophone, *(folder / name for name in RECORDINGS.split())]
        spectra = {path.stem: steady_spectrum(harmonic_frames(read_note(path))) for path in paths}
        speed(paths[:-1], Path(scratch))  # the piano is not a held note
    models(spectra)
    searches(spectra)


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
