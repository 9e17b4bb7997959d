"""This package holds the tracts, which shape the source into a vowel."""
