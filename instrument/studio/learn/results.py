"""Saves a learnt voice, with a picture and a sound that compare it with the singer."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import signal

from instrument.studio.learn.learning import Comparison, LearntVoice
from instrument.studio.learn.probe import RATE
from instrument.studio.learn.sung import COMPARED_HZ, TOP_HZ, Sung
from instrument.studio.plots import picture
from instrument.studio.soundfiles import write_sound
from userfiles.saving import replacing
from userfiles.sounds import Sound

_REAL, _LEARNT = "#1f5fa8", "#d9631e"
_RMS, _FADE_S, _PAUSE_S = 0.07, 0.005, 0.25
_DEPTH_DB = 85


def companions(output: Path) -> tuple[Path, Path]:
    """The picture and the sound. They are named so as not to replace `ah.wav` when learning `ah.yaml`."""
    return output.with_name(f"{output.stem}-compare.png"), output.with_name(f"{output.stem}-compare.wav")


def save_voice(learnt: LearntVoice, output: Path) -> list[Path]:
    picture_path, sound_path = companions(output)
    with replacing(output) as draft:
        draft.write_text(learnt.text, "utf-8")
        with picture(picture_path, 10, 0.4 + 2.3 * len(learnt.comparisons), on_paper=True) as figure:
            rows = figure.subplots(len(learnt.comparisons), squeeze=False, sharex=True)[:, 0]
            for axes, comparison in zip(rows, learnt.comparisons, strict=True):
                _draw(axes, comparison)
            rows[0].legend(loc="upper right", ncols=2)
            rows[-1].set_xlabel("kHz")
            clips = (_levelled_clip(sung) for each in learnt.comparisons for sung in (each.real, each.learnt))
            write_sound(sound_path, clips, RATE)
    return [output, picture_path, sound_path]


def _draw(axes: Any, comparison: Comparison) -> None:
    """Each spectrum, and a line through its harmonics."""
    for sung, colour, label in ((comparison.real, _REAL, "real"), (comparison.learnt, _LEARNT, "learnt")):
        note, whole_db = sung.note, 10 * np.log10(np.sum(10 ** (sung.total_db / 10)))
        steady = note.samples[round(note.steady[0] * note.rate) : round(note.steady[1] * note.rate)]
        size = min(round(8 * note.rate / note.f0_hz), len(steady))
        hz, power = signal.welch(steady, note.rate, nperseg=size, nfft=4 * size, scaling="spectrum")
        axes.plot(hz / 1000, 10 * np.log10(power + 1e-20) - whole_db, color=colour, alpha=0.3, linewidth=0.7)
        axes.plot(sung.hz / 1000, sung.total_db - whole_db, ".-", color=colour, label=label)
    axes.axvspan(COMPARED_HZ / 1000, TOP_HZ / 1000, color="#f3f3f3", zorder=0)
    axes.set(
        title=f"{comparison.vowel}: {comparison}", ylabel="dB", xlim=(0, TOP_HZ / 1000), ylim=(-_DEPTH_DB, 5)
    )


def comparison_clip(sound: NDArray[np.floating], rate: int) -> NDArray[np.float32]:
    """One note for the sound to compare: in stereo, with a pause after it."""
    faded = np.clip(sound, -1, 1) * signal.windows.tukey(len(sound), 2 * _FADE_S * rate / len(sound))
    return np.tile(np.pad(faded, (0, round(_PAUSE_S * rate)))[:, None], 2).astype(np.float32)


def _levelled_clip(sung: Sung) -> NDArray[np.float32]:
    sound = Sound(sung.note.samples, sung.note.rate).at_rate(RATE)
    gain = min(_RMS / np.std(sound), 0.95 / np.abs(sound).max())
    return comparison_clip(gain * sound, RATE)
