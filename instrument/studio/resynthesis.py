"""A timbre played as its recording was, so that the two can be compared."""

from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from instrument.patch.file_sources import TimbreSource
from instrument.patch.patch import load_plain_patch
from instrument.patch.setup import Setup
from instrument.patch.timbres.file import read_timbre
from instrument.patch.timbres.timbre import TIMBRES
from instrument.playing.driver import EngineDriver
from instrument.studio.analysis.frames import STEP_S
from instrument.studio.analysis.modulation import note_modulation
from instrument.studio.analysis.note import RecordedNote
from instrument.studio.analysis.pitch import to_notes
from instrument.studio.fitted_timbre import tremolo
from instrument.voice.engine import Engine
from mappings.changes import Change
from userfiles.files import Files

_PLAIN: dict[str, float | str] = {"effort": 0.6, "vibrato": 0, "drift": 0, "breathiness": 0, "hoarseness": 0}
_VOLUME = 0.5  # well under the limiter
_FADE_S = 0.005
_HIGHEST_PEAK = 0.99


def resynthesise(timbre_path: Path, note: RecordedNote, vibrato: float = 1.0) -> NDArray[np.float32]:
    """All its frames, once, at the note's pitch, rate and level. `vibrato` scales the recorded modulation."""
    timbre = read_timbre(Files().open(TIMBRES, timbre_path))
    whole = replace(timbre, loop=(0, len(timbre.values) - 1))  # the engine sets the level by the loop
    patch = load_plain_patch(Setup(tract="none", resting=_PLAIN))
    patch = replace(patch, first_source="fit", sources={"fit": TimbreSource(whole)})
    modulation = note_modulation(note)
    hz = modulation.frequency.principal + vibrato * modulation.frequency.modulation
    pitches = np.array([timbre.pitch]) if timbre.model == "resonance" else to_notes(np.maximum(hz, 1))

    engine = Engine(note.rate)
    driver = EngineDriver(engine, patch)
    driver.apply([Change(0, "pitch", float(pitches[0]), 0.0), Change(0, "volume", _VOLUME, 0.0)])
    blocks = []
    for step, pitch in enumerate(pitches[1:]):
        driver.apply([Change(step * STEP_S, "pitch", float(pitch), STEP_S)])
        blocks.append(engine.render(round((step + 1) * STEP_S * note.rate) - engine.frame))
    blocks.append(engine.render(max(len(note.samples) - engine.frame, 0)))
    sound = np.concatenate(blocks)[: len(note.samples), 0].astype(float)

    times = np.arange(len(sound)) / note.rate
    if timbre.model != "resonance":
        sound *= np.interp(times, modulation.times, np.maximum(1 + vibrato * (tremolo(modulation) - 1), 0))
    sound *= np.minimum(times[::-1] / _FADE_S, 1)
    gain = float(np.std(note.samples)) / max(sound.std(), 1e-12)
    return np.asarray(sound * min(gain, _HIGHEST_PEAK / max(np.abs(sound).max(), 1e-12)), np.float32)
