"""Joysticks and gamepads, read from the window's events."""
