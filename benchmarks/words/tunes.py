"""The everyday sentences, and simple tunes to sing them to."""

import random
from pathlib import Path

import numpy as np

from instrument import Singer
from instrument.patch.setup import Setup
from instrument.song.song import Song, SongPart, WrittenNote
from instrument.studio.render import sing_song
from instrument.words.text import read_lyrics

RATE = 48_000
SENTENCES = (Path(__file__).parent / "sentences.txt").read_text("utf-8").splitlines()
HELD_OUT = SENTENCES[2::3]
"""Never used for tuning."""
FOR_TUNING = [sentence for sentence in SENTENCES if sentence not in HELD_OUT]

LOWEST_NOTES = {"tenor": 48, "alto": 55, "bass": 41, "soprano": 60}
_MAJOR = (0, 2, 4, 5, 7, 9, 11, 12)


def tune(text: str, voice: str, seed: object, beat_s: float = 0.4) -> list[WrittenNote]:
    """A note a syllable, by steps and thirds in the voice's low octave. The last is twice as long."""
    chance, count = random.Random(str(seed)), sum(map(len, read_lyrics(text, print)))
    notes, degree = [], chance.choice((0, 2, 4))
    for index in range(count):
        start, beats = 0.4 + index * beat_s, 2 if index + 1 == count else 1
        notes.append(WrittenNote(start, start + beats * beat_s, LOWEST_NOTES[voice] + _MAJOR[degree]))
        degree = min(abs(degree + chance.choice((-2, -1, -1, 0, 1, 1, 2))), len(_MAJOR) - 1)
    return notes


def sing(text: str, notes: list[WrittenNote], voice: str, rate: int = RATE) -> np.ndarray:
    blocks = sing_song(Song("tune", [SongPart("", notes)]), Setup(voice=voice, lyrics=text, rate=rate))
    return np.concatenate(list(blocks))[:, 0]


def tap(text: str, notes: list[WrittenNote], voice: str) -> np.ndarray:
    """As a player would, with a touch for each note that lasts 60% of it."""
    singer = Singer(voice, rate=RATE, lyrics=text)
    blocks = [singer.render(round(notes[0].start * RATE))]
    for note in notes:
        for volume, share in ((0.8, 0.6), (0.0, 0.4)):
            singer.set(pitch=note.key, volume=volume)
            blocks.append(singer.render(round(share * (note.end - note.start) * RATE)))
    return np.concatenate(blocks)[:, 0]
