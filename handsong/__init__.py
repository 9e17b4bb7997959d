"""Handsong, a singing instrument played with the hands. `__all__` is the whole public API."""

import runpy
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from instrument.playing.singer import Singer

__all__ = ["Singer"]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    # By its path, since it is `instrument` itself that may be hidden.
    shadowed_modules = runpy.run_path(str(Path(__file__).parents[1] / "instrument" / "shadowed_modules.py"))
    shadowed_modules["refuse_shadowing"]("instrument")
    import instrument

    globals()[name] = found = getattr(instrument, name)
    return found
