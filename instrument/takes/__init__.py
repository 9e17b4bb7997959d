"""Takes: a performance kept as its gestures, with all that is needed to sing them again."""

from instrument.takes.take import Take, is_take, read_take

__all__ = ["Take", "is_take", "read_take"]
