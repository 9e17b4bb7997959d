"""Copy synthesis: a voice is given a real phrase's pitch and level, so that only timbre differs."""

import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soundfile
from scipy import ndimage, signal

from instrument.patch.setup import Setup
from instrument.song.score import read_score
from instrument.studio.render import sing_score
from tests import ear

SECONDS, STEP_S = 3.0, 0.005
NITECH, VOCALSET = "phrases/nitech_song070.wav", "phrases/vocalset_f5_arpeggio.wav"
VOCOBOX = "phrases/vocobox_vowels.mp3"


class Clip(NamedTuple):
    file: str
    start: float
    voice: str

    def read(self, data):
        sound, rate = soundfile.read(Path(data, self.file), always_2d=True)
        sound = sound[round(self.start * rate) :][: round(SECONDS * rate), 0]
        return signal.resample_poly(sound, ear.RATE, rate)


FOR_TUNING = [
    *(Clip(NITECH, start, "soprano") for start in (1.1, 10.6, 20.3)),
    *(Clip(VOCALSET, start, "alto") for start in (0.8, 6.3)),
    Clip(VOCOBOX, 6.4, "bass"),
]
HELD_OUT = [
    *(Clip(NITECH, start, "soprano") for start in (5.9, 16.0, 25.1)),
    Clip(VOCALSET, 3.3, "alto"),
    Clip(VOCOBOX, 33.4, "bass"),
    Clip("audio/vignesh.wav", 0.0, "tenor"),
    Clip("audio/soprano-E4.wav", 0.0, "soprano"),
]
"""The last two are of singers who are not among those for tuning."""


def envelope(sound):
    window = signal.windows.hann(ear.RATE // 25)
    return np.sqrt(np.maximum(signal.fftconvolve(sound**2, window / window.sum(), "same"), 0) + 1e-14)


def score_of(real):
    """Its rows: time, pitch and volume. Where the singer has no pitch, the voice rests."""
    times, hz = ear.pitch_track(real, floor=75, ceiling=900)
    is_sung = np.isfinite(hz)
    notes = np.interp(times, times[is_sung], 69 + ear.cents(hz[is_sung], 440) / 100)
    level = envelope(real)[(times * ear.RATE).astype(int)]
    volumes = 0.9 * np.sqrt(level / level.max()) * ndimage.binary_dilation(is_sung, iterations=2)
    return np.array([[0, notes[0], 0], *zip(times, notes, volumes, strict=True)])


def sing(rows, voice):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "copy.csv")
        np.savetxt(path, rows, "%.5f", ",", header="time,pitch,volume", comments="")
        blocks = sing_score(read_score(path), Setup(voice, {"vibrato": 0.0, "reverb": 0.0}))
        return np.concatenate(list(blocks))[:, 0].astype(float)


def copy_of(real, voice, rows=None):
    sung = np.pad(sing(score_of(real) if rows is None else rows, voice), (0, len(real)))[: len(real)]
    own, wanted = envelope(sung), envelope(real)
    return sung * np.minimum(wanted / wanted.max() / own, 4 / own.max())
