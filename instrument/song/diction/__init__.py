"""Syllables in, timed movements of the mouth out."""

from instrument.song.diction.live import begin, finish, relax
from instrument.song.diction.phonemes import phoneme_names
from instrument.song.diction.timing import Placed, Span, mouth_changes, place

__all__ = ["Placed", "Span", "begin", "finish", "mouth_changes", "phoneme_names", "place", "relax"]
