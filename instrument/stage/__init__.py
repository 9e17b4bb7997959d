"""Live play: the session, its commands and snapshot, and the main loop."""
