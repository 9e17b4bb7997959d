"""Matches names whatever their letter case."""

from collections.abc import Collection
from typing import Annotated

ANY_CASE = object()
Word = Annotated[str, ANY_CASE]
"""A key or value of a YAML file that is one of Handsong's own words, all of which are in lower case."""


def spelt_as(written: str, names: Collection[str]) -> str:
    """The one of `names` that `written` means, whatever its case and the spaces round it; or else itself."""
    if written in names:
        return written
    wanted = written.strip().lower()
    if wanted in names:
        return wanted
    return next((name for name in names if name.lower() == wanted), written)
