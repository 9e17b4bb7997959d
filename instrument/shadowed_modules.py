"""A user's own `mappings.py` beside their script would be imported in place of Handsong's package."""

import sys
from importlib.util import find_spec
from pathlib import Path

_HOME = Path(__file__).resolve().parents[1]


def refuse_shadowing(*packages: str) -> None:
    """It runs none of the user's files."""
    for name in packages:
        if name in sys.modules:
            origin = getattr(sys.modules[name], "__file__", None)
        else:
            origin = spec.origin if (spec := find_spec(name)) else None
        if origin and (found := Path(origin).resolve()).parent != _HOME / name:
            theirs = found.parent if found.stem == "__init__" else found
            raise ImportError(
                f"{theirs} has the name of Handsong's own package '{name}', and hides it. "
                f"Rename it, as to my_{theirs.name}."
            )
