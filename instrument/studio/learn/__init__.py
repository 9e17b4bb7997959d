"""Learning a voice from recordings of its vowels."""
