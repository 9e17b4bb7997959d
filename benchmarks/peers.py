"""The engine beside Csound and Faust, on one core: python -m benchmarks.peers [ROUNDS]

It needs csound, faust and g++. Everyone sings the same exercise in turn in each round, timed by processor
time, without start-up. Each figure is the median of the rounds, and a ratio is taken within a round.
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from instrument.patch.setup import DEFAULT_RATE, Setup
from instrument.studio.soundfiles import write_sound
from instrument.studio.speed import Exercise

RIVALS = Path(__file__).with_name("rivals")
SECONDS, CHOIR = 60, 64
FAUST_MODELS = {"smooth": "gliding, as its own demo plays it", "stepped": "controls stepped once a block"}


def run(*command):
    return subprocess.run([*map(str, command)], check=True, capture_output=True, text=True).stdout


def csound(*output):
    def taken(seconds):
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        run("csound", "-d", "-m0", *output, f"--smacro:SECONDS={seconds}", RIVALS / "fof.csd")
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before

    return (taken(SECONDS + 0.25) - taken(0.25)) / SECONDS


def build_faust(model, folder):
    run("faust", "-pn", model, RIVALS / "formants.dsp", "-o", folder / "model.h")
    run("g++", "-O3", "-march=native", "-I", folder, RIVALS / "formants.cpp", "-o", folder / model)


def written(path):
    exercise, start = Exercise(), time.process_time()
    write_sound(path, exercise.sing(SECONDS), DEFAULT_RATE)
    return (time.process_time() - start) / SECONDS


def one_round(folder):
    """Shares of real time."""
    for sound in folder.glob("*.wav"):
        sound.unlink()
    choir = Exercise(CHOIR)
    choir.load(0.5)
    return {
        "voice": Exercise().load(SECONDS),
        "csound": csound("-n"),
        "voice, written": written(folder / "ours.wav"),
        "csound, written": csound("-W", "-3", "-o", folder / "theirs.wav"),
        "singer": choir.load(4) / CHOIR,
        **{model: float(run(folder / model, SECONDS / 2)) for model in FAUST_MODELS},
        "blocks": Exercise().block_loads(Setup.block, 1000),
    }


def compare(what, ours, theirs):
    low, middle, high = np.percentile(theirs / ours, (0, 50, 100))
    speeds = f"{1 / np.median(ours):9.0f} {1 / np.median(theirs):6.0f}"
    print(f"{what:70}{speeds}  {middle:.2f} ({low:.2f} to {high:.2f})")


def main(rounds):
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as name:
        for model in FAUST_MODELS:
            build_faust(model, Path(name))
        results = [one_round(Path(name)) for _ in range(rounds + 1)][1:]  # the first warms up
    loads = {key: np.array([result[key] for result in results]) for key in results[0]}
    print(f"{'Times real time':70} Handsong   peer  ratio")
    compare("One voice, against five fof in Csound", loads["voice"], loads["csound"])
    compare("The same, with a 24-bit file written", loads["voice, written"], loads["csound, written"])
    for model, how in FAUST_MODELS.items():
        compare(f"One singer of {CHOIR}, against Faust: {how}", loads["singer"], loads[model])
    low, middle, high = np.percentile(loads["blocks"].max(axis=1), (0, 50, 100))
    print(f"The slowest block of {Setup.block} in 1,000: {middle:.1%} of its time ({low:.1%} to {high:.1%})")
    # That is by the clock on the wall. Every round sings the same blocks, and interruptions fall anywhere.
    print(f"The same, with each block at its quickest of the rounds: {loads['blocks'].min(axis=0).max():.1%}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 9)
