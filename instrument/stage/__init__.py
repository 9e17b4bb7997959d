"""Live play: the performance, its sound card and its window."""
