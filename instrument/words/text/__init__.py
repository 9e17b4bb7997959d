"""Text to syllables."""

from instrument.words.text.lyrics_file import lyrics_text
from instrument.words.text.syllabifying import read_lyrics, syllables_for_notes

__all__ = ["lyrics_text", "read_lyrics", "syllables_for_notes"]
