"""One file for each thing that the window shows."""
