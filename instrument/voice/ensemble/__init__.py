"""Parts and choirs: the state of every line of music, and one tick of it."""
