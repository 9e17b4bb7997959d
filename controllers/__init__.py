"""Devices in, gestures out. Knows nothing of voices."""
