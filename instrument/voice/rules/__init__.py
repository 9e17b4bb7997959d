"""The rules by which a singer turns the played dimensions into a source and formants."""
