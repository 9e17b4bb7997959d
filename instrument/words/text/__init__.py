"""This package turns text into syllables."""

from instrument.words.text.languages import language_code
from instrument.words.text.lyrics_file import lyrics_text
from instrument.words.text.syllabifying import read_lyrics, syllables_for_notes

__all__ = ["language_code", "lyrics_text", "read_lyrics", "syllables_for_notes"]
