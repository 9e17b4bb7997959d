"""Lists the sources and tracts that the engine knows, by name and by number."""

from enum import IntEnum

USUAL_RMS = 0.1
"""The level at which a recording or a timbre is stored, and at which the input is expected."""


class SourceKind(IntEnum):
    """The number by which compiled code knows each kind of source."""

    CALM = 0
    PULSE = 1
    NOISE = 2
    FOF = 3
    INPUT = 4
    SOUND = 5
    TIMBRE = 6


class TractKind(IntEnum):
    """The number by which compiled code knows each kind of tract."""

    PARALLEL = 0
    CASCADE = 1
    EQUALIZER = 2
    NONE = 3


SOURCES = tuple(source.name.lower() for source in SourceKind if source <= SourceKind.INPUT)
"""Those that need no file."""
TRACTS = tuple(tract.name.lower() for tract in TractKind)


METHODS = {
    "calm": "a model of the glottis: the natural voice",
    "pulse": "a band-limited pulse train",
    "noise": "noise, with no pitch",
    "fof": "grains that carry their own formants, so that they need no tract",
    "input": "the sound card's input, in live play",
    "parallel": "a resonator for each formant, side by side",
    "cascade": "resonators in series",
    "equalizer": "five peaking sections in series",
    "none": "the source as it is",
}
"""What each source and tract is, for lists."""
