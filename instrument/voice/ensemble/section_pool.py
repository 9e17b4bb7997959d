"""Lends sections to parts. A part that changes its source or tract takes new ones, and the old fade out."""

import math

from instrument.voice.controls import Control
from instrument.voice.ensemble.choir import cast_singers
from instrument.voice.ensemble.part import PARTS, SEATS
from instrument.voice.ensemble.section import reset_section
from instrument.voice.machine.compiling import kernel
from instrument.voice.machine.lanes import WIDTH
from instrument.voice.machine.memory import State
from instrument.voice.machine.random_numbers import derive
from instrument.voice.methods import SourceKind, TractKind

SECTIONS = PARTS + 64
"""The first PARTS of them are kept for lead singers, so that a large choir never silences a note."""


@kernel
def _retire(state: State, part: State, keep: int) -> None:
    while part.seated > keep:
        part.seated -= 1
        state.sections[part.seats[part.seated]].retired = 1


@kernel
def _seat(state: State, index: int, across: int) -> bool:
    part = state.parts[index]
    free = PARTS if part.seated else 0
    while free < SECTIONS and state.is_lent[free]:
        free += 1
    if free == SECTIONS:
        return False
    section, source, key = state.sections[free], state.sources[part.source], derive(state.seed, index)
    section.source.kind, section.source.address, section.source.length = (
        source.kind,
        source.address,
        source.length,
    )
    # Grains carry their own formants, so only their breath needs a tract.
    section.tract = TractKind.PARALLEL.value if source.kind == SourceKind.FOF else part.tract
    section.part, section.solo = index, part.seated == 0 or across == 1
    first = 1 + (part.seated - 1) * across if part.seated else 0
    cast_singers(section.singers, derive(key, -1), first, section.solo != 0, state.rate)
    part.onsets += 1
    reset_section(section, derive(key, part.onsets), state.rate)
    state.is_lent[free], state.singing[state.singing_count] = 1, free
    state.singing_count += 1
    part.seats[part.seated] = free
    part.seated += 1
    return True


@kernel
def seat_singers(state: State, index: int) -> None:
    part = state.parts[index]
    source, tract = int(part.now[Control.SOURCE]), int(part.now[Control.TRACT])
    if source != part.source or tract != part.tract:
        _retire(state, part, 0)
        part.source, part.tract = source, tract
    kind = state.sources[source].kind
    across = 1 if kind == SourceKind.FOF or kind == SourceKind.TIMBRE else WIDTH  # these fill the lanes alone
    is_recorded = kind == SourceKind.INPUT or kind == SourceKind.SOUND
    part.choir = 1.0 if is_recorded else min(part.now[Control.CHOIR], 1.0 + (SEATS - 1) * across)
    needed = 1 + math.ceil((part.choir - 1.0) / across)
    _retire(state, part, needed)
    while part.seated < needed and _seat(state, index, across):
        pass


@kernel
def take_back(state: State, place: int) -> None:
    """`place` counts among those that are singing."""
    state.is_lent[state.singing[place]] = 0
    state.singing_count -= 1
    state.singing[place] = state.singing[state.singing_count]
