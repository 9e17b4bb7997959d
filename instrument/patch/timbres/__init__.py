"""This package reads and writes timbres, and finds the partials that each model gives."""
