"""A mapping once it is checked."""
