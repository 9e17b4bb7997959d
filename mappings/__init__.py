"""Gestures in, timed changes of dimensions out. Knows no wire format and no DSP."""
