"""This package turns syllables into timed movements of the mouth."""

from instrument.words.diction.junction import arrive, join, prepare, turn_early
from instrument.words.diction.live import Opening, begin, changes_from, ending_of, relax, whole
from instrument.words.diction.movements import movements, mute_mouth
from instrument.words.diction.phonemes import phoneme_names
from instrument.words.diction.segments import Segment
from instrument.words.diction.styles import Diction, diction_for
from instrument.words.diction.timing import Placed, Span, mouth_changes, place

__all__ = [
    "Diction",
    "Opening",
    "Placed",
    "Segment",
    "Span",
    "arrive",
    "begin",
    "changes_from",
    "diction_for",
    "ending_of",
    "join",
    "mouth_changes",
    "movements",
    "mute_mouth",
    "phoneme_names",
    "place",
    "prepare",
    "relax",
    "turn_early",
    "whole",
]
