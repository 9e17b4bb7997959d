"""Routes at play."""
