"""Postures, which a mapping works out from the gestures of its other devices."""
