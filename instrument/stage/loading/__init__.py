"""Choosing, loading and watching files during live play. All of it happens on worker threads."""
