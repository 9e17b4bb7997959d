"""This package turns text into syllables and syllables into mouth movements, live or in a song."""
