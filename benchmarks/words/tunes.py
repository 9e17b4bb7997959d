"""The everyday sentences, and simple tunes to sing them to."""

import math
import random
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from instrument.patch.setup import Setup
from instrument.song.song import Song, SongPart, WrittenNote
from instrument.studio.render import sing_song
from instrument.words.text import read_lyrics
from tests.rig.rehearsal import Rehearsal

RATE = 48_000
SENTENCES = (Path(__file__).parent / "sentences.txt").read_text("utf-8").splitlines()
HELD_OUT = SENTENCES[2::3]
"""Never used for tuning."""
FOR_TUNING = [sentence for sentence in SENTENCES if sentence not in HELD_OUT]

LOWEST_NOTES = {"tenor": 48, "alto": 55, "bass": 41, "soprano": 60}
HIGHEST_NOTES = {"tenor": 72, "alto": 77, "bass": 64, "soprano": 84}
_PEN_LOWEST, _PEN_HIGHEST = 45, 69
_PEN_STEPS, _PEN_STEP_S = 4, 0.005  # of its landing, and of its leaving
_MAJOR = (0, 2, 4, 5, 7, 9, 11, 12)


def tune(text: str, voice: str, seed: object, beat_s: float = 0.4, height: float = 0.0) -> list[WrittenNote]:
    """A note a syllable, by steps and thirds within one octave. The last is twice as long."""
    chance, count = random.Random(str(seed)), sum(map(len, read_lyrics(text, print)))
    lowest = LOWEST_NOTES[voice] + round(height * (HIGHEST_NOTES[voice] - 12 - LOWEST_NOTES[voice]))
    notes, degree = [], chance.choice((0, 2, 4))
    for index in range(count):
        start, beats = 0.4 + index * beat_s, 2 if index + 1 == count else 1
        notes.append(WrittenNote(start, start + beats * beat_s, lowest + _MAJOR[degree]))
        degree = min(abs(degree + chance.choice((-2, -1, -1, 0, 1, 1, 2))), len(_MAJOR) - 1)
    return notes


def sing(text: str, notes: list[WrittenNote], voice: str, rate: int = RATE) -> np.ndarray:
    blocks = sing_song(Song("tune", [SongPart("", notes)]), Setup(voice, {"reverb": 0.0}, rate, lyrics=text))
    return np.concatenate(list(blocks))[:, 0]


def tap(text: str, notes: list[WrittenNote], voice: str, up_s: float = 0.08) -> np.ndarray:
    """A pen on the `lyrics` mapping, which lifts for `up_s` before each next note."""
    octaves = max(math.ceil((max(note.key for note in notes) - _PEN_HIGHEST) / 12), 0)
    reports = [(0.0, {"keys.key": "right"})] * octaves
    for note in notes:
        x = (note.key - 12 * octaves - _PEN_LOWEST) / (_PEN_HIGHEST - _PEN_LOWEST)
        for step in range(_PEN_STEPS):
            pressure, late = 0.7 * (step + 1) / _PEN_STEPS, step * _PEN_STEP_S
            reports.append(
                (note.start + late, {"tablet.x": x, "tablet.y": 0.55, "tablet.pressure": pressure})
            )
            reports.append((note.end - up_s - late, {"tablet.pressure": 0.7 * step / _PEN_STEPS}))
    return _play(text, voice, reports)


def slur(text: str, notes: list[WrittenNote], voice: str) -> np.ndarray:
    """Keys on the `lyrics` mapping, each held until the next is down."""
    down = {"piano.gate": 1.0, "piano.velocity": 0.6, "piano.strike": "on"}
    reports = [(note.start, down | {"piano.note": note.key}) for note in notes]
    return _play(text, voice, [*reports, (notes[-1].end, {"piano.gate": 0.0, "piano.velocity": 0.0})])


def _play(text: str, voice: str, reports: list) -> np.ndarray:
    rehearsal = Rehearsal("lyrics", Setup(voice, lyrics=text))
    rehearsal.performance.replay(sorted(reports, key=lambda each: each[0]))
    rehearsal.lead = 0.05  # as long as a block, so that no change comes late
    return rehearsal.listen(max(time for time, _ in reports) + 0.6, block=2_400)


class Trial(NamedTuple):
    perform: Callable[[str, list[WrittenNote], str], np.ndarray]
    beat_s: float
    height: float
    """Where the tune's octave lies in the voice's range: 0 at the bottom, 1 at the top."""

    def sound(self, text: str, voice: str) -> np.ndarray:
        return self.perform(text, tune(text, voice, text, self.beat_s, self.height), voice)


TRIALS = {
    "low": Trial(sing, 0.4, 0.0),
    "fast": Trial(sing, 0.2, 0.5),
    "high": Trial(sing, 0.8, 1.0),
    "tapped": Trial(tap, 0.4, 0.5),
    "legato": Trial(slur, 0.4, 0.5),
}
