"""Written music, as timed changes of dimensions."""
