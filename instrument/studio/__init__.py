"""The work that is not live: rendering, checking, studying, learning and matching."""
