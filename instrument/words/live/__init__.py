"""This package sings words in live play. It picks each note's syllable, and keeps its consonants whole."""
