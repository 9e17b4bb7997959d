"""From a recording to a timbre file, with a sound and pictures to judge it by."""

from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from instrument.patch.timbres.file import save_timbre
from instrument.studio.additive import fit_additive
from instrument.studio.analysis.harmonics import HarmonicFrames, harmonic_frames
from instrument.studio.analysis.note import RecordedNote
from instrument.studio.fitted_timbre import fitted_timbre
from instrument.studio.match.fitting import Progress, fit_operators, spectral_error, steady_spectrum
from instrument.studio.match.pictures import draw_fit, draw_space
from instrument.studio.match.settings import Settings
from instrument.studio.resynthesis import resynthesise
from instrument.studio.soundfiles import write_sound
from userfiles.errors import InputError
from userfiles.saving import replacing


@dataclass(frozen=True)
class Match:
    """The result of a match: its errors, and the files that were written."""

    error: float
    """Of the rendered sound's spectrum over the steady part."""
    frame_error: float
    """The median of the steady frames' own."""
    written: list[Path]


def match_note(note: RecordedNote, source: Path, output: Path, settings: Settings, done: Progress) -> Match:
    """No file takes its place until all of them are made."""
    endings = ["-fit.wav", "-fit.png"] + ([] if settings.model == "additive" else ["-space.png"])
    paths = [output, *(output.with_name(output.stem + ending) for ending in endings)]
    with ExitStack() as stack:
        timbre_file, sound_file, fit_picture, *space_picture = (
            stack.enter_context(replacing(p)) for p in paths
        )
        for path in paths:
            if path.exists() and path.samefile(source):
                raise InputError("this would write over the recording. Give -o another name.", str(path))
        frames = harmonic_frames(note)
        if settings.model == "additive":
            timbre = fit_additive(frames, note)
        else:
            operators = fit_operators(frames, settings, lambda share: done(0.8 * share))
            timbre = fitted_timbre(settings.model, operators, frames, note)
        save_timbre(timbre_file, timbre)
        sound = resynthesise(timbre_file, note, settings.vibrato)
        write_sound(sound_file, [np.column_stack([sound, sound])], note.rate)
        heard = replace(harmonic_frames(replace(note, samples=sound)), steady=frames.steady)
        error, frame_error = _errors(frames, heard)
        done(0.9)
        draw_fit(fit_picture, f"{note.name}: {settings}. Error {error:.3f}", frames, heard)
        for path in space_picture:
            draw_space(path, note.name, settings.model, frames)
    return Match(error, frame_error, paths)


def _errors(target: HarmonicFrames, heard: HarmonicFrames) -> tuple[float, float]:
    by_frame = spectral_error(target.amplitudes, heard.amplitudes)[target.steady]
    return float(spectral_error(steady_spectrum(target), steady_spectrum(heard))), float(np.median(by_frame))
