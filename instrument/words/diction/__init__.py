"""Syllables in, timed movements of the mouth out."""

from instrument.words.diction.live import begin, finish, relax
from instrument.words.diction.phonemes import phoneme_names
from instrument.words.diction.timing import Placed, Span, mouth_changes, place

__all__ = ["Placed", "Span", "begin", "finish", "mouth_changes", "phoneme_names", "place", "relax"]
