"""An instrument, read from its files ahead of play."""
