"""This package holds the sources, which excite the tract."""
