"""The computer's keyboard, read from the window's events."""
