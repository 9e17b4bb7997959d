"""This package holds the rules that turn the played dimensions into a source and formants."""
