"""Words under the hand: which syllable a gesture sings, and how its consonants are kept whole."""
