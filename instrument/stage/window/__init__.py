"""The window: the playing surface, and the panels that lie over it."""
