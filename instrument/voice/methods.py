"""The sources and tracts that the engine knows, by name and by number."""

from enum import IntEnum


class SourceKind(IntEnum):
    CALM = 0
    PULSE = 1
    NOISE = 2
    FOF = 3
    INPUT = 4
    SOUND = 5
    TIMBRE = 6


class TractKind(IntEnum):
    PARALLEL = 0
    CASCADE = 1
    EQUALIZER = 2
    NONE = 3


SOURCES = tuple(source.name.lower() for source in SourceKind if source <= SourceKind.INPUT)
"""Those that need no file."""
TRACTS = tuple(tract.name.lower() for tract in TractKind)
