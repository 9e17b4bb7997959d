"""Assigns sections to parts. A part that changes its source or tract gets new ones, and the old fade out."""

import math

from instrument.voice.controls import Control
from instrument.voice.ensemble.choir import init_singers
from instrument.voice.ensemble.part import MOST_SECTIONS, PARTS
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
    while part.section_count > keep:
        part.section_count -= 1
        state.sections[part.sections[part.section_count]].retired = 1


@kernel
def _add_section(state: State, index: int, across: int) -> bool:
    part = state.parts[index]
    free = PARTS if part.section_count else 0
    while free < SECTIONS and state.is_in_use[free]:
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
    section.part, section.solo = index, part.section_count == 0 or across == 1
    first = 1 + (part.section_count - 1) * across if part.section_count else 0
    init_singers(section.singers, derive(key, -1), first, section.solo != 0, state.rate)
    part.onsets += 1
    reset_section(section, derive(key, part.onsets), state.rate)
    state.is_in_use[free], state.singing[state.singing_count] = 1, free
    state.singing_count += 1
    part.sections[part.section_count] = free
    part.section_count += 1
    return True


@kernel
def assign_sections(state: State, index: int) -> None:
    part = state.parts[index]
    source, tract = int(part.now[Control.SOURCE]), int(part.now[Control.TRACT])
    if source != part.source or tract != part.tract:
        _retire(state, part, 0)
        part.source, part.tract = source, tract
    kind = state.sources[source].kind
    across = 1 if kind == SourceKind.FOF or kind == SourceKind.TIMBRE else WIDTH  # these fill the lanes alone
    is_recorded = kind == SourceKind.INPUT or kind == SourceKind.SOUND
    part.choir = 1.0 if is_recorded else min(part.now[Control.CHOIR], 1.0 + (MOST_SECTIONS - 1) * across)
    needed = 1 + math.ceil((part.choir - 1.0) / across)
    _retire(state, part, needed)
    while part.section_count < needed and _add_section(state, index, across):
        pass


@kernel
def free_section(state: State, place: int) -> None:
    """`place` counts among those that are singing."""
    state.is_in_use[state.singing[place]] = 0
    state.singing_count -= 1
    state.singing[place] = state.singing[state.singing_count]
