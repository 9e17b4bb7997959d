"""The whole engine's state, and one tick of it: take the changes that are due, sing every part, mix."""

import math

from instrument.voice.bus import BUS, ROWS, bus_weight, clear_bus, progress, sum_lanes
from instrument.voice.chance import derive
from instrument.voice.compiling import kernel
from instrument.voice.controls import Control
from instrument.voice.inbox import CAPACITY, INBOX
from instrument.voice.lanemath import mix
from instrument.voice.lanes import WIDTH, spread, with_lane
from instrument.voice.limiter import LIMITER, render_limiter
from instrument.voice.memory import LANES, PLAN_FRAMES, PLAN_TICKS, TICK, State, acquire, record, release
from instrument.voice.part import PART, follow_hand, plan_part
from instrument.voice.ramps import move_control
from instrument.voice.section import SECTION, render_section, reset_section
from instrument.voice.vowelspace import VOWEL_SPACE

PARTS = 32
VOICE_SLOTS = 128
SCOPE_FRAMES = 4_096

_SILENCE = 1e-5
_QUIET_S = 0.01
_FADE_S = 0.05

ENSEMBLE = record(
    rate="f8",
    seed="u8",
    frame="i8",  # where the next tick starts
    delivered="i8",
    channels="i8",
    dropouts="i8",
    largest_block="i8",
    clock_origin="f8",
    fading="i8",
    faded="f8",
    parts_used="i8",
    lead="i8",  # the part that the scope shows: the last to start a note
    limiter=LIMITER,
    out=BUS,
    watched="i8",
    scope_pulse=(LANES, SCOPE_FRAMES // WIDTH),
    scope_sound=(LANES, SCOPE_FRAMES // WIDTH),
    inbox=INBOX,
    voices=(VOWEL_SPACE, VOICE_SLOTS),
    parts=(PART, PARTS),
    sections=(SECTION, PARTS),
)


@kernel
def _take_changes(state: State) -> None:
    inbox = state.inbox
    read, written = inbox.read[0], acquire(inbox.written)
    while read < written and inbox.changes[read % CAPACITY].frame <= state.frame:
        change = inbox.changes[read % CAPACITY]
        part, frames = state.parts[change.part], change.glide_frames
        if frames < 0:
            frames = -frames if part.gain > 0 or change.control == Control.VOLUME else 0.0
        # A ramp starts at its stamp, so that a score's lines meet. One that came late starts now.
        start = change.frame if change.frame > state.frame - TICK else state.frame
        move_control(part.controls[change.control], change.value, start, frames)
        state.parts_used = max(state.parts_used, change.part + 1)
        read += 1
    release(inbox.read, read)


@kernel
def _render_part(state: State, index: int) -> None:
    part, section, rate = state.parts[index], state.sections[index], state.rate
    follow_hand(part, state.frame + TICK, rate)
    if part.gain > 0 and not part.awake:
        part.awake, part.age, state.lead = 1, 0, index
        part.onsets += 1
        reset_section(section, derive(derive(state.seed, index), part.onsets), rate)
    if not part.awake:
        return
    if part.age % PLAN_TICKS == 0:
        plan_part(part, state.voices, state.frame + TICK, PLAN_FRAMES / rate if part.age else math.inf)
    part.age += 1
    peak = render_section(section, part, rate, state.out)
    part.quiet_ticks = part.quiet_ticks + 1 if part.gain == 0 and peak < _SILENCE else 0
    if part.quiet_ticks * TICK > _QUIET_S * rate:
        part.awake = 0


@kernel
def _fade(state: State) -> None:
    before, state.faded = state.faded, min(state.faded + TICK / (_FADE_S * state.rate), 1.0)
    for row in range(ROWS):
        gain = 1.0 - mix(before, state.faded, progress(row))
        state.out.left[row] *= gain
        state.out.right[row] *= gain


@kernel
def _show(state: State) -> None:
    section = state.sections[state.lead]
    first = with_lane(spread(0.0), 0, state.parts[state.lead].gain)
    for row in range(ROWS):
        at = state.frame % SCOPE_FRAMES // WIDTH + row
        state.scope_pulse[at] = sum_lanes(section.pulses, row, first)
        state.scope_sound[at] = 0.5 * (state.out.left[row] + state.out.right[row])


@kernel
def render_tick(state: State) -> None:
    _take_changes(state)
    clear_bus(state.out)
    for index in range(state.parts_used):
        _render_part(state, index)
    if not math.isfinite(bus_weight(state.out)):
        # No known setting leads here. If one does, the singers start afresh and the speakers hear nothing.
        clear_bus(state.out)
        for index in range(PARTS):
            state.parts[index].awake = 0
    render_limiter(state.limiter, state.rate, state.out)
    if state.fading:
        _fade(state)
    if state.watched:
        _show(state)
    state.frame += TICK
