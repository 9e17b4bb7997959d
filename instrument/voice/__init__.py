"""This package makes the sound, with its sources, tracts and engine. It knows no file or device."""
