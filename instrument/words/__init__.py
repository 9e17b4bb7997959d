"""Words: from text to syllables, from syllables to the mouth, and singing them under the hand."""
