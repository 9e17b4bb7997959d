"""Handsong, a singing instrument played with the hands. `__all__` is the whole public API."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from instrument.playing.singer import Singer

__all__ = ["Singer"]


def __getattr__(name: str) -> object:
    # Imported late, so that `handsong --help` does not wait for numba.
    if name == "Singer":
        from instrument.shadowed_modules import refuse_shadowing

        refuse_shadowing("mappings", "userfiles")
        from instrument.playing.singer import Singer

        return Singer
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
