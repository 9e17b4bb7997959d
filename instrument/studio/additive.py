"""The additive model: a note's own harmonics, and the noise that is left between them."""

from instrument.studio.analysis.harmonics import HarmonicFrames
from instrument.studio.analysis.note import RecordedNote
from instrument.studio.fitted import fitted_timbre
from instrument.timbres.timbre import Timbre


def fit_additive(frames: HarmonicFrames, note: RecordedNote) -> Timbre:
    return fitted_timbre("additive", frames.amplitudes, frames, note, frames.noise)
