"""Plays a looped recording or the sound card's input as the source, for cross-synthesis.

Its spectrum is not known ahead, so the tract's gain for it is measured and made good.
"""

import math

from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import lane, spread, total
from instrument.voice.machine.memory import TICK, State, record
from instrument.voice.machine.rows import sample_at
from instrument.voice.methods import USUAL_RMS

_MEMORY_S = 0.2
_WIDEST_CORRECTION = 16.0

SOURCE = record(kind="i8", address="i8", length="i8")
"""One of methods.SourceKind, and the table of floats that it plays from."""

LEVELLER = record(wanted="f8", found="f8", gain="f8")


@kernel
def reset_leveller(leveller: State) -> None:
    leveller.wanted = leveller.found = 1e-12
    leveller.gain = 1.0


@kernel
def render_sound(source: State, frame: int, out: State) -> float:
    """Plays the tick before `frame`, since that much of the input has arrived. Returns its power."""
    at, power = (frame - TICK) % source.length, 0.0
    for index in range(TICK):
        sample = sample_at(source.address, at) * (1.0 / USUAL_RMS)
        out[index], power = spread(sample), power + sample * sample
        at = at + 1 if at + 1 < source.length else 0
    return power / TICK


@kernel
def render_leveller(leveller: State, wanted: float, section: State, rate: float) -> None:
    signal, found, keep = section.signal, 0.0, 1.0 - TICK / (_MEMORY_S * rate)
    for frame in range(TICK):
        found += total(signal[frame] * section.counted) ** 2
    leveller.wanted = leveller.wanted * keep + wanted * lane(section.singers.gain, 0) ** 2 + 1e-15
    leveller.found = leveller.found * keep + found / TICK + 1e-15
    ratio = math.sqrt(leveller.wanted / leveller.found)
    gain, leveller.gain = leveller.gain, min(max(ratio, 1.0 / _WIDEST_CORRECTION), _WIDEST_CORRECTION)
    for frame in range(TICK):
        signal[frame] *= gain + (leveller.gain - gain) * (frame + 1) / TICK
