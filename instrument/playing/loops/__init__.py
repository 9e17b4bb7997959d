"""The looper's layers, and how they are recorded and repeated."""
