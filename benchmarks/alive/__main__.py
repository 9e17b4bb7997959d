"""How alive the voice sounds, beside real singers: python -m benchmarks.alive DATA

DATA holds phrases/ and audio/, which docs/measurements.md describes.
"""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from benchmarks.alive.bands import band_measures
from benchmarks.alive.copies import FOR_TUNING, HELD_OUT, copy_of
from benchmarks.alive.critic import Critic
from benchmarks.alive.hands import MIDDLES, PLAYINGS, TUNES
from instrument.studio.plots import draw_spectrogram
from tests import ear


def row(name, measures):
    """Each singer counts once, however many clips they have."""
    enjoyment, quality, *bands = np.mean([np.mean(each, axis=0) for each in measures.values()], axis=0)
    periodicities, levels = ", ".join(f"{x:.2f}" for x in bands[:3]), ", ".join(f"{x:.0f}" for x in bands[3:])
    return f"| {name} | {enjoyment:.2f} | {quality:.2f} | {periodicities} | {levels} |"


def draw(pairs, path):
    figure = Figure(figsize=(14, 2.4 * len(pairs)), layout="constrained")
    for panels, pair in zip(figure.subplots(len(pairs), 2), pairs, strict=True):
        for panel, sound in zip(panels, pair, strict=True):
            draw_spectrogram(panel, 0.05 * sound / np.std(sound), ear.RATE)
    figure.savefig(path, dpi=80)


def main(arguments):
    def voice(name):
        return str(arguments.voices / f"{name}.yaml") if arguments.voices else name

    critic, pairs, real, copied = Critic(), [], {}, {}
    for clip in FOR_TUNING if arguments.tuning_set else HELD_OUT:
        sound = clip.read(arguments.data)
        pairs.append((sound, copy_of(sound, voice(clip.voice))))
        for measures, each in zip((real, copied), pairs[-1], strict=True):
            measures.setdefault(clip.file, []).append([*critic.judge(each), *band_measures(each)])
        print(
            f"{clip.file}, {clip.start} s: {real[clip.file][-1][0]:.2f}, copy {copied[clip.file][-1][0]:.2f}"
        )
    print(row("Real", real), row("Handsong", copied), sep="\n")
    if arguments.picture:
        draw(pairs, arguments.picture)
    tunes = TUNES[4:] if arguments.tuning_set else TUNES[:4]
    for name, play in PLAYINGS.items():
        sounds = (play(voice(each), middle, tune) for each, middle in MIDDLES.items() for tune in tunes)
        enjoyment, quality = np.mean([critic.judge(sound) for sound in sounds], axis=0)
        print(f"| {name} | {enjoyment:.2f} | {quality:.2f} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Compare the voice with real singers.")
    parser.add_argument("data", type=Path, help="the folder of recordings")
    parser.add_argument("--picture", type=Path, help="where to save the spectrograms, real beside copied")
    parser.add_argument(
        "--voices", type=Path, help="a folder of voice files to use in place of the stock ones"
    )
    parser.add_argument(
        "--tuning-set", action="store_true", help="the clips and tunes that are not kept back"
    )
    main(parser.parse_args())
