"""The engine beside Csound and Faust, on one core: python -m benchmarks.peers [ROUNDS]

It needs csound, faust and g++. Everyone sings the same exercise in turn in each round, timed by processor
time, without start-up. Each figure is the median of the rounds, and a ratio is taken within a round.
"""

import os
import resource
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

import numpy as np

from instrument.patch.setup import Setup
from instrument.studio.speed import NOTE_S, SINGING, Exercise, exercise_note
from tests.rig.program import COMMAND

RIVALS = Path(__file__).with_name("rivals")
SECONDS, WRITTEN_SECONDS, CHOIR = 60, 600, 64
FAUST_MODELS = {
    "still": "still controls",
    "stepped": "controls stepped once a block",
    "smooth": "gliding, as its own demo plays it",
}
FAUST_BUILDS = {"scalar": (), "vector": ("-vec",), "vector-8": ("-vec", "-lv", "1", "-vs", "8")}
"""The quickest counts, in each round."""


def run(*command):
    return subprocess.run([*map(str, command)], check=True, capture_output=True, text=True).stdout


def less_start(command, seconds):
    """The share of real time that a whole command takes. `command` is a function of the sound's length."""

    def taken(length):
        words, before = command(length), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        run(*words)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before

    start = taken(NOTE_S)  # first, or it would bear the cost of deleting the long file
    return (taken(seconds + NOTE_S) - start) / seconds


def csound(*output):
    return lambda seconds: ("csound", "-d", "-m0", *output, f"--smacro:SECONDS={seconds}", RIVALS / "fof.csd")


def handsong(folder):
    """The exercise as a score, where each note takes 10 ms to arrive, as Csound's does."""

    def command(seconds):
        rows = ["time,pitch,effort,vowel"]
        for note in range(round(seconds / NOTE_S)):
            cells = ",".join(map(str, exercise_note(note).values()))
            rows += [f"{note * NOTE_S},{cells}", f"{(note + 1) * NOTE_S - 0.01:.2f},{cells}"]
        (folder / "exercise.csv").write_text("\n".join(rows))
        held = (word for name, value in SINGING.items() for word in ("--set", f"{name}={value}"))
        return (
            *COMMAND,
            "render",
            folder / "exercise.csv",
            "-o",
            folder / "ours.wav",
            "--voice",
            "tenor",
            *held,
        )

    return command


def build_faust(model, build, folder):
    name = "stepped" if model == "still" else model
    run("faust", *FAUST_BUILDS[build], "-pn", name, RIVALS / "formants.dsp", "-o", folder / "model.h")
    flags = "-O3", "-march=native", "-ffast-math", f"-DIS_STILL={int(model == 'still')}"
    run("g++", *flags, "-I", folder, RIVALS / "formants.cpp", "-o", folder / f"{model}-{build}")


def faust(model, folder):
    return min(float(run(folder / f"{model}-{build}", SECONDS / 2)) for build in FAUST_BUILDS)


def one_round(folder):
    """Shares of real time."""
    for sound in folder.glob("*.wav"):
        sound.unlink()
    choir = Exercise(CHOIR)
    choir.load(0.5)
    return {
        "voice": Exercise().load(SECONDS),
        "csound": less_start(csound("-n"), SECONDS),
        "voice, written": less_start(handsong(folder), WRITTEN_SECONDS),
        "csound, written": less_start(csound("-W", "-3", "-o", folder / "theirs.wav"), SECONDS),
        "singer": choir.load(4) / CHOIR,
        **{model: faust(model, folder) for model in FAUST_MODELS},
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
        for model, build in product(FAUST_MODELS, FAUST_BUILDS):
            build_faust(model, build, Path(name))
        results = [one_round(Path(name)) for _ in range(rounds + 1)][1:]  # the first warms up
    loads = {key: np.array([result[key] for result in results]) for key in results[0]}
    print(f"{'Times real time':70} Handsong   peer  ratio")
    compare("One voice, against five fof in Csound", loads["voice"], loads["csound"])
    compare(
        "`render` to a 24-bit file, against Csound with no file", loads["voice, written"], loads["csound"]
    )
    compare("The same, with Csound writing one too", loads["voice, written"], loads["csound, written"])
    for model, how in FAUST_MODELS.items():
        compare(f"One singer of {CHOIR}, against Faust: {how}", loads["singer"], loads[model])
    low, middle, high = np.percentile(loads["blocks"].max(axis=1), (0, 50, 100))
    print(f"The slowest block of {Setup.block} in 1,000: {middle:.1%} of its time ({low:.1%} to {high:.1%})")
    # That is by the clock on the wall. Every round sings the same blocks, and interruptions fall anywhere.
    print(f"The same, with each block at its quickest of the rounds: {loads['blocks'].min(axis=0).max():.1%}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 9)
