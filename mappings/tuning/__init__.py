"""Pitch systems."""
