"""Renders a song without its solo, as a backing track for a player to sing to."""

from pathlib import Path

import numpy as np

from instrument.patch.backing import LONGEST_SECONDS, Backing
from instrument.patch.setup import Setup
from instrument.song.melody import solo_of
from instrument.song.reading import read_song
from instrument.studio.render import prepare_song
from userfiles.sounds import Sound

_LEVEL = 0.7


def accompaniment_of(path: Path, setup: Setup, rate: int, delay: float) -> Backing | None:
    """It begins after `delay` seconds. None if the song has no other part."""
    song = read_song(path)
    others = [part for part in song.parts if part is not solo_of(song)]
    if not others or max(note.end for part in others for note in part.notes) > LONGEST_SECONDS:
        return None
    tuned = Setup(rate=rate, tuning=setup.tuning, keymap=setup.keymap, reference=setup.reference)
    sing = prepare_song(song._replace(parts=others).retimed(1.0, delay), tuned, is_mixed=False)
    sound = np.concatenate(list(sing()))
    sound *= _LEVEL
    return Backing(Sound(sound, rate))
