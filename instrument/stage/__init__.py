"""Live play: the audio stream, the player and the window."""
