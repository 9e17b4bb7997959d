"""MIDI ports in, gestures out."""
