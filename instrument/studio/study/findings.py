"""Takes all the measurements of a study."""

from dataclasses import dataclass

import numpy as np

from instrument.studio.analysis.frames import STEP_S, Series
from instrument.studio.analysis.level import track_level
from instrument.studio.analysis.modulation import Modulation, split_modulation
from instrument.studio.analysis.note import steady_part
from instrument.studio.analysis.notes import Note, find_notes
from instrument.studio.analysis.pitch import to_notes, track_pitch
from instrument.studio.analysis.vibrato import Vibrato, track_vibrato
from instrument.studio.study.subject import Subject
from instrument.studio.study.targets import Targets


@dataclass(frozen=True)
class Findings:
    """The measurements of one study, from which its plots and tables are made."""

    subject: Subject
    targets: Targets
    times: Series
    hz: Series
    pitch: Series
    level: Series
    vibrato: Vibrato
    notes: list[Note]
    modulation: Modulation

    @property
    def cents(self) -> Series:
        """How sharp each note is."""
        return np.array([100 * (note.pitch - self.targets.nearest(note.pitch)) for note in self.notes])

    @property
    def summary(self) -> dict[str, float]:
        """NaN where there was nothing to measure."""
        return {
            "duration_s": self.subject.seconds,
            "pitched_s": min(np.isfinite(self.hz).sum() * STEP_S, self.subject.seconds),
            "median_pitch_hz": _median(self.hz),
            "notes": len(self.notes),
            "median_error_cents": _median(np.abs(self.cents)),
            "vibrato_rate_hz": _median(self.vibrato.rate),
            "vibrato_depth_cents": _median(self.vibrato.depth),
        }


def measure(subject: Subject) -> Findings:
    level = track_level(subject.sound, subject.rate)
    hz = track_pitch(subject.sound, subject.rate, level)
    pitch, times = to_notes(hz), np.arange(len(hz), dtype=np.float64) * STEP_S
    vibrato = track_vibrato(pitch)
    notes = find_notes(vibrato, level)
    modulation = split_modulation(hz, level, [_full(note, level) for note in notes])
    return Findings(subject, Targets(subject.tuning), times, hz, pitch, level, vibrato, notes, modulation)


def _full(note: Note, level: Series) -> tuple[float, float]:
    """A note without its attack and release."""
    start, end = steady_part(level[round(note.start / STEP_S) : round(note.end / STEP_S)])
    return note.start + start, note.start + end


def _median(values: Series) -> float:
    known = values[np.isfinite(values)]
    return float(np.median(known)) if len(known) else np.nan
