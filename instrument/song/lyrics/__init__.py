"""Text to syllables."""

from instrument.song.lyrics.reading import read_lyrics, syllables_for_notes
from instrument.song.lyrics.source import lyrics_text

__all__ = ["lyrics_text", "read_lyrics", "syllables_for_notes"]
