"""Renders the demo to files, for a computer with no screen or no sound."""

from pathlib import Path

import numpy as np

from instrument.patch.setup import DEFAULT_RATE, Setup
from instrument.paths import ASSETS
from instrument.song.score import read_score
from instrument.studio.plots import draw_spectrogram, picture
from instrument.studio.render import sing_score
from instrument.studio.soundfiles import write_sound

DEMO = ASSETS / "demo.csv"


def write_demo(folder: Path) -> list[Path]:
    score = read_score(DEMO)
    sound = np.concatenate(list(sing_score(score, Setup())))
    sound_path, picture_path = folder / "demo.wav", folder / "demo.png"
    write_sound(sound_path, [sound], DEFAULT_RATE)

    pen = [
        (time, *(report[f"tablet.{axis}"] for axis in ("x", "y", "pressure")))
        for time, report in score.reports
        if "tablet.x" in report
    ]
    time, x, y, pressure = np.array(pen).T
    with picture(picture_path, 15, 8) as figure:
        hand, voice = figure.subplots(2, sharex=True, height_ratios=[2, 3])
        hand.scatter(time, x, s=40 * pressure**2, c=y, cmap="plasma", vmin=0, vmax=1, linewidths=0)
        hand.set(
            title="The pen: thicker with pressure (volume), brighter higher up (effort)",
            ylabel="across (pitch)",
        )
        draw_spectrogram(voice, sound.mean(axis=1), DEFAULT_RATE)
        voice.set_title("The voice")
    return [sound_path, picture_path]
