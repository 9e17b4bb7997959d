"""DSP only: the table of dimensions, sources, tracts and the engine."""
