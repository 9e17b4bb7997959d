"""Timbres: their files, and the partials that each model gives."""
