"""A struck note learnt as a resonance timbre, with a picture and a sound that set the two side by side."""

from dataclasses import astuple
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from instrument.patch.timbres.file import save_timbre
from instrument.patch.timbres.timbre import Timbre
from instrument.studio.analysis.frames import STEP_S
from instrument.studio.analysis.level import track_level
from instrument.studio.analysis.modes import fit_modes
from instrument.studio.analysis.note import RecordedNote, read_note
from instrument.studio.learn.results import companions, comparison_clip
from instrument.studio.plots import draw_spectrogram, picture
from instrument.studio.resynthesis import resynthesise
from instrument.studio.soundfiles import write_sound
from instrument.voice.dimensions import DIMENSIONS
from userfiles.errors import InputError
from userfiles.saving import replacing
from userfiles.units import to_note


def learn_struck(path: Path, output: Path) -> list[Path]:
    """Gives the paths of the timbre, the picture and the sound."""
    note = read_note(path)
    modes = fit_modes(note)
    if not modes:
        raise InputError("nothing rings in this sound. Strike one note, and let it die away.", str(path))
    pitch = float(np.clip(to_note(note.f0_hz), DIMENSIONS["pitch"].low, DIMENSIONS["pitch"].high))
    values = np.array([astuple(mode) for mode in modes])
    timbre = Timbre("resonance", values, pitch=pitch, about=f"The modes of {note.name}")
    picture_path, sound_path = companions(output)
    with replacing(output) as draft:
        save_timbre(draft, timbre)
        learnt = resynthesise(draft, note)
        with picture(picture_path, 10, 9, on_paper=True) as figure:
            _draw(figure, note, learnt)
            write_sound(
                sound_path, (comparison_clip(sound, note.rate) for sound in (note.samples, learnt)), note.rate
            )
    return [output, picture_path, sound_path]


def _draw(figure: Any, note: RecordedNote, learnt: NDArray[np.float32]) -> None:
    axes = figure.subplot_mosaic([["real", "learnt"], ["spectrum"] * 2, ["level"] * 2])
    hz = np.fft.rfftfreq(len(learnt), 1 / note.rate)
    top = np.abs(np.fft.rfft(note.samples)).max()
    for label, sound in (("real", note.samples), ("learnt", learnt)):
        draw_spectrogram(axes[label], sound, note.rate)
        axes[label].set(title=label.capitalize())
        axes[label].grid(visible=False)
        spectrum = 20 * np.log10(np.abs(np.fft.rfft(sound)) / top + 1e-9)
        axes["spectrum"].plot(hz / 1000, spectrum, label=label, linewidth=0.7, alpha=0.8)
        level = track_level(sound, note.rate)
        axes["level"].plot(np.arange(len(level)) * STEP_S, level)
    axes["spectrum"].set(title="Spectrum", xlabel="kHz", ylabel="dB", xlim=(0, 8), ylim=(-90, 5))
    axes["spectrum"].legend(loc="upper right", ncols=2)
    loudest = note.level.max()
    axes["level"].set(title="Level", xlabel="seconds", ylabel="dBFS", ylim=(loudest - 60, loudest + 5))
